package org.sonde.workspace.benches;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.text.SourceFile;

/**
 * Finds the benches among a project's files, and what each needs. A bench is a module or an entity that has no ports,
 * that nothing instantiates, that instantiates something, and that holds some stimulus. Not for several threads.
 */
public final class BenchFinder {
    private static final Pattern TEST_FOLDER = Pattern.compile(
            "(?i)(^|[/\\\\_-])(tbs?|tests?|(test_?)?bench(es)?|sim(ulation)?s?|verif(ication)?|dv|models?|bfms?)($|[/\\\\_-])");
    private static final Pattern MODEL_NAME =
            Pattern.compile("(?i)(^|_)(tb|model|bfm|golden|ref|reference|scoreboard|stimulus)(_|$)");

    /**
     * A bench that was found.
     *
     * @param name its top's, or its path where several tops have one name
     * @param files its own, with the models and packages that only benches use
     * @param folder from which the names of its data files lead to them
     */
    public record Found(String name, String top, List<Path> files, Path folder) {}

    /** What a bench needs of the design's files, and the folders of include files that the settings lack. */
    public record Needs(Set<Path> designFiles, List<Path> includeFolders) {}

    private final SearchScope scope;
    private final SourceGraph graph;
    /** Each bench, with the modules that it tests. */
    private final Map<Unit, List<Unit>> benches = new LinkedHashMap<>();

    private final Set<Outline> included = new HashSet<>();
    private final Set<Outline> design;

    public BenchFinder(SearchScope scope) {
        this.scope = scope;
        this.graph = new SourceGraph(scope);
        graph.files().forEach(file -> included.addAll(graph.includes(file).values()));
        roots(graph.files()).stream()
                .filter(root -> !graph.isDependency(root.file) && isBench(root))
                .forEach(bench -> benches.put(bench, tested(bench)));
        design = scope.searchedAreSources() ? designFiles() : new HashSet<>();
        graph.files().stream().filter(graph::isNamed).forEach(design::add);
    }

    /** The line at which a file declares a bench's top. Without a name, that is its last module without ports. */
    public static Optional<Integer> lineOfTop(SourceFile file, String top) {
        return Outline.of(file).units.stream()
                .filter(unit -> unit.kind == Unit.Kind.MODULE)
                .filter(unit -> top == null ? !unit.hasPorts : unit.name.equalsIgnoreCase(top))
                .map(unit -> unit.line)
                .reduce((first, second) -> second);
    }

    /** Whether a file declares a module or an entity of this name. */
    public static boolean declares(Path file, String module) {
        return Outline.read(file).units.stream()
                .anyMatch(unit -> unit.kind == Unit.Kind.MODULE && unit.name.equalsIgnoreCase(module));
    }

    /** Of a bench's files, the last that has a module without ports, or else the last of all. */
    public static Path fileOfTop(List<Path> files) {
        return files.stream()
                .filter(file -> Outline.read(file).hasModuleWithoutPorts())
                .reduce((first, second) -> second)
                .orElse(files.get(files.size() - 1));
    }

    public TopFinder tops() {
        return new TopFinder(this, scope, graph);
    }

    List<Unit> roots(Collection<Outline> files) {
        List<Unit> modules = files.stream()
                .flatMap(file -> file.units.stream())
                .filter(unit -> unit.kind == Unit.Kind.MODULE)
                .toList();
        Set<Unit> used =
                modules.stream().flatMap(unit -> graph.children(unit).stream()).collect(Collectors.toSet());
        return modules.stream().filter(unit -> !used.contains(unit)).toList();
    }

    private boolean isBench(Unit root) {
        return !root.hasPorts
                && anyPart(root, part -> !part.instances.isEmpty())
                && SourceGraph.reach(List.of(root), graph::children).stream()
                        .anyMatch(unit -> anyPart(unit, part -> part.hasStimulus || !part.file.includes.isEmpty()));
    }

    private boolean anyPart(Unit unit, Predicate<Unit> holds) {
        return graph.parts(unit).stream().anyMatch(holds);
    }

