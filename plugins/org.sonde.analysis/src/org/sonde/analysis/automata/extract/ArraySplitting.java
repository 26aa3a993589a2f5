package org.sonde.analysis.automata.extract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Machine;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/**
 * Gives each element of some arrays a signal of its own, so that a state in an array is found like any other.
 * {@link ConstantIndices} first makes every index of those arrays a constant.
 */
final class ArraySplitting {
    /** Where each new signal lies in the real design. */
    final Map<Signal, Machine.Element> origins = new LinkedHashMap<>();
    /** The same behaviour, with the new signals in place of the arrays. */
    final Design design;

    /** By word, and within a word from the least significant bit. */
    private final Map<Signal, List<Signal>> elements = new HashMap<>();

    /** @throws ConstantIndices.TooLarge if the copies of the statements are too many */
    ArraySplitting(Design whole, Map<Signal, Integer> elementWidths) {
        DesignBuilder builder = DesignBuilder.withSignalsOf(whole);
        elementWidths.forEach((array, width) -> declare(builder, array, width));
        ConstantIndices indices = new ConstantIndices(elements.keySet());
        whole.processes()
                .forEach(process -> builder.add(
                        indices.touches(process.body())
                                ? process.withBody(split(indices.of(process.body())))
                                : process));
        design = builder.build();
    }

    private void declare(DesignBuilder builder, Signal array, int width) {
        if (width > array.width()) {
            Signal string = builder.signal(
                    array.scope(),
                    array.name(),
                    array.kind(),
                    array.direction(),
                    Shape.vector(width, false),
                    array.range());
            origins.put(string, new Machine.Element(array, 0, 0));
            elements.put(array, List.of(string));
            return;
        }
        List<Dimension> packed = array.shape().packed();
        Dimension innermost = packed.get(packed.size() - 1);
        Shape shape = new Shape(
                List.of(innermost.size() == width ? innermost : new Dimension(width - 1, 0)),
                List.of(),
                array.shape().signed() && width == array.width(),
                array.shape().twoState());
        List<Signal> parts = new ArrayList<>();
        for (int word = 0; word < array.words(); word++) {
            for (int offset = 0; offset < array.width(); offset += width) {
                String name = array.name() + array.shape().indicesOf(word) + packedIndices(array, offset, width);
                Signal part =
                        builder.signal(array.scope(), name, array.kind(), array.direction(), shape, array.range());
                origins.put(part, new Machine.Element(array, word, offset));
                parts.add(part);
            }
        }
        elements.put(array, parts);
    }

    private static String packedIndices(Signal array, int offset, int width) {
        List<Dimension> packed = array.shape().packed();
        if (packed.size() == 1 || packed.get(packed.size() - 1).size() != width) {
            return Atoms.indices(array, offset, width);
        }
        StringBuilder indices = new StringBuilder();
        long rest = offset / width;
        for (int i = packed.size() - 2; i >= 0; i--) {
            Dimension dimension = packed.get(i);
            long step = rest % dimension.size();
            indices.insert(0, "[" + (dimension.right() + (dimension.ascending() ? -step : step)) + "]");
            rest /= dimension.size();
        }
        return indices.toString();
    }

    private Stmt split(Stmt statement) {
        if (statement instanceof Stmt.Assign assign) {
            return assignment(assign);
        } else if (statement instanceof Stmt.Opaque block) {
            return new Stmt.Opaque(split(block.inputs()), split(block.outputs()), block.range());
        } else if (statement instanceof Stmt.Load load && elements.containsKey(load.memory())) {
            return Stmt.of(load.words().entrySet().stream()
                    .map(word -> assignment(new Stmt.Assign(
                            List.of(Target.whole(load.memory(), Expr.Const.index(word.getKey()))),
                            new Expr.Const(word.getValue()),
                            false,
                            List.of(),
                            load.range())))
                    .toList());
        }
        Stmt split = Rewriting.withTests(statement, this::split).withChildren(this::split);
        return statement instanceof Stmt.Sequence
                        && split instanceof Stmt.Sequence
                        && statement.writes().stream().anyMatch(this::isString)
                ? StringJoining.join(split)
                : split;
    }

    private boolean isString(Signal signal) {
        return elements.containsKey(signal) && elements.get(signal).get(0).width() > signal.width();
    }

    private List<Signal> split(List<Signal> signals) {
        return signals.stream()
                .flatMap(signal -> elements.getOrDefault(signal, List.of(signal)).stream())
                .toList();
    }

