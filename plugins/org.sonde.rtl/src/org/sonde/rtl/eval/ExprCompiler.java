package org.sonde.rtl.eval;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.value.Value;

/** Turns expressions into trees of evaluators over a store. It is the one definition of what the operators mean. */
public final class ExprCompiler {
    private final Store store;

    public ExprCompiler(Store store) {
        this.store = store;
    }

    /** The value of an expression that reads no signal. */
    static Value constant(Expr expr) {
        return new ExprCompiler(null).wide(expr).value();
    }

    /** For an expression of at most 64 bits. */
    public Narrow narrow(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return NarrowWiring.constant(constant.value());
        }
        if (expr instanceof Expr.Read read) {
            return NarrowWiring.read(
                    store,
                    read.signal(),
                    word(read),
                    NarrowWiring.constant(Value.of(1, 0)),
                    read.width(),
                    isFixed(read));
        }
        if (expr instanceof Expr.Slice slice && slice.operand() instanceof Expr.Read read) {
            long offset = slice.offset().constantIndex().orElse(-1);
            boolean fixed = isFixed(read) && offset >= 0 && offset <= read.width() - slice.width();
            return NarrowWiring.read(store, read.signal(), word(read), narrow(slice.offset()), slice.width(), fixed);
        }
        if (!isNarrow(expr)
                || expr instanceof Expr.Apply
                || expr instanceof Expr.Binary binary && binary.operator() == Operator.POWER) {
            return NarrowWiring.of(compileWide(expr));
        }
        Narrow[] operands = expr.operands().stream().map(this::narrow).toArray(Narrow[]::new);
        if (expr instanceof Expr.Unary unary) {
            return NarrowOperators.unary(
                    unary.operator(), operands[0], unary.operand().width());
        }
        if (expr instanceof Expr.Binary binary) {
            return NarrowOperators.binary(
                    binary.operator(), operands[0], operands[1], binary.left().width(), binary.signed());
        }
        return NarrowWiring.of(expr, operands);
    }

    public Wide wide(Expr expr) {
        return expr.width() <= 64 ? WideWiring.of(narrow(expr), expr.width()) : compileWide(expr);
    }

    private Wide compileWide(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return WideWiring.constant(constant.value());
        }
        if (expr instanceof Expr.Read read) {
            return WideWiring.read(store, read.signal(), word(read));
        }
        if (expr instanceof Expr.Slice slice) {
            return WideWiring.slice(wide(slice.operand()), narrow(slice.offset()), slice.width());
        }
        if (expr instanceof Expr.Choice choice) {
            return WideWiring.choice(narrow(choice.condition()), wide(choice.then()), wide(choice.otherwise()));
        }
        if (expr instanceof Expr.Unary unary) {
            return WideOperators.unary(unary.operator(), wide(unary.operand()), unary.width());
        }
        if (expr instanceof Expr.Binary binary) {
            return WideOperators.binary(binary.operator(), wide(binary.left()), wide(binary.right()), binary.signed());
        }
        if (expr instanceof Expr.Extend extend) {
            return WideWiring.extend(wide(extend.operand()), extend.width(), extend.signed());
        }
        if (expr instanceof Expr.Apply apply) {
            return new BuiltinCall(
                    apply, apply.operands().stream().map(this::wide).toList(), store);
        }
        return WideWiring.concat(expr.operands().stream().map(this::wide).toArray(Wide[]::new), expr.width());
    }

    private Narrow word(Expr.Read read) {
        return narrow(read.word() == null ? Expr.Const.index(0) : read.word());
    }

    private static boolean isFixed(Expr.Read read) {
        long word = read.word() == null ? 0 : read.word().constantIndex().orElse(-1);
        return word >= 0 && word < read.signal().shape().words();
    }

    private static boolean isNarrow(Expr expr) {
        return expr.operands().stream().allMatch(operand -> operand.width() <= 64);
    }
}
