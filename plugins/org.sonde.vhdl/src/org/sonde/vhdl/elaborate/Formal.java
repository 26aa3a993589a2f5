package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.sonde.rtl.design.Signal;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.Open;
import org.sonde.vhdl.syntax.SimpleName;

/** One generic, port or parameter. */
record Formal(Identifier id, ObjectDeclaration declaration) {
    /**
     * What is associated with a formal.
     *
     * @param part null, or the part or conversion of the formal that was written before the arrow
     */
    record Actual(Expression part, Expression value, Expression syntax) {}

    static List<Formal> of(List<ObjectDeclaration> declarations) {
        return declarations.stream()
                .flatMap(declaration -> declaration.getNames().stream().map(id -> new Formal(id, declaration)))
                .toList();
    }

    String key() {
        return Library.key(id);
    }

    Signal.Direction direction() {
        return switch (Objects.toString(declaration.getMode(), "in")) {
            case "in" -> Signal.Direction.INPUT;
            case "out", "buffer" -> Signal.Direction.OUTPUT;
            default -> Signal.Direction.INOUT;
        };
    }

    /**
     * The actuals by the keys of their formals, without those that are open.
     *
     * @param misfits is told each element that fits no formal
     */
    static Map<String, List<Actual>> match(List<String> keys, List<Expression> elements, Consumer<Expression> misfits) {
        Set<String> known = new HashSet<>(keys);
        Map<String, List<Actual>> actuals = new HashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            Expression element = elements.get(i);
            Expression part =
                    element instanceof Association named ? named.getChoices().get(0) : null;
            Expression value = element instanceof Association named ? named.getValue() : element;
            String key = part != null ? keyOf(part, known) : i < keys.size() ? keys.get(i) : null;
            if (key == null || part instanceof SimpleName && actuals.containsKey(key)) {
                misfits.accept(element);
            } else if (!(value instanceof Open)) {
                actuals.computeIfAbsent(key, name -> new ArrayList<>())
                        .add(new Actual(part instanceof SimpleName ? null : part, value, element));
            }
        }
        return actuals;
    }

    private static String keyOf(Expression part, Set<String> known) {
        SimpleName root = Names.rootOf(part);
        if (root != null && known.contains(Tokenizer.key(root.getName()))) {
            return Tokenizer.key(root.getName());
        }
        return part instanceof Applied conversion
                ? keyOf(conversion.getArguments().get(0), known)
                : null;
    }
}
