package org.sonde.workspace.benches;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ranks the modules of a folder that could be its top, and finds the files that a top uses. */
public final class TopFinder {
    /** Folders that hold what surrounds a design: flows, examples, proofs, and other people's blocks. */
    private static final Pattern SIDE_FOLDER =
            Pattern.compile("(?i)(^|[/\\\\_-])(scripts?|examples?|demos?|docs?|formal|sva"
                    + "|lint|bhv|vendor|third_?party|extern(al)?|deps|deprecated|old|build)($|[/\\\\_-])");

    private static final Pattern GLOBAL_TEXT =
            Pattern.compile("(?m)^\\s*(typedef|parameter|localparam|function|task|import|timeunit|`\\w+)\\b");
    /** A hierarchy that is this many times the size of the next is the design, and the rest are spare parts. */
    private static final int CLEAR_LEAD = 3;

    /**
     * The possible tops, likeliest first.
     *
     * @param reason why the first is clearly the top; null if it is not
     */
    public record Ranking(List<String> names, String reason) {}

    private final BenchFinder benches;
    private final SearchScope scope;
    private final SourceGraph graph;
    private final Map<Unit, Long> sizes = new HashMap<>();

    TopFinder(BenchFinder benches, SearchScope scope, SourceGraph graph) {
        this.benches = benches;
        this.scope = scope;
        this.graph = graph;
    }

    /** @param projectNames what the project is called, by its folder or its manifest */
    public Ranking rank(Collection<Path> files, Set<String> projectNames) {
        List<Outline> own = files.stream()
                .map(graph::outline)
                .filter(file -> !graph.isDependency(file))
                .toList();
        List<Unit> roots = benches.roots(own);
        if (roots.stream().anyMatch(root -> root.isConditional)) {
            // Only the front end knows which of them exist.
            return new Ranking(names(bySize(roots.stream()).stream()), null);
        }
        if (roots.size() < 2) {
            boolean isClear = roots.stream()
                    .anyMatch(root -> root.hasPorts && hierarchy(root).size() > 1);
            return new Ranking(names(roots.stream()), isClear ? "no other module instantiates it" : null);
        }
        List<Outline> central = preferring(own, file -> !isAside(file) && hasModule(file));
        List<Unit> rivals = preferring(benches.roots(central), unit -> unit.hasPorts);
        rivals = preferring(rivals, unit -> hierarchy(unit).stream().anyMatch(part -> graph.isListed(part.file)));
        rivals = bySize(rivals.stream());
        List<Unit> namesakes = bySize(central.stream()
                .flatMap(file -> file.units.stream())
                .filter(unit -> unit.kind == Unit.Kind.MODULE && unit.hasPorts && isNamedAsTop(unit, projectNames)));
        List<String> names =
                names(Stream.of(namesakes, rivals, bySize(roots.stream())).flatMap(List::stream));
        if (rivals.size() == 1) {
            return new Ranking(
                    names(Stream.concat(
                            rivals.stream(), Stream.of(namesakes, roots).flatMap(List::stream))),
                    "the others lie outside the main sources");
        }
        return new Ranking(names, reasonFor(namesakes, rivals));
    }

    private String reasonFor(List<Unit> namesakes, List<Unit> rivals) {
        if (!namesakes.isEmpty()) {
            Unit first = namesakes.get(0);
            boolean holdsTheOthers = hierarchy(first).containsAll(namesakes);
            return holdsTheOthers && rivals.stream().allMatch(rival -> !dwarfs(rival, first))
                    ? "it is named like the top of this project"
                    : null;
        }
        return rivals.size() > 1 && dwarfs(rivals.get(0), rivals.get(1)) ? "it holds most of the design" : null;
    }

    private boolean dwarfs(Unit large, Unit small) {
        return hierarchy(large).size() > 1 && size(large) >= CLEAR_LEAD * size(small);
    }

    private static boolean isNamedAsTop(Unit unit, Set<String> projectNames) {
        String stem = unit.name.replaceFirst("(?i)_?top(_?level)?$|^top_", "");
        return stem.isEmpty()
                || projectNames.stream().anyMatch(name -> name.replace('-', '_').equalsIgnoreCase(stem));
    }

    private static boolean hasModule(Outline file) {
        return file.units.stream().anyMatch(unit -> unit.kind != Unit.Kind.SHARED);
    }