    /**
     * Of the modules that a bench instantiates, those that are not its own models. To take design for a model would
     * hide its lines from diagnosis, so each sign of a model counts only as long as it leaves some module over.
     */
    private List<Unit> tested(Unit bench) {
        Predicate<Unit> isFrame = unit -> !unit.hasPorts || unit.file == bench.file;
        Set<Unit> reached =
                SourceGraph.reach(List.of(bench), unit -> isFrame.test(unit) ? graph.children(unit) : List.of());
        Set<String> labelled = reached.stream()
                .filter(isFrame)
                .flatMap(unit -> graph.parts(unit).stream())
                .flatMap(part -> part.labelledAsTested.stream())
                .map(Unit::key)
                .collect(Collectors.toSet());
        List<Unit> left = reached.stream().filter(unit -> unit.hasPorts).toList();
        List<Predicate<Unit>> signsOfModel = List.of(
                unit -> unit.file == bench.file && !labelled.contains(Unit.key(unit.name)),
                unit -> isInTestFolder(unit.file),
                unit -> MODEL_NAME.matcher(unit.name).find() && !labelled.contains(Unit.key(unit.name)),
                unit -> anyPart(unit, part -> part.isBehavioural) && !labelled.contains(Unit.key(unit.name)));
        for (Predicate<Unit> sign : signsOfModel) {
            List<Unit> others = left.stream().filter(sign.negate()).toList();
            left = others.isEmpty() ? left : others;
        }
        return left;
    }

    boolean isInTestFolder(Outline file) {
        return TEST_FOLDER
                .matcher(scope.files().relative(file.path).resolveSibling("").toString())
                .find();
    }

    /** What the benches test, and what has nothing to do with them, with all that these need. */
    private Set<Outline> designFiles() {
        List<Outline> tested = benches.values().stream()
                .flatMap(List::stream)
                .map(unit -> unit.file)
                .toList();
        List<Outline> benchFiles =
                benches.keySet().stream().map(bench -> bench.file).toList();
        Set<Outline> used = graph.closure(benchFiles);
        Set<Path> benchFolders = benchFiles.stream()
                .filter(this::isInTestFolder)
                .map(file -> file.folder)
                .collect(Collectors.toCollection(HashSet::new));
        graph.closure(tested).forEach(file -> benchFolders.remove(file.folder));
        Stream<Outline> others =
                graph.files().stream().filter(file -> !used.contains(file) && !benchFolders.contains(file.folder));
        return graph.closure(Stream.concat(tested.stream(), others).toList());
    }

    boolean isIncluded(Outline file) {
        return included.contains(file);
    }

    public boolean isDesign(Path file) {
        return design.contains(graph.outline(file));
    }

    /** Whether a module of this name is among the design's. */
    public boolean designHas(String module) {
        return design.stream()
                .flatMap(file -> file.units.stream())
                .anyMatch(unit -> unit.name.equalsIgnoreCase(module));
    }

    /** Where the design has several roots: the only one that has a bench, if it is also the largest. */
    public Optional<String> clearTop() {
        List<Unit> roots = roots(graph.files().stream().filter(design::contains).toList());
        List<Unit> tested = roots.stream()
                .filter(root -> benches.values().stream().anyMatch(units -> units.contains(root)))
                .toList();
        if (roots.size() < 2 || tested.size() != 1) {
            return Optional.empty();
        }
        Unit top = tested.get(0);
        long size = size(top);
        boolean hasRival = roots.stream()
                .anyMatch(root -> root != top && (root.name.equalsIgnoreCase(top.name) || size(root) > size));
        return hasRival ? Optional.empty() : Optional.of(top.name);
    }

    private long size(Unit root) {
        return graph.closure(List.of(root.file)).stream()
                .mapToLong(file -> file.length)
                .sum();
    }

