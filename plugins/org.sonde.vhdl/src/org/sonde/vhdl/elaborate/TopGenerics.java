package org.sonde.vhdl.elaborate;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** The generics of the top entity, as the user sets them. */
record TopGenerics(Context context, Map<String, String> texts) implements Generics.Source {
    @Override
    public Generics.Given valueOf(Formal formal, Type type) {
        String name = formal.id().getName();
        String text = texts.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        if (type == null || text == null && formal.declaration().getValue() != null) {
            return null;
        }
        if (text == null) {
            // A core is often analysed without the system that would set these.
            Operand least = least(type);
            context.shared()
                    .report(Problem.PARTIAL_RESULT.at(
                            context.place(formal.id()),
                            "the generic '" + name + "' has no value, so it is taken as "
                                    + (type.isInteger()
                                            ? least.number()
                                            : type.is(Family.Kind.ENUMERATION)
                                                    ? type.family().literals().get((int) least.number())
                                                    : "zero")
                                    + "; set it with -P"));
            return new Generics.Given(Symbol.Named.of(least), null);
        }
        // A shell takes the quotes off a string or a character.
        for (String spelling : List.of(
                text,
                '"' + text + '"',
                "'" + text + "'",
                text.equals("0") ? "false" : text.equals("1") ? "true" : "")) {
            Optional<Operand> value = context.shared()
                    .library
                    .expression(new SourceFile(Path.of("command line"), spelling))
                    .flatMap(node -> constant(node, type));
            if (value.isPresent()) {
                return new Generics.Given(Symbol.Named.of(value.get()), null);
            }
        }
        throw Problem.USAGE
                .nowhere("the value for generic '" + name + "' is no " + type
                        + (type.range() == null || !type.isInteger() && !type.isArray() ? "" : " of " + type.range())
                        + ": " + text)
                .refusal();
    }

    private Optional<Operand> constant(Expression node, Type type) {
        try {
            Operand value = context.constant(node, type.isInteger() ? Standard.INTEGER : type);
            return type.isInteger() && !type.range().contains(value.number()) ? Optional.empty() : Optional.of(value);
        } catch (Fault misfit) {
            return Optional.empty();
        }
    }

    private static Operand least(Type type) {
        if (type.isInteger()) {
            return Operand.of(type.range().contains(0) ? 0 : type.range().low());
        }
        Type sized = type.isArray() && type.range() == null ? type.withLength(0) : type;
        return new Operand(sized, Bits.known(Bits.folded(Operand.initial(sized).bits())));
    }
}
