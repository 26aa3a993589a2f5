package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Foreach;

/** Lowers a {@code foreach} in which a string, a queue or another array without fixed bounds gives some of the indices. */
final class DynamicLoops {
    private final Statements statements;
    private final Body body;
    private final Foreach loop;
    private final SourceRange place;

    DynamicLoops(Statements statements, Foreach loop) {
        this.statements = statements;
        this.body = statements.body;
        this.loop = loop;
        this.place = statements.expressions.shared.place(loop);
    }

    /** The type that each index runs over, outermost first; empty if all have fixed bounds. */
    private static List<Type> levels(Foreach loop, Namespace names) {
        List<Type> levels = new ArrayList<>();
        Type type =
                names.shared.bench == null ? null : Mentions.quietly(() -> new Types(names).typeOf(loop.getArray()));
        while (type != null && levels.size() < loop.getIndices().size()) {
            levels.add(type);
            type = type instanceof Type.Array array
                    ? array.element()
                    : type instanceof Type.Container container ? container.element() : null;
        }
        return levels.stream().anyMatch(Type::isHandle) ? levels : List.of();
    }

    static boolean applies(Foreach loop, Namespace names) {
        return !levels(loop, names).isEmpty();
    }

    /** The type of one of a loop's variables. */
    static Type indexType(Foreach loop, int position, Namespace names) {
        List<Type> levels = levels(loop, names);
        return position < levels.size() && levels.get(position) instanceof Type.Container container
                ? container.index()
                : Type.INTEGER;
    }

    void add() {
        Expressions expressions = statements.expressions;
        add(0, expressions.any(loop.getArray(), null));
    }

    private void add(int position, Operand array) {
        if (position == loop.getIndices().size()) {
            body.leavable(List.of("continue"), () -> statements.add(loop.getBody()));
            return;
        }
        String name = loop.getIndices().get(position).getName();
        if (name == null || !(array.type().isHandle() || array.type() instanceof Type.Array)) {
            throw statements.expressions.shared.unsupported(loop, "this list of indices");
        }
        Signal variable = ((Symbol.Variable) statements.expressions.names.member(name)).signal();
        Expr index = new Expr.Read(variable);
        if (array.type() instanceof Type.Container type && type.isAssociative()) {
            Containers containers = new Containers(type);
            int width = index.width() + 1;
            Signal next = body.hold(name, containers.apply("first", width, array.bits()), false, place);
            Stmt round = body.collect(() -> {
                body.add(Stmt.Assign.of(variable, Exprs.slice(new Expr.Read(next), 0, index.width()), null));
                add(position + 1, Operand.stored(type.element(), () -> containers.element(array.bits(), index)));
                body.add(Stmt.Assign.of(next, containers.apply("next", width, array.bits(), index), null));
            });
            body.add(new Stmt.Loop(Exprs.slice(new Expr.Read(next), index.width(), 1), round, place));
            return;
        }
        Dimension range = array.type() instanceof Type.Array fixed ? fixed.range() : new Dimension(0, 1);
        Expr step = Exprs.constant(32, range.ascending() ? 1 : -1);
        Expr done = Exprs.binary(
                Operator.MULTIPLY, Exprs.binary(Operator.SUBTRACT, index, Exprs.constant(32, range.left())), step);
        body.add(Stmt.Assign.of(variable, Exprs.constant(32, range.left()), null));
        Stmt round = body.collect(() -> {
            add(position + 1, element(array, done));
            body.add(Stmt.Assign.of(variable, Exprs.binary(Operator.ADD, index, step), null));
        });
        Expr size = array.type().isHandle() ? Methods.size(array).selfDetermined() : Exprs.constant(32, range.size());
        body.add(new Stmt.Loop(Exprs.binary(Operator.LESS, done, size, true), round, place));
    }

    /** @param before the number of elements to its left */
    private static Operand element(Operand array, Expr before) {
        if (array.type() instanceof Type.Container type) {
            return Operand.stored(
                    type.element(), () -> new Containers(type).element(array.bits(), Exprs.resize(before, 64, false)));
        }
        if (!(array.type() instanceof Type.Array type)) {
            return Operand.stored(Type.BYTE, () -> Strings.character(array.bits(), before));
        }
        int width = type.element().width();
        Expr after =
                Exprs.binary(Operator.SUBTRACT, Exprs.constant(32, type.range().size() - 1), before);
        return Operand.stored(
                type.element(),
                () -> Exprs.slice(
                        array.bits(), Exprs.binary(Operator.MULTIPLY, after, Exprs.constant(32, width)), width));
    }
}
