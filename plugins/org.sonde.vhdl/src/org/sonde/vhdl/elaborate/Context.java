package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Where some source stands: the names that it sees, and the body that takes its statements. */
record Context(Elaboration shared, Namespace names, Body body) {
    /** With a body of its own. */
    static Context of(Elaboration shared, Namespace names) {
        return new Context(shared, names, new Body(shared, names.scope));
    }

    Context in(Namespace inner) {
        return new Context(shared, inner, body);
    }

    SourceRange place(EObject node) {
        return shared.place(node);
    }

    /** Does some work, and gives a node's place to any fault that has none. */
    <T> T at(EObject node, Supplier<T> work) {
        try {
            return work.get();
        } catch (Fault fault) {
            throw fault.at(place(node));
        }
    }

    /** @param expected only tells what literals and overloaded names mean; may be null */
    Operand value(Expression node, Type expected) {
        return at(
                node,
                () -> new Expressions(this)
                        .value(node, expected != null && expected.is(Standard.TEXT) ? Standard.STRING : expected));
    }

    /** The value as an object of a subtype takes it. */
    Operand valueAs(Expression node, Type type) {
        return at(node, () -> value(node, type).to(type));
    }

    Operand constant(Expression node, Type type) {
        Operand value = valueAs(node, type);
        if (!value.isConstant()) {
            throw new Fault(Problem.NOT_CONSTANT).at(place(node));
        }
        return value;
    }

    /** One bit that is never unknown. */
    Expr condition(Expression node) {
        Operand value = value(node, Standard.BOOLEAN);
        if (!value.type().isBit()) {
            throw Fault.invalid("expected a condition, but this is " + value.type())
                    .at(place(node));
        }
        return value.type().is(Standard.LOGIC) ? Bits.known(value.bits()) : value.bits();
    }

    Symbol resolve(Expression name, Type expected) {
        return at(name, () -> new Names(this).resolve(name, expected));
    }

    /** An object, or a value that stands for one. */
    Symbol.Named object(Expression name) {
        return at(name, () -> new Names(this).object(resolve(name, null), name, null));
    }

    Subtypes subtypes() {
        return new Subtypes(this);
    }

    Operators operators() {
        return new Operators(
                names.find(StandardPackages.VECTORS_AS) instanceof Symbol.TypeName number ? number.type() : null,
                isBench());
    }

    /** A constant under a name, which the diagnosis and the state machines can show. */
    Operand named(String name, Operand value, SourceRange place) {
        if (!(value.bits() instanceof Expr.Const known)) {
            return value;
        }
        return new Operand(
                value.type(),
                new Expr.Const(
                        known.value(), List.of(new Parameter(names.scope.pathOf(name), place, known.origins()))));
    }

    boolean isBench() {
        return shared.bench != null;
    }

    /** Like {@link #valueAs}, but a bench checks the value's range. */
    Operand checked(Expression node, Type type) {
        return at(node, () -> new RangeChecks(this, node).fitted(value(node, type), type));
    }
}