    /** One assignment for each element, so that no element seems to depend on its neighbours. */
    private Stmt assignment(Stmt.Assign assign) {
        Expr value = split(assign.value());
        if (assign.writes().stream().noneMatch(elements::containsKey)) {
            return new Stmt.Assign(
                    assign.targets().stream()
                            .map(target -> Rewriting.withIndices(target, this::split))
                            .toList(),
                    value,
                    assign.deferred(),
                    assign.delays(),
                    assign.range());
        }
        List<Target> targets = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        int end = value.width();
        for (Target target : assign.targets()) {
            end -= target.width();
            if (!elements.containsKey(target.signal())) {
                targets.add(Rewriting.withIndices(target, this::split));
                values.add(part(value, end, target.width()));
            } else if (target.isStatic() && isString(target.signal())) {
                long offset = StringJoining.offsetOf(target.signal(), target.staticWord()) + target.staticOffset();
                targets.add(new Target(
                        elements.get(target.signal()).get(0), null, Expr.Const.index(offset), target.width()));
                values.add(part(value, end, target.width()));
            } else if (target.isStatic()) {
                for (Signal element : wordOf(target.signal(), target.staticWord())) {
                    long start = origins.get(element).offset() - target.staticOffset();
                    long low = Math.max(0, start);
                    int width = (int) (Math.min(target.width(), start + element.width()) - low);
                    if (width > 0) {
                        targets.add(new Target(element, null, Expr.Const.index(low - start), width));
                        values.add(part(value, end + low, width));
                    }
                }
            }
        }
        return !assign.deferred() && readsEarlierTarget(targets, values)
                ? new Stmt.Assign(targets, Exprs.concat(values), false, assign.delays(), assign.range())
                : Stmt.of(IntStream.range(0, targets.size())
                        .<Stmt>mapToObj(i -> new Stmt.Assign(
                                List.of(targets.get(i)),
                                values.get(i),
                                assign.deferred(),
                                assign.delays(),
                                assign.range()))
                        .toList());
    }

    private static boolean readsEarlierTarget(List<Target> targets, List<Expr> values) {
        List<Signal> written = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            List<Signal> read = new ArrayList<>();
            values.get(i).forEachSignal(read::add);
            if (!Collections.disjoint(written, read)) {
                return true;
            }
            written.add(targets.get(i).signal());
        }
        return false;
    }

    /** Empty for a word that the array does not have. */
    private List<Signal> wordOf(Signal array, long word) {
        int count = elements.get(array).size() / array.words();
        return word < 0 || word >= array.words()
                ? List.of()
                : elements.get(array).subList((int) word * count, (int) (word + 1) * count);
    }

    private Expr split(Expr expr) {
        if (expr instanceof Expr.Read read && elements.containsKey(read.signal())) {
            long word = read.word() == null ? 0 : read.word().constantIndex().orElse(-1);
            if (isString(read.signal())) {
                return Exprs.slice(
                        new Expr.Read(elements.get(read.signal()).get(0)),
                        StringJoining.offsetOf(read.signal(), word),
                        read.width());
            }
            List<Expr> parts = new ArrayList<>();
            wordOf(read.signal(), word).forEach(element -> parts.add(0, new Expr.Read(element)));
            return parts.isEmpty() ? Exprs.filled(read.width(), 'x') : Exprs.concat(parts);
        }
        Expr rebuilt = Rewriting.withOperands(expr, this::split);
        if (rebuilt != expr && rebuilt instanceof Expr.Concat) {
            return StringJoining.concat(rebuilt.operands());
        }
        return rebuilt != expr
                        && rebuilt instanceof Expr.Slice slice
                        && slice.offset().constantIndex().isPresent()
                ? part(slice.operand(), slice.offset().constantIndex().getAsLong(), slice.width())
                : rebuilt;
    }

    /** Some bits of a value, which read no more than they must. */
    private static Expr part(Expr value, long offset, int width) {
        if (offset < 0 || offset + width > value.width() || width == value.width()) {
            return Exprs.slice(value, offset, width);
        } else if (value instanceof Expr.Concat) {
            List<Expr> parts = new ArrayList<>();
            long end = value.width();
            for (Expr operand : value.operands()) {
                end -= operand.width();
                long low = Math.max(end, offset);
                int size = (int) (Math.min(end + operand.width(), offset + width) - low);
                if (size > 0) {
                    parts.add(part(operand, low - end, size));
                }
            }
            return Exprs.concat(parts);
        } else if (value instanceof Expr.Choice choice) {
            return new Expr.Choice(
                    choice.condition(),
                    part(choice.then(), offset, width),
                    part(choice.otherwise(), offset, width),
                    choice.places());
        } else if (value instanceof Expr.Unary unary && StateRegister.isWrapper(unary)) {
            return Exprs.unary(unary.operator(), part(unary.operand(), offset, width));
        } else if (value instanceof Expr.Const constant) {
            // A name for the whole is none for a part.
            return new Expr.Const(constant.value().slice(offset, width));
        }
        return Exprs.slice(value, offset, width);
    }
}
