package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;

/**
 * What is known of text that did not parse.
 *
 * @param names every name in it
 * @param assigned those of the names that stand before an assignment operator
 * @param inert the text only declares its names, and does nothing
 */
public record Gap(Diagnostic cause, Set<String> names, Set<String> assigned, boolean inert) {
    static Gap of(Diagnostic cause, List<Lexeme> tokens) {
        Gap gap = new Gap(cause, new LinkedHashSet<>(), new LinkedHashSet<>(), false);
        List<String> targets = new ArrayList<>();
        int depth = 0;
        for (Lexeme token : tokens) {
            depth = Math.max(0, depth + (token.is("[") || token.is("(") ? 1 : token.is("]") || token.is(")") ? -1 : 0));
            if (token.gap != null) {
                gap.names.addAll(token.gap.names);
                gap.assigned.addAll(token.gap.assigned);
            } else if (token.isName()) {
                gap.names.add(token.getText());
                if (depth == 0) {
                    targets.add(token.getText());
                }
            } else if (token.is("=") || token.is("<=")) {
                gap.assigned.addAll(targets);
                targets.clear();
            } else if (token.is(";") || token.is(":") && depth == 0) {
                targets.clear();
                depth = 0;
            }
        }
        return gap;
    }
}
