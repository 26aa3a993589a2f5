package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Header;
import org.sonde.vhdl.syntax.Maps;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Gives the generics of an entity, component or package their values. */
final class Generics {
    /** A value or a type, and where it was written. */
    record Given(Symbol symbol, SourceRange place) {}

    /** Where an instance gets its generics from. */
    interface Source {
        /**
         * Null if none is given.
         *
         * @param type null for a generic that is a type
         */
        Given valueOf(Formal formal, Type type);
    }

    private Generics() {}

    static Source mapped(Header header, Maps maps, Context context) {
        Map<String, List<Formal.Actual>> actuals = Formal.match(
                Formal.of(header.getGenerics()).stream().map(Formal::key).toList(),
                maps.getGenerics(),
                misfit -> context.shared()
                        .report(Problem.INVALID.at(
                                context.place(misfit), "there is no such generic, or it already has a value")));
        return (formal, type) -> {
            if (!actuals.containsKey(formal.key())) {
                return null;
            }
            Formal.Actual actual = actuals.get(formal.key()).get(0);
            if (actual.part() != null) {
                throw Fault.unsupported("a value for part of a generic").at(context.place(actual.part()));
            }
            return new Given(
                    type == null
                            ? new Symbol.TypeName(context.subtypes().mark(actual.value()))
                            : Symbol.Named.of(context.constant(actual.value(), type)),
                    context.place(actual.syntax()));
        };
    }

    /** Those of a component, for the entity that is bound to it. */
    static Source passedOn(Namespace component) {
        return (formal, type) ->
                component.member(formal.key()) == null ? null : new Given(component.member(formal.key()), null);
    }

    /** Those that another language gives. */
    static Source of(List<FrontEnd.Setting> settings, Header header) {
        List<Formal> formals = Formal.of(header.getGenerics());
        return (formal, type) -> IntStream.range(0, settings.size())
                .filter(i -> type != null
                        && (settings.get(i).name() == null
                                ? i == formals.indexOf(formal)
                                : settings.get(i)
                                        .name()
                                        .equalsIgnoreCase(formal.id().getName())))
                .mapToObj(i -> new Given(Symbol.Named.of(converted(settings.get(i), type)), null))
                .findFirst()
                .orElse(null);
    }

    private static Operand converted(FrontEnd.Setting setting, Type type) {
        Expr bits = setting.value();
        if (type.isRecord()
                || type.is(Standard.REAL)
                || type.isArray() && !type.element().isScalar()) {
            throw Fault.unsupported("a generic of type " + type + " that another language sets");
        }
        Type sized = type.isConstrained()
                ? type
                : type.withLength(bits.width() / type.element().size());
        return new Operand(
                sized,
                type.is(Standard.BOOLEAN) ? Exprs.truth(bits) : Bits.resize(bits, sized.width(), setting.signed()));
    }

    static void declare(Header header, Source source, Context context) {
        Declarations declarations = new Declarations(context);
        for (Formal formal : Formal.of(header.getGenerics())) {
            try {
                declarations.declare(formal.id(), valueOf(formal, source, context));
            } catch (Fault fault) {
                declarations.fail(List.of(formal.id()), fault.at(context.place(formal.id())));
            }
        }
    }

    private static Symbol valueOf(Formal formal, Source source, Context context) {
        ObjectDeclaration syntax = formal.declaration();
        Type type = syntax.getType() == null ? null : context.subtypes().of(syntax.getType());
        Given given = source.valueOf(formal, type);
        if (given == null && syntax.getValue() == null) {
            throw Fault.invalid("the generic '" + formal.id().getName() + "' has no value");
        }
        Symbol symbol = given == null ? Symbol.Named.of(context.constant(syntax.getValue(), type)) : given.symbol;
        if (!(symbol instanceof Symbol.Named named) || type == null) {
            return symbol;
        }
        return Symbol.Named.of(context.named(
                formal.id().getName(),
                named.place().read().to(type),
                given == null || given.place == null ? context.place(syntax) : given.place));
    }
}
