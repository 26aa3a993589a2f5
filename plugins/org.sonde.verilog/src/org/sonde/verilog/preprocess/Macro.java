package org.sonde.verilog.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/**
 * A text macro.
 *
 * @param formals null for a macro without parentheses
 * @param defaults the texts of those arguments that may be left out
 */
record Macro(String name, List<String> formals, Map<String, String> defaults, String body) {
    static Macro plain(String name, String body) {
        return new Macro(name, null, Map.of(), body);
    }

    /** Reads what follows the name in a definition. */
    static Macro define(String name, Cursor cursor, SourceRange place) {
        boolean hasFormals = cursor.peek() == '(';
        Cursor line = new Cursor(cursor.restOfLine(), place);
        if (!hasFormals) {
            return plain(name, line.text);
        }
        List<String> declared = line.arguments();
        if (declared == null) {
            throw Problem.BAD_DIRECTIVE
                    .at(place, "expected ')' after the arguments of macro '" + name + "'")
                    .refusal();
        }
        List<String> formals = new ArrayList<>();
        Map<String, String> defaults = new HashMap<>();
        for (String formal : declared) {
            String[] parts = formal.split("=", 2);
            formals.add(parts[0].strip());
            if (parts.length > 1) {
                defaults.put(parts[0].strip(), parts[1].strip());
            }
        }
        return new Macro(
                name, formals, defaults, line.text.substring(line.position).strip());
    }

    /** The body with the arguments put in. It stops growing once it is longer than the limit. */
    String expand(List<String> arguments, SourceRange use, long limit) {
        Map<String, String> actuals = formals == null ? Map.of() : bind(arguments, use);
        StringBuilder text = new StringBuilder();
        Cursor cursor = new Cursor(body, use);
        while (!cursor.atEnd() && text.length() <= limit) {
            int start = cursor.position;
            String word = cursor.word();
            if (!word.isEmpty()) {
                text.append(actuals.getOrDefault(word, word));
            } else if (cursor.take("`\\`\"")) {
                text.append("\\\"");
            } else if (cursor.take("`\"")) {
                text.append('"');
            } else if (!cursor.take("``")) {
                cursor.skipOne();
                text.append(body, start, cursor.position)
                        .append(cursor.atEnd() && body.charAt(start) == '\\' ? " " : "");
            }
        }
        return text.toString();
    }

    private Map<String, String> bind(List<String> arguments, SourceRange use) {
        if (arguments == null
                || arguments.size() > formals.size()
                || !defaults.keySet().containsAll(formals.subList(arguments.size(), formals.size()))) {
            throw Problem.BAD_DIRECTIVE
                    .at(use, "expected `" + name + "(" + String.join(", ", formals) + ")")
                    .refusal();
        }
        Map<String, String> actuals = new HashMap<>();
        for (int i = 0; i < formals.size(); i++) {
            String given = i < arguments.size() ? arguments.get(i) : "";
            actuals.put(formals.get(i), given.isEmpty() ? defaults.getOrDefault(formals.get(i), "") : given);
        }
        return actuals;
    }
}
