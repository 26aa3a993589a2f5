package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.value.Value;

/** A register, or a field of one, that may hold a state: where its values come from, and how its own logic decodes it. */
final class StateRegister {
    private static final Pattern STATE_NAME = Pattern.compile("(?i).*(state|fsm).*|(.*_)?(cs|ps|st)(_[qr]|_reg)?");

    /** What a value can be made of, besides constants and the register as it is. */
    enum Source {
        /** Another register, which holds only constants. */
        SAVED,
        /** A sum or a shift of the register. */
        STEP,
        /** Bits that gates compute, or that change places. */
        LOGIC,
        DATA
    }

    private record Field(Signal signal, long offset, int width, boolean saved) {}

    final Signal signal;
    final int offset;
    final int width;
    final StateNames names = new StateNames();
    final Set<Source> sources = EnumSet.noneOf(Source.class);
    final SortedSet<BigInteger> assigned = new TreeSet<>();
    /** The codes with which the register's own logic compares it. */
    final SortedSet<BigInteger> decoded = new TreeSet<>();
    /** Those of them that are tested on the way from it to its next value, not in some distant condition. */
    final Set<BigInteger> decodedNearby = new HashSet<>();
    /** The one-hot codes of the bits that are tested or set one by one. */
    final SortedSet<BigInteger> hotBits = new TreeSet<>();
    /** The arms of cases on the register that lead to one of its values. */
    int arms;

    boolean piecewise;
    /** The other registers from which it takes a state, and the constants that those can hold. */
    final Set<Signal> savers = new HashSet<>();

    final Set<BigInteger> saved = new HashSet<>();

    private final SignalSlices slices;
    private final Set<Field> traced = new HashSet<>();
    private final Set<Signal> carriers = new HashSet<>();
    private boolean shifts;

    StateRegister(SignalSlices slices, Signal signal, int offset, int width) {
        this.slices = slices;
        this.signal = signal;
        this.offset = offset;
        this.width = width;
        trace(new Field(signal, offset, width, false));
    }

    /** Whether the signal's value can become the state, as that of a next-state variable does. */
    boolean carries(Signal other) {
        return carriers.contains(other);
    }

    boolean isCalledState() {
        return isCalledState(signal);
    }

    static boolean isCalledState(Signal signal) {
        return STATE_NAME.matcher(withoutIndices(signal)).matches();
    }

    static String withoutIndices(Signal signal) {
        return signal.name().replaceFirst("(\\[[-\\d:]+])+$", "");
    }

    /** Whether it takes values that were chosen without a look at it. */
    boolean isLoadedFromElsewhere() {
        return sources.contains(Source.DATA)
                || sources.contains(Source.SAVED)
                || carriers.stream()
                        .filter(carrier -> carrier != signal && !carrier.isTemporary())
                        .anyMatch(carrier ->
                                slices.reads(carrier).stream().noneMatch(read -> read != carrier && carries(read)));
    }

    private void trace(Field field) {
        if (!traced.add(field)) {
            return;
        }
        if (!field.saved) {
            carriers.add(field.signal);
        }
        for (Stmt.Assign assign : slices.assignments(field.signal)) {
            int end = assign.value().width();
            for (Target target : assign.targets()) {
                end -= target.width();
                if (target.signal() == field.signal) {
                    traceTarget(field, assign, target, end);
                }
            }
        }
    }

    private void traceTarget(Field field, Stmt.Assign assign, Target target, int position) {
        long from = target.offset().constantIndex().orElse(field.offset);
        long low = Math.max(from, field.offset);
        int size = (int) (Math.min(from + target.width(), field.offset + field.width) - low);
        if (size <= 0) {
            return;
        }
        String text = assign.range() == null || assign.targets().size() > 1
                ? ""
                : assign.range().text();
        if (size < field.width) {
            piecewise = true;
            if (size == 1 && field.width == width && target.offset() instanceof Expr.Const index) {
                noteHotBit(low - field.offset, index, text.replaceFirst("(?s)<?=.*", ""), assign.range(), false);
            }
        }
        trace(
                assign.value(),
                new Field(field.signal, position + low - from, size, field.saved),
                text.replaceFirst("(?s).*=\\s*(#\\s*\\S+\\s+)?", ""),
                assign.range());
    }

