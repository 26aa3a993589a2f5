package org.sonde.analysis.assertions;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;

/** Names as Verilog needs them. */
final class HdlNames {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][\\w$]*");
    private static final Pattern ELEMENT = Pattern.compile("(.+)(\\[-?\\d+])");

    private HdlNames() {}

    /** A new identifier like some text, which is added to those that are taken. */
    static String unique(String text, Set<String> taken) {
        String stem = text.replaceAll("\\W+", "_").replaceFirst("^(?=\\d)", "n");
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }

    static String escaped(String name) {
        return PLAIN.matcher(name).matches() ? name : "\\" + name + " ";
    }

    /** The hierarchical name of a signal, from a scope above it. */
    static String within(Scope outer, Signal signal) {
        StringBuilder name = new StringBuilder(
                signal.range().text().startsWith("\\") ? "\\" + signal.name() + " " : escaped(signal.name()));
        for (Scope scope = signal.scope(); scope != outer; scope = scope.parent()) {
            String own = scope.path().substring(scope.parent().pathOf("").length());
            Matcher element = ELEMENT.matcher(own);
            name.insert(
                    0,
                    (element.matches() && !scope.range().text().startsWith("\\")
                                    ? escaped(element.group(1)) + element.group(2)
                                    : escaped(own))
                            + ".");
        }
        return name.toString();
    }
}