    /** In the order of their files. Where the user named the design, only the benches that use some of it. */
    public List<Found> benches() {
        List<Unit> tops = benches.keySet().stream()
                .filter(top -> scope.searchedAreSources()
                        || graph.closure(List.of(top.file)).stream().anyMatch(design::contains))
                .toList();
        Map<String, Integer> uses = new HashMap<>();
        tops.forEach(top -> uses.merge(top.name, 1, Integer::sum));
        List<Found> found = new ArrayList<>();
        for (Unit top : tops) {
            String place = scope.files().relative(top.file.path).toString().replace('\\', '/');
            boolean sharesFile = tops.stream().anyMatch(other -> other != top && other.file == top.file);
            String name = uses.get(top.name) == 1 ? top.name : sharesFile ? place + ":" + top.name : place;
            List<String> data = graph.closure(List.of(top.file)).stream()
                    .flatMap(file -> file.fileNames.stream())
                    .distinct()
                    .toList();
            found.add(new Found(
                    name,
                    top.name,
                    withModels(List.of(top.file.path)),
                    scope.files().workingFolder(top.file, data)));
        }
        return found;
    }

    /** A bench's files, after the others that it needs and the design lacks. Macros and packages come first. */
    public List<Path> withModels(List<Path> bench) {
        List<Outline> own = bench.stream().map(graph::outline).toList();
        Set<Outline> needed = needed(own);
        Set<Outline> includedHere = includedBy(needed);
        Stream<Path> models = graph.files().stream()
                .filter(file -> needed.contains(file) && !design.contains(file))
                .filter(file -> !own.contains(file) && !includedHere.contains(file))
                .sorted(Comparator.comparing(
                        file -> file.units.stream().anyMatch(unit -> unit.kind == Unit.Kind.MODULE)))
                .map(file -> file.path);
        return Stream.concat(models, bench.stream()).toList();
    }

    public Needs needsOf(List<Path> bench) {
        return needsOf(needed(bench.stream().map(graph::outline).toList()));
    }

    Needs needsOf(Set<Outline> needed) {
        Set<Outline> includedHere = includedBy(needed);
        List<Path> folders = new ArrayList<>();
        for (Outline file : needed) {
            graph.includes(file).forEach((name, target) -> {
                if (graph.onIncludePath(name, file).isEmpty()) {
                    folders.add(FolderFiles.ancestor(
                            target.path,
                            Path.of(name.replace('\\', '/')).normalize().getNameCount()));
                }
            });
        }
        // A piece of a module's text, such as its functions, cannot be read by itself.
        Set<Path> files = graph.files().stream()
                .filter(file -> graph.isNamed(file)
                        || needed.contains(file)
                                && !(includedHere.contains(file)
                                        && file.units.isEmpty()
                                        && file.definedMacros.isEmpty()))
                .map(file -> scope.identity().apply(file.path))
                .collect(Collectors.toSet());
        return new Needs(files, folders.stream().distinct().toList());
    }

    /** What a bench names, and the files that take effect without being named: bind directives and global declarations. */
    private Set<Outline> needed(List<Outline> bench) {
        // In a repository of several designs, those of the others lie outside the folder that holds this one.
        Path folder = bench.get(0).folder;
        for (Outline file : graph.closure(bench)) {
            while (!file.folder.startsWith(folder) && folder.getParent() != null) {
                folder = folder.getParent();
            }
        }
        Path common = folder;
        Stream<Outline> unnamed = graph.files().stream()
                .filter(file -> file.folder.startsWith(common) || common.startsWith(file.folder))
                .filter(file -> (file.binds || file.units.isEmpty()) && !included.contains(file))
                .filter(file -> benches.keySet().stream().noneMatch(top -> top.file == file))
                .filter(file ->
                        scope.listed().isEmpty() || graph.isListed(file) || file.folder.equals(bench.get(0).folder))
                .filter(file -> design.contains(file)
                        || scope.searchedAreSources()
                                && bench.stream().anyMatch(own -> own.folder.equals(file.folder)));
        return graph.closure(Stream.concat(bench.stream(), unnamed).toList());
    }

    private Set<Outline> includedBy(Set<Outline> files) {
        return files.stream()
                .flatMap(file -> graph.includes(file).values().stream())
                .collect(Collectors.toSet());
    }
}
