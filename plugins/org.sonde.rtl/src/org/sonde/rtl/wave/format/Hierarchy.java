package org.sonde.rtl.wave.format;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;

/** Collects a file's scopes and variables, and gives their names one spelling. */
final class Hierarchy {
    private static final int MAX_VARIABLES = 10_000_000;
    private static final int MAX_DEPTH = 1000;
    private static final Pattern RANGE = Pattern.compile("\\[(-?\\d{1,9}):(-?\\d{1,9})]$");
    private static final Pattern VHDL_INDEX = Pattern.compile("\\((-?\\d+)\\)");
    private static final Pattern VHDL_RANGE = Pattern.compile("\\((-?\\d+)(?:downto|to|:)(-?\\d+)\\)");

    final List<Variable> variables = new ArrayList<>();

    private final Path path;
    private final Deque<String> scopes = new ArrayDeque<>(List.of(""));

    Hierarchy(Path path) {
        this.path = path;
    }

    void enter(String spelled, long line) {
        if (scopes.size() > MAX_DEPTH) {
            throw Problem.LIMIT
                    .in(path, line, "the nesting of scopes", MAX_DEPTH)
                    .refusal();
        }
        String outer = scopes.peek();
        // GTKWave's converter takes the keyword for the name of a scope that has none.
        String name = spelled.strip().equals("$end") ? "" : plainName(spelled);
        // The elements of an array may be scopes that have only an index for a name.
        scopes.push(outer.isEmpty() || name.isEmpty() || name.startsWith("[") ? outer + name : outer + "." + name);
    }

    void leave() {
        if (scopes.size() > 1) {
            scopes.pop();
        }
    }

    /** @param type as a VCD file spells it */
    void declare(String type, String spelled, int width, int channel, long line) {
        if (variables.size() >= MAX_VARIABLES) {
            throw Problem.LIMIT
                    .in(path, line, "the number of variables", MAX_VARIABLES)
                    .refusal();
        }
        String name = plainName(spelled);
        Dimension range = null;
        int ranges = 0;
        for (Matcher last = RANGE.matcher(name); last.find() && last.start() > 0; last = RANGE.matcher(name)) {
            range = new Dimension(Integer.parseInt(last.group(1)), Integer.parseInt(last.group(2)));
            name = name.substring(0, last.start());
            ranges++;
        }
        // No signal of a design is wider than the limit.
        Variable.Kind kind = width > DesignBuilder.MAX_WIDTH ? Variable.Kind.NONE : Variable.Kind.of(type, width);
        variables.add(new Variable(scopes.peek(), name, ranges == 1 ? range : null, width, channel, kind));
    }

    /** Simulators differ in spaces before an index, in its brackets, and in escaping. */
    private static String plainName(String spelled) {
        String name = spelled.replace(" ", "");
        name = name.startsWith("\\") ? name.substring(1) : name;
        return name.indexOf('(') < 0
                ? name
                : VHDL_RANGE
                        .matcher(VHDL_INDEX.matcher(name).replaceAll("[$1]"))
                        .replaceAll("[$1:$2]");
    }
}