    private void trace(Expr expr, Field part, String text, SourceRange range) {
        if (expr instanceof Expr.Const constant) {
            code(constant.value(), part.offset, part.width).ifPresent(code -> {
                assigned.add(code);
                if (part.saved) {
                    saved.add(code);
                }
                names.offer(code, part.offset == 0 ? constant : null, text, range, false);
            });
        } else if (expr instanceof Expr.Choice choice) {
            for (int arm = 1; arm <= 2; arm++) {
                SourceRange place =
                        choice.places().size() == 3 ? choice.places().get(arm) : null;
                trace(
                        choice.operands().get(arm),
                        part,
                        place == null ? "" : place.text(),
                        place == null ? range : place);
            }
        } else if (expr instanceof Expr.Read read) {
            traceRead(read.signal(), part);
        } else if (expr instanceof Expr.Slice slice) {
            trace(
                    slice.operand(),
                    new Field(
                            part.signal,
                            part.offset + slice.offset().constantIndex().orElse(0),
                            part.width,
                            part.saved),
                    text,
                    range);
        } else if (isWrapper(expr)) {
            Expr inner = expr.operands().get(0);
            if (part.offset < inner.width()) {
                trace(
                        inner,
                        new Field(
                                part.signal,
                                part.offset,
                                (int) Math.min(part.width, inner.width() - part.offset),
                                part.saved),
                        text,
                        range);
            }
        } else if (expr instanceof Expr.Concat) {
            long end = expr.width();
            for (Expr inner : expr.operands()) {
                end -= inner.width();
                long low = Math.max(end, part.offset);
                int size = (int) (Math.min(end + inner.width(), part.offset + part.width) - low);
                if (size > 0) {
                    piecewise |= size < part.width;
                    trace(inner, new Field(part.signal, low - end, size, part.saved), "", range);
                }
            }
        } else {
            Operator operator = expr instanceof Expr.Binary binary
                    ? binary.operator()
                    : expr instanceof Expr.Unary unary ? unary.operator() : Operator.AND;
            sources.add(
                    part.saved
                            ? Source.DATA
                            : operator.isBitwise() || operator.givesOneBit()
                                    ? Source.LOGIC
                                    : expr.operands().stream().anyMatch(Expr.Const.class::isInstance)
                                            ? Source.STEP
                                            : Source.DATA);
        }
    }

    private void traceRead(Signal other, Field part) {
        boolean local =
                other == signal || other.isTemporary() || slices.isLogic(other) || slices.isScratchOf(signal, other);
        if (other == signal && (part.offset != offset || part.width != width)) {
            sources.add(Source.LOGIC);
            shifts |= part.width == width - 1 && width > 2;
        } else if (!local && !slices.isRegister(other) || slices.isUnmodelled(other)) {
            sources.add(Source.DATA);
        } else if (!sources.contains(Source.DATA) || local && !part.saved) {
            if (!local) {
                sources.add(Source.SAVED);
                savers.add(other);
            }
            trace(new Field(other, part.offset, part.width, part.saved || !local));
        }
    }

    static boolean isWrapper(Expr expr) {
        return expr instanceof Expr.Extend
                || expr instanceof Expr.Unary unary && unary.operator() == Operator.TWO_STATE;
    }

    private Optional<BigInteger> code(Value value, long from, int size) {
        Value part = Value.filled(size, '0').with(-from, value);
        return part.isKnown() && (size == width || from == 0 && size == value.width() && !piecewise)
                ? Optional.of(part.toInteger(false))
                : Optional.empty();
    }

    private void noteHotBit(long bit, Expr.Const index, String text, SourceRange range, boolean label) {
        if (bit >= 0 && bit < width && width > 1) {
            BigInteger code = BigInteger.ONE.shiftLeft((int) bit);
            hotBits.add(code);
            names.offerBit(code, index, text.replaceAll("(?s).*[\\[(]|[])].*", ""), range, label);
        }
    }

    /** Looks through the statements that decide the register. */
    void findDecoding(Set<Signal> cone) {
        Set<SourceRange> seen = new HashSet<>();
        cone.stream().filter(this::carries).forEach(member -> findDecoding(member, seen));
        decodedNearby.addAll(decoded);
        cone.stream().filter(member -> !carries(member)).forEach(member -> findDecoding(member, seen));
    }

    private void findDecoding(Signal member, Set<SourceRange> seen) {
        slices.of(member)
                .forEach(process -> process.body().forEach(statement -> {
                    if (statement instanceof Stmt.Case choice) {
                        choice.arms().forEach(arm -> noteArm(choice, arm, seen));
                    }
                    statement.expressions().forEach(expr -> expr.forEach(part -> noteTest(part, statement.range())));
                }));
    }

    private void noteArm(Stmt.Case choice, Stmt.Arm arm, Set<SourceRange> seen) {
        String[] texts =
                arm.range() == null ? new String[0] : arm.range().text().split("[,|]");
        boolean decodes = false;
        for (int i = 0; i < arm.labels().size(); i++) {
            String text = texts.length == arm.labels().size() ? texts[i] : "";
            Expr label = arm.labels().get(i);
            if (label instanceof Expr.Const constant) {
                decodes |= noteComparison(choice.selector(), constant, text, arm.range());
            } else if (unwrapped(label) instanceof Expr.Slice slice
                    && slice.width() == 1
                    && slice.offset() instanceof Expr.Const index
                    && position(slice.operand(), 0) != null) {
                noteHotBit(
                        index.constantIndex().orElse(-1) - position(slice.operand(), 0),
                        index,
                        text,
                        arm.range(),
                        true);
                decodes = true;
            }
        }
        arms += decodes && arm.body().writes().stream().anyMatch(this::carries) && seen.add(arm.range()) ? 1 : 0;
    }

