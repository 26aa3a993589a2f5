package org.sonde.simulation.bench;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.core.text.BenchSetup;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Timing;

/** A design with its bench, and the checks and waits that were found in it. */
public final class CheckedBench {
    /**
     * How a bench is run.
     *
     * @param top the design's module, or null to find it
     * @param until the last time, in ticks; the greatest long if the bench must end by itself
     */
    public record Settings(BenchSetup setup, Timing timing, String top, Patterns patterns, long until) {}

    final Settings settings;
    final Dependence dependence;
    final Checks found;
    final Waits waiting;
    final Instrumented instrumented;

    private final Design design;
    private final DesignUnderTest tested;
    private final List<Check> checks;
    private final List<Wait> waits;
    private final Set<Check> strict;

    CheckedBench(Design design, Settings settings, Checks.Lessons lessons) {
        this.design = design;
        this.settings = settings;
        tested = new DesignUnderTest(design, settings.top, settings.setup.files());
        dependence = new Dependence(design, tested);
        found = new Checks(design, tested, dependence, settings.patterns, lessons);
        waiting = new Waits(design, tested, dependence, found);
        checks = List.copyOf(found.byKey.values());
        waits = List.copyOf(waiting.byKey.values());
        strict = lessons.strict().stream()
                .filter(found.byKey::containsKey)
                .map(found.byKey::get)
                .collect(Collectors.toSet());
        instrumented = new Instrumented(design, found, waiting, dependence);
    }

    public Design design() {
        return design;
    }

    public DesignUnderTest tested() {
        return tested;
    }

    public Settings settings() {
        return settings;
    }

    public List<Check> checks() {
        return checks;
    }

    public List<Wait> waits() {
        return waits;
    }

    Patterns patterns() {
        return settings.patterns;
    }

    /** Whether an unknown value fails the check, though the bench would let it pass. */
    boolean isStrict(Check check) {
        return strict.contains(check);
    }

    /** Whether a word of success from this statement depends on the design. */
    boolean vouches(Key statement) {
        return found.vouching.contains(statement);
    }

    Key keyOf(Check check) {
        return List.copyOf(found.byKey.keySet()).get(check.number());
    }
}