    private boolean isAside(Outline file) {
        return benches.isInTestFolder(file)
                || SIDE_FOLDER
                        .matcher(scope.files()
                                .relative(file.path)
                                .resolveSibling("")
                                .toString())
                        .find();
    }

    private static <T> List<T> preferring(List<T> all, Predicate<T> better) {
        List<T> preferred = all.stream().filter(better).toList();
        return preferred.isEmpty() ? all : preferred;
    }

    private static List<String> names(Stream<Unit> units) {
        return units.map(unit -> unit.name).distinct().toList();
    }

    private List<Unit> bySize(Stream<Unit> units) {
        return units.sorted(Comparator.comparingLong(unit -> -size(unit))).toList();
    }

    private Set<Unit> hierarchy(Unit root) {
        return SourceGraph.reach(List.of(root), graph::children);
    }

    /** In characters. The units of one file share its length. */
    private long size(Unit root) {
        return sizes.computeIfAbsent(
                root,
                key -> hierarchy(root).stream()
                        .flatMap(unit -> graph.parts(unit).stream())
                        .mapToLong(part -> part.file.length / part.file.units.size())
                        .sum());
    }

    private List<Unit> modulesCalled(String name) {
        List<Unit> all = graph.files().stream()
                .flatMap(file -> file.units.stream())
                .filter(unit -> unit.kind != Unit.Kind.BODY && unit.name.equalsIgnoreCase(name))
                .toList();
        all = preferring(all, unit -> unit.name.equals(name));
        all = preferring(all, unit -> graph.isNamed(unit.file));
        all = preferring(all, unit -> graph.isListed(unit.file));
        return preferring(all, unit -> !isAside(unit.file));
    }

    /** Whether a module of this name has ports, and so is no bench. */
    public boolean isDesign(String name) {
        return modulesCalled(name).stream().anyMatch(unit -> unit.hasPorts);
    }

    /** Whether the file of a module has a word, such as the name of a parameter. */
    public boolean mentions(String module, String word) {
        Pattern pattern = Pattern.compile("(?i)\\b" + Pattern.quote(word) + "\\b");
        return modulesCalled(module).stream().anyMatch(unit -> unit.file.holds(pattern));
    }

    /** The files that a top uses. Empty if no module has that name, which is for the front end to explain. */
    public Optional<BenchFinder.Needs> needsOf(String top) {
        List<Outline> start =
                modulesCalled(top).stream().map(unit -> unit.file).collect(Collectors.toCollection(ArrayList::new));
        if (start.isEmpty()) {
            return Optional.empty();
        }
        graph.files().stream().filter(graph::isNamed).forEach(start::add);
        Set<Outline> used = graph.closure(start);
        Set<String> absent = used.stream()
                .flatMap(file -> file.units.stream())
                .flatMap(unit -> unit.instances.stream()
                        .filter(name -> graph.resolve(name, unit.file).isEmpty()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        // An error may have hidden a module from the skimming, and must then be shown.
        Pattern declaration = Pattern.compile("(?im)^\\s*(mod|ent)\\w*\\s+("
                + absent.stream().map(Pattern::quote).collect(Collectors.joining("|")) + ")\\b");
        graph.files().stream()
                .filter(file -> !used.contains(file))
                .filter(file -> takesEffectUnnamed(file, used) || !absent.isEmpty() && file.holds(declaration))
                .forEach(start::add);
        return Optional.of(benches.needsOf(graph.closure(start)));
    }

    /** As architectures, bind directives and global declarations do. Where a manifest lists the sources, it lists those too. */
    private boolean takesEffectUnnamed(Outline file, Set<Outline> used) {
        if (benches.isIncluded(file) || !benches.isDesign(file.path)) {
            return false;
        }
        if (!scope.listed().isEmpty() && !graph.isListed(file)) {
            return false;
        }
        if (file.isVhdl) {
            return file.units.stream()
                    .filter(unit -> unit.kind == Unit.Kind.BODY)
                    .flatMap(body -> graph.resolve(body.name, file).stream())
                    .anyMatch(unit -> used.contains(unit.file));
        }
        return file.binds
                ? file.mentions.stream()
                        .flatMap(name -> graph.resolve(name, file).stream())
                        .anyMatch(unit -> unit.kind == Unit.Kind.MODULE && used.contains(unit.file))
                : file.units.isEmpty() && file.holds(GLOBAL_TEXT);
    }
}
