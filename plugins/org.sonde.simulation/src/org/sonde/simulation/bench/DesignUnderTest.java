package org.sonde.simulation.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;

/** Which part of a simulated hierarchy is the design, and which is the bench around it. */
public final class DesignUnderTest {
    private final List<Scope> instances;
    private final Set<SourceRange> benchPlaces = new HashSet<>();
    private final Set<SourceFile> benchOnlyFiles = new HashSet<>();

    /** @param top the design's module; null, or one that the bench does not hold, to go by the files */
    public DesignUnderTest(Design design, String top, List<Path> benchFiles) {
        Set<Path> files = benchFiles.stream().map(DesignUnderTest::normal).collect(Collectors.toSet());
        Set<Scope> all = new LinkedHashSet<>();
        Map<Scope, Path> definedIn = new HashMap<>();
        for (Signal signal : design.signals()) {
            Scope instance = signal.scope().instance();
            if (instance.parent() != null
                    && instance == signal.scope()
                    && signal.direction() != Signal.Direction.NONE
                    && !signal.isTemporary()) {
                all.add(instance);
                definedIn.computeIfAbsent(
                        instance, key -> normal(signal.range().file().path()));
            }
        }
        List<Scope> named = outermost(all, instance -> instance.module().equalsIgnoreCase(top));
        List<Scope> elsewhere = outermost(all, instance -> !files.contains(definedIn.get(instance)));
        instances = !named.isEmpty() ? named : !elsewhere.isEmpty() ? elsewhere : outermost(all, instance -> true);
        if (!instances.isEmpty()) {
            partPlaces(design);
        }
    }

    private static Path normal(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static List<Scope> outermost(Set<Scope> all, Predicate<Scope> test) {
        Set<Scope> found = all.stream().filter(test).collect(Collectors.toCollection(LinkedHashSet::new));
        return found.stream()
                .filter(instance -> !isWithin(instance.parent(), found::contains))
                .toList();
    }

    private static boolean isWithin(Scope scope, Predicate<Scope> outer) {
        return scope != null && (outer.test(scope) || isWithin(scope.parent(), outer));
    }

    private void partPlaces(Design design) {
        Set<SourceRange> own = new HashSet<>();
        for (Process process : design.processes()) {
            Set<SourceRange> side = holds(process.scope()) ? own : benchPlaces;
            side.add(process.range());
            process.body().forEach(statement -> side.add(statement.range()));
        }
        design.signals().forEach(signal -> (holds(signal.scope()) ? own : benchPlaces).add(signal.range()));
        own.remove(null);
        benchPlaces.remove(null);
        benchPlaces.removeAll(own);
        benchPlaces.forEach(place -> benchOnlyFiles.add(place.file()));
        own.forEach(place -> benchOnlyFiles.remove(place.file()));
    }

    /** Empty for a bench that only tests itself. */
    public List<Scope> instances() {
        return instances;
    }

    public boolean holds(Scope scope) {
        return isWithin(scope, instances::contains);
    }

    public boolean isInBench(SourceRange place) {
        return benchOnlyFiles.contains(place.file()) || benchPlaces.contains(place);
    }
}
