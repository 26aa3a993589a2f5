package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;

/** What the statements of a design suggest about a signal. */
final class Claims {
    private static final int MAX_TERMS = 8;
    private static final int MAX_WRITES = 3;
    private static final int LONGEST_DELAY = 8;

    private final Structure structure;
    private final History history;
    private final SumClaims sums;

    Claims(Structure structure, History history) {
        this.structure = structure;
        this.history = history;
        sums = new SumClaims(structure, history);
    }

    List<Claim> about(Signal signal) {
        List<Claim> claims = new ArrayList<>(new StateClaims(structure, history, signal).claims());
        boolean registered = structure.isPlainRegister(signal);
        List<Write> writes = structure.runningWrites(signal);
        if (registered
                || writes.stream()
                        .allMatch(write -> write.process().isLevelSensitive()
                                && write.process() == writes.get(0).process())) {
            writes.stream()
                    .limit(Conditions.MAX_TERMS)
                    .map(write -> aboutWrite(write, registered))
                    .filter(some -> !some.isEmpty())
                    .sorted(Comparator.comparingInt(
                            some -> Conditions.terms(some.get(0).condition())))
                    .limit(MAX_WRITES)
                    .forEach(claims::addAll);
        }
        if (registered) {
            stable(signal, writes).ifPresent(claims::add);
        }
        structure.namesOf(signal).stream()
                .flatMap(name -> handshake(signal, name).stream())
                .findFirst()
                .ifPresent(claims::add);
        claims.add(Claim.always(
                Claim.Kind.KNOWN,
                structure.resets.isEmpty() ? "is never x or z" : "is never x or z after reset",
                Conditions.isKnown(new Expr.Read(signal)),
                isReset(signal)));
        return claims;
    }

    private List<Claim> aboutWrite(Write write, boolean registered) {
        Expr condition = write.partValue() == null ? null : structure.prevails(write);
        if (condition == null || Conditions.terms(condition) > MAX_TERMS) {
            return List.of();
        }
        Claim sum = sums.of(write, condition, registered);
        return Stream.of(sum, sum != null && sum.structural() ? null : follows(write, condition, registered))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Looks through the registers that only delay a value. */
    private Claim follows(Write write, Expr condition, boolean registered) {
        Expr source = Conditions.narrowed(write.partValue());
        if (source instanceof Expr.Const
                || !structure.isVisible(source, write.process())
                || Conditions.terms(source) > MAX_TERMS) {
            return null;
        }
        String when = condition instanceof Expr.Const ? "" : ", if " + brief(condition);
        if (!registered) {
            return new Claim(
                    Claim.Kind.FOLLOWS,
                    part(write) + "equals " + brief(source) + when,
                    condition,
                    false,
                    Exprs.binary(Operator.EQUAL, write.target().read(), source),
                    true);
        }
        int clocks = 1;
        while (clocks < LONGEST_DELAY
                && source instanceof Expr.Read read
                && structure.isPlainRegister(read.signal())
                && structure.writes(read.signal()).size() == 1) {
            Write stage = structure.writes(read.signal()).get(0);
            if (!stage.guards().isEmpty()
                    || !stage.process().triggers().equals(write.process().triggers())
                    || !(stage.value() instanceof Expr.Read)
                    || !structure.isVisible(stage.value(), stage.process())) {
                break;
            }
            source = stage.value();
            clocks++;
        }
        return new Claim(
                Claim.Kind.FOLLOWS,
                part(write) + "equals " + brief(source) + (clocks == 1 ? " a clock" : " " + clocks + " clocks")
                        + " later" + when,
                condition,
                true,
                Exprs.binary(Operator.EQUAL, write.target().read(), history.past(source, clocks)),
                true);
    }

    /** Leaving a condition out of the enable only weakens the claim. */
    private Optional<Claim> stable(Signal signal, List<Write> writes) {
        List<List<Expr>> guards = writes.stream()
                .filter(write -> !new Expr.Read(signal).equals(write.value()))
                .map(structure::visibleGuards)
                .toList();
        Expr enable = Exprs.TRUE;
        for (int depth = 1; depth <= MAX_TERMS; depth++) {
            int outer = depth;
            Expr finer = Conditions.any(guards.stream()
                    .map(all -> Conditions.all(all.subList(0, Math.min(outer, all.size()))))
                    .toList());
            if (Conditions.terms(finer) <= MAX_TERMS && !Conditions.implies(enable, finer)) {
                enable = finer;
            }
        }
        return enable instanceof Expr.Const
                ? Optional.empty()
                : Optional.of(new Claim(
                        Claim.Kind.STABLE,
                        "changes only if " + brief(enable),
                        Conditions.not(enable),
                        true,
                        unchanged(signal),
                        true));
    }

    private Expr unchanged(Signal signal) {
        return Exprs.binary(Operator.IDENTICAL, new Expr.Read(signal), history.past(new Expr.Read(signal), 1));
    }

    /** For a signal that goes by the name of a channel. Only a run can tell whether the channel keeps the rule. */
    private Optional<Claim> handshake(Signal signal, Signal name) {
        Map<String, Signal> siblings = new TreeMap<>(Comparator.reverseOrder());
        structure.design.signals().stream()
                .filter(other -> other.scope() == name.scope()
                        && other.width() == 1
                        && !other.isTemporary()
                        && !other.shape().isArray())
                .forEach(other -> siblings.put(other.name(), other));
        for (Signal valid : siblings.values()) {
            int word = valid.name().lastIndexOf("valid");
            Signal ready = word < 0
                    ? null
                    : siblings.get(valid.name().substring(0, word) + "ready"
                            + valid.name().substring(word + "valid".length()));
            if (ready != null
                    && ready != name
                    && name.name().startsWith(valid.name().substring(0, word))) {
                Expr waiting = Conditions.all(List.of(new Expr.Read(valid), Exprs.not(new Expr.Read(ready))));
                return Optional.of(new Claim(
                        Claim.Kind.HANDSHAKE,
                        "is held while " + brief(waiting),
                        waiting,
                        true,
                        valid == name ? new Expr.Read(signal) : unchanged(signal),
                        valid == name));
            }
        }
        return Optional.empty();
    }

    /** Whether every register behind a signal is reset, and no statement there brings in an x. */
    private boolean isReset(Signal signal) {
        boolean[] known = {!structure.resets.isEmpty()};
        for (Signal source : structure.behind(signal)) {
            List<Write> writes = structure.writes(source);
            known[0] &= writes.isEmpty()
                    ? source.isPrimaryInput()
                    : !source.shape().isArray()
                            && (writes.get(0).process().isLevelSensitive()
                                    || structure.runningWrites(source).size() < writes.size());
            for (Write write : writes) {
                known[0] &= write.statement() instanceof Stmt.Assign;
                write.statement()
                        .expressions()
                        .forEach(expr -> expr.forEach(part -> known[0] &= !(part instanceof Expr.Const constant)
                                || constant.value().isKnown()));
            }
        }
        return known[0];
    }

    /** Names the bits of a write that is not to the whole signal. */
    static String part(Write write) {
        return write.target().coversWord()
                ? ""
                : brief(write.target().read())
                                .substring(write.target().signal().name().length()) + " ";
    }

    private static String brief(Expr expr) {
        return new ExprText(Signal::name).of(expr);
    }
}
