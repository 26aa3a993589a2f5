package org.sonde.workspace.benches;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A module, entity, package or the like, as far as skimming shows it. */
final class Unit {
    /** What a unit is. */
    enum Kind {
        /** Also an entity. */
        MODULE,
        /** What others only refer to: a package, an interface, a primitive or a context. */
        SHARED,
        /** An architecture, a configuration or a package body. It goes by the name of the unit that it completes. */
        BODY
    }

    private static final Pattern TESTED_LABEL = Pattern.compile("(?i)(.*_|[ui])?(dut|uut|duv)([_\\d].*)?");

    final Outline file;
    final Kind kind;
    final String name;
    final int line;
    final Set<String> instances = new LinkedHashSet<>();
    /** Those of the instances whose label says that they are under test. */
    final Set<String> labelledAsTested = new HashSet<>();

    boolean hasPorts;
    /** It stands under an {@code `ifdef} that is no include guard, so it may not exist. */
    boolean isConditional;
    /** It does something of its own accord, as a bench must. */
    boolean hasStimulus;
    /** It lets time pass in ways that hardware cannot. */
    boolean isBehavioural;

    Unit(Outline file, Kind kind, String name, int line) {
        this.file = file;
        this.kind = kind;
        this.name = name;
        this.line = line;
    }

    void instantiate(String unit, String label) {
        file.mentions.add(unit);
        instances.add(unit);
        if (TESTED_LABEL.matcher(label).matches()) {
            labelledAsTested.add(unit);
        }
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
