package org.sonde.gate.lower;

import static org.sonde.gate.lower.GateGraph.FALSE;
import static org.sonde.gate.lower.GateGraph.TRUE;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Lowers expressions. */
final class Formulas {
    private final GateGraph graph;
    private final Datapath path;
    private final BiFunction<Signal, Integer, int[]> reader;

    /** @param reader gives the present value of a signal's word */
    Formulas(GateGraph graph, BiFunction<Signal, Integer, int[]> reader) {
        this.graph = graph;
        this.path = new Datapath(graph);
        this.reader = reader;
    }

    int[] of(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return Datapath.word(expr.width(), i -> digit(constant.value().digit(i)));
        } else if (expr instanceof Expr.Read read) {
            Signal signal = read.signal();
            return read.word() == null
                    ? reader.apply(signal, 0)
                    : path.pick(word -> reader.apply(signal, word), signal.words(), signal.width(), of(read.word()));
        } else if (expr instanceof Expr.Slice slice) {
            return path.slice(of(slice.operand()), of(slice.offset()), slice.width());
        } else if (expr instanceof Expr.Extend extend) {
            int[] narrow = of(extend.operand());
            return Datapath.part(narrow, 0, expr.width(), extend.signed() ? narrow[narrow.length - 1] : FALSE);
        } else if (expr instanceof Expr.Repeat repeat) {
            int[] once = of(repeat.operand());
            return Datapath.word(expr.width(), i -> once[i % once.length]);
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary);
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary, of(binary.left()), of(binary.right()));
        } else if (expr instanceof Expr.Choice choice) {
            return choice(choice);
        }
        IntStream.Builder bits = IntStream.builder();
        for (int i = expr.operands().size() - 1; i >= 0; i--) {
            IntStream.of(of(expr.operands().get(i))).forEach(bits);
        }
        return bits.build().toArray();
    }

    private int digit(char digit) {
        return digit == 'z'
                ? graph.refused("a three-state value has no gates here; choose a module inside it with --top")
                : digit == 'x' ? GateGraph.ANY : digit - '0';
    }

    /** The arms of a long conditional stand on lines of their own, and get their own faults. */
    private int[] choice(Expr.Choice choice) {
        SourceRange outer = graph.origin;
        List<SourceRange> places = choice.places();
        IntConsumer enter = i -> graph.origin = places.isEmpty() || places.get(i) == null ? outer : places.get(i);
        enter.accept(0);
        int condition = GateGraph.decided(of(choice.condition())[0]);
        enter.accept(1);
        int[] then = condition == FALSE ? null : of(choice.then());
        enter.accept(2);
        int[] otherwise = condition == TRUE ? null : of(choice.otherwise());
        enter.accept(1);
        int[] result = then == null ? otherwise : otherwise == null ? then : path.choice(condition, then, otherwise);
        graph.origin = outer;
        return result;
    }

    private int[] unary(Expr.Unary unary) {
        if (unary.operator() == Operator.TWO_STATE && unary.operand() instanceof Expr.Const constant) {
            return Datapath.word(unary.width(), i -> constant.value().digit(i) == '1' ? TRUE : FALSE);
        }
        int[] a = of(unary.operand());
        return switch (unary.operator()) {
            case NOT -> Datapath.inverted(a);
            case REDUCE_AND -> new int[] {path.any(Datapath.inverted(a)) ^ 1};
            case REDUCE_OR -> new int[] {path.any(a)};
            case REDUCE_XOR -> new int[] {path.parity(a)};
            case COUNT_ONES -> path.countOnes(a, unary.width());
            case TWO_STATE -> Datapath.word(a.length, i -> GateGraph.decided(a[i]));
            default -> throw new IllegalArgumentException(unary.operator() + " takes two operands");
        };
    }

    private int[] binary(Expr.Binary binary, int[] a, int[] b) {
        boolean signed = binary.signed();
        return switch (binary.operator()) {
            case AND -> Datapath.word(a.length, i -> graph.and(a[i], b[i]));
            case OR -> Datapath.word(a.length, i -> graph.or(a[i], b[i]));
            case XOR -> Datapath.word(a.length, i -> graph.xor(a[i], b[i]));
            case ADD -> path.add(a, b, FALSE);
            case SUBTRACT -> path.add(a, Datapath.inverted(b), TRUE);
            case MULTIPLY -> path.multiply(a, b);
            case DIVIDE -> path.divide(a, b, signed, false);
            case REMAINDER -> path.divide(a, b, signed, true);
            case POWER -> path.power(a, b, signed);
            case SHIFT_LEFT -> path.shift(a, b, -1, FALSE);
            case SHIFT_RIGHT -> path.shift(a, b, 1, signed ? a[a.length - 1] : FALSE);
            case EQUAL -> new int[] {path.equal(a, b)};
            case IDENTICAL ->
                new int[] {isUnknown(binary.left()) || isUnknown(binary.right()) ? FALSE : path.equal(a, b)};
            case LESS -> new int[] {path.less(a, b, signed)};
            default -> Datapath.word(a.length, i -> digit('z'));
        };
    }

    /** No net of real hardware is identical to x or z. */
    private static boolean isUnknown(Expr expr) {
        return expr instanceof Expr.Const constant && !constant.value().isKnown();
    }

    /** Whether a case's selector matches a label. */
    int matches(int[] selector, Expr label, Stmt.Wildcards wildcards) {
        if (!(label instanceof Expr.Const constant)) {
            return path.equal(selector, of(label));
        }
        return path.any(Datapath.word(
                        selector.length, i -> switch (constant.value().digit(i)) {
                            case '0' -> selector[i];
                            case '1' -> selector[i] ^ 1;
                            case 'z' -> wildcards == Stmt.Wildcards.NONE ? TRUE : FALSE;
                            default -> wildcards == Stmt.Wildcards.X_AND_Z ? FALSE : TRUE;
                        }))
                ^ 1;
    }
}