    private void noteTest(Expr expr, SourceRange range) {
        if (expr instanceof Expr.Binary binary
                && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.IDENTICAL)) {
            if (binary.right() instanceof Expr.Const constant) {
                noteComparison(binary.left(), constant, "", range);
            } else if (binary.left() instanceof Expr.Const constant) {
                noteComparison(binary.right(), constant, "", range);
            }
        } else if (expr instanceof Expr.Slice slice
                && slice.width() == 1
                && slice.offset() instanceof Expr.Const index
                && position(slice.operand(), 0) != null) {
            noteHotBit(index.constantIndex().orElse(-1) - position(slice.operand(), 0), index, "", range, false);
        }
    }

    private boolean noteComparison(Expr tested, Expr.Const constant, String text, SourceRange range) {
        Long position = position(tested, 0);
        if (position != null
                && !(tested instanceof Expr.Extend
                        && constant.value().isKnown()
                        && constant.value().toInteger(false).bitLength()
                                > unwrapped(tested).width())) {
            code(constant.value(), position, width).ifPresent(code -> {
                decoded.add(code);
                names.offer(code, unwrapped(tested).width() == width ? constant : null, text, range, true);
            });
        }
        return position != null;
    }

    static Expr unwrapped(Expr expr) {
        return isWrapper(expr) ? unwrapped(expr.operands().get(0)) : expr;
    }

    /** The offset at which an expression holds the whole state, or null. */
    private Long position(Expr whole, int depth) {
        Expr expr = unwrapped(whole);
        if (expr instanceof Expr.Read read && read.word() == null) {
            if (read.signal() == signal || carries(read.signal()) && read.width() == signal.width()) {
                return (long) offset;
            }
            List<Stmt.Assign> writes = slices.assignments(read.signal());
            return depth < 16
                            && !slices.isRegister(read.signal())
                            && writes.size() == 1
                            && writes.get(0).targets().size() == 1
                            && writes.get(0).targets().get(0).coversWord()
                    ? position(writes.get(0).value(), depth + 1)
                    : null;
        } else if (expr instanceof Expr.Slice slice
                && slice.offset().constantIndex().isPresent()) {
            Long inner = position(slice.operand(), depth);
            long from =
                    inner == null ? -1 : inner - slice.offset().constantIndex().getAsLong();
            return from >= 0 && from + width <= slice.width() ? Long.valueOf(from) : null;
        } else if (expr instanceof Expr.Concat) {
            long end = expr.width();
            for (Expr part : expr.operands()) {
                end -= part.width();
                Long inner = position(part, depth + 4);
                if (inner != null) {
                    return end + inner;
                }
            }
        }
        return null;
    }

    /** What the structure alone can say. A flag, a counter and a data register are not worth exploring. */
    boolean mayBeMachine() {
        if (width == 1) {
            return arms >= 2
                    || isCalledState() && (sources.isEmpty() || !decoded.isEmpty())
                    || sources.isEmpty()
                            && !decoded.isEmpty()
                            && assigned.stream().filter(names::isNamed).count() == 2;
        } else if (sources.contains(Source.DATA)) {
            return assigned.size() >= 2 && arms >= 3 || isCalledState() && decoded.size() >= 2;
        } else if (sources.contains(Source.STEP)) {
            return arms >= 2
                    || decoded.size() >= 3
                    || isCalledState()
                            && decoded.stream().filter(names::isNamed).count() >= 2;
        } else if (sources.contains(Source.LOGIC)) {
            return arms >= 2
                    || decoded.size() >= 3
                    || isCalledState() && width <= 8 && !shifts
                    || hotBits.size() == width && width >= 3;
        } else if (sources.contains(Source.SAVED)) {
            return arms >= 2 || decoded.size() >= 2;
        }
        return !piecewise || arms >= 2 || decoded.size() >= 2 || isCalledState() || hotBits.size() == width;
    }

    /** Whether the codes that it reaches look like states rather than counts or data. */
    boolean isMachineWith(Set<BigInteger> codes) {
        boolean told = arms >= 2 || decoded.size() >= 2;
        if (sources.contains(Source.STEP) || sources.contains(Source.DATA)) {
            return (arms >= 2 ? 2 * Math.max(arms, decoded.size()) : decoded.size() + 1) >= codes.size()
                    || codes.size() <= 64
                            && (isCalledState()
                                    || decoded.stream().filter(names::isNamed).count() >= 3);
        }
        return told
                || isCalledState()
                || !piecewise && !sources.contains(Source.LOGIC)
                || codes.stream().allMatch(code -> code.bitCount() == 1);
    }
}
