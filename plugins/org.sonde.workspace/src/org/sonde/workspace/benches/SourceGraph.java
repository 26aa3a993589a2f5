package org.sonde.workspace.benches;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Which of a set of files needs which. A repository often defines a name several times, in variants of the design or
 * in the benches' own models, and each use then means the nearest definition.
 */
final class SourceGraph {
    private final SearchScope scope;
    private final Map<Path, Outline> outlines = new HashMap<>();
    private final List<Outline> files;
    private final Set<Outline> named = new LinkedHashSet<>();
    private final Set<Outline> listed = new HashSet<>();
    private final Set<Outline> dependencies = new HashSet<>();
    private final Map<String, List<Unit>> units = new HashMap<>();
    private final Map<String, List<Unit>> bodies = new HashMap<>();
    private final Map<String, List<Outline>> macros = new HashMap<>();
    private final Map<Outline, Map<String, Outline>> includes = new HashMap<>();
    private final Map<Outline, Set<Outline>> needs = new HashMap<>();

    SourceGraph(SearchScope scope) {
        this.scope = scope;
        scope.named().forEach(file -> named.add(outline(file)));
        scope.listed().forEach(file -> listed.add(outline(file)));
        scope.dependencies().forEach(file -> dependencies.add(outline(file)));
        files = Stream.concat(named.stream(), scope.searched().stream().map(this::outline))
                .distinct()
                .toList();
        for (Outline file : files) {
            file.units.forEach(unit -> (unit.kind == Unit.Kind.BODY ? bodies : units)
                    .computeIfAbsent(Unit.key(unit.name), key -> new ArrayList<>())
                    .add(unit));
            // What a bench defines is not for others.
            if (!file.hasModuleWithoutPorts()) {
                file.definedMacros.forEach(macro ->
                        macros.computeIfAbsent(macro, key -> new ArrayList<>()).add(file));
            }
        }
    }

    List<Outline> files() {
        return files;
    }

    /** Whether the user named it, rather than its folder. */
    boolean isNamed(Outline file) {
        return named.contains(file);
    }

    boolean isListed(Outline file) {
        return listed.contains(file);
    }

    boolean isDependency(Outline file) {
        return dependencies.contains(file);
    }

    Outline outline(Path file) {
        return outlines.computeIfAbsent(scope.identity().apply(file), key -> Outline.read(file));
    }

    /** The units that a file means by a name. There are several only where nothing tells them apart. */
    List<Unit> resolve(String name, Outline user) {
        List<Unit> own = user.units.stream()
                .filter(unit -> unit.kind != Unit.Kind.BODY && isCalled(unit, name, user))
                .toList();
        if (!own.isEmpty()) {
            return own;
        }
        List<Unit> all = units.getOrDefault(Unit.key(name), List.of()).stream()
                .filter(unit -> isCalled(unit, name, user))
                .toList();
        all = best(all, unit -> isNamed(unit.file) ? 2 : isListed(unit.file) ? 1 : 0);
        all = best(all, unit -> unit.file.isVhdl == user.isVhdl ? 1 : 0);
        return best(all, unit -> unit.file.nearness(user.folder));
    }

    private static boolean isCalled(Unit unit, String name, Outline user) {
        return user.isVhdl || unit.file.isVhdl ? unit.name.equalsIgnoreCase(name) : unit.name.equals(name);
    }

    private static <T> List<T> best(List<T> all, ToIntFunction<T> merit) {
        int most = all.stream().mapToInt(merit).max().orElse(0);
        return all.stream().filter(one -> merit.applyAsInt(one) == most).toList();
    }

    /** A unit with its architectures or its body. Those that need a vendor's cells give way to those that do not. */
    List<Unit> parts(Unit unit) {
        if (!unit.file.isVhdl) {
            return List.of(unit);
        }
        List<Unit> own = Stream.concat(
                        unit.file.units.stream(), bodies.getOrDefault(Unit.key(unit.name), List.of()).stream())
                .distinct()
                .filter(body -> body.kind == Unit.Kind.BODY
                        && body.name.equalsIgnoreCase(unit.name)
                        && resolve(body.name, body.file).contains(unit))
                .toList();
        own = best(own, body -> body.file == unit.file || isListed(body.file) || !isListed(unit.file) ? 1 : 0);
        List<Unit> usable = best(own, body -> body.file == unit.file || isComplete(body) ? 1 : 0);
        return Stream.concat(Stream.of(unit), usable.stream()).toList();
    }

    private boolean isComplete(Unit body) {
        return body.instances.stream().allMatch(name -> units.containsKey(Unit.key(name)));
    }

    /** The modules that a unit instantiates. */
    List<Unit> children(Unit unit) {
        return parts(unit).stream()
                .flatMap(part -> part.instances.stream().flatMap(name -> instantiated(name, part.file)))
                .filter(child -> child.kind == Unit.Kind.MODULE && child != unit)
                .distinct()
                .toList();
    }

    /** A macro in the place of a module's name may stand for any module that its file mentions, and a configuration for its entity. */
    private Stream<Unit> instantiated(String name, Outline user) {
        Stream<String> names = name.startsWith("`") ? mentionsOf(user).stream() : Stream.of(name);
        return names.flatMap(one -> resolve(one, user).stream())
                .flatMap(unit -> unit.kind == Unit.Kind.SHARED && unit.file.isVhdl
                        ? unit.instances.stream().flatMap(entity -> resolve(entity, unit.file).stream())
                        : Stream.of(unit));
    }

    private Set<String> mentionsOf(Outline file) {
        Set<String> names = new LinkedHashSet<>(file.mentions);
        scope.defines().forEach((macro, text) -> {
            if (file.usedMacros.contains(macro)) {
                names.add(text.strip());
            }
        });
        return names;
    }

    /** The files that a file includes, by the names that it gives them. */
    Map<String, Outline> includes(Outline file) {
        return includes.computeIfAbsent(file, key -> {
            Map<String, Outline> found = new LinkedHashMap<>();
            for (String name : file.includes) {
                onIncludePath(name, file).or(() -> elsewhere(name, file)).ifPresent(at -> found.put(name, outline(at)));
            }
            return found;
        });
    }

    Optional<Path> onIncludePath(String name, Outline user) {
        try {
            return Stream.concat(Stream.of(user.folder), scope.includeFolders().stream())
                    .map(folder -> folder.resolve(name.replace('\\', '/')))
                    .filter(Files::isRegularFile)
                    .findFirst();
        } catch (InvalidPathException notAFile) {
            return Optional.empty();
        }
    }

    private Optional<Path> elsewhere(String name, Outline user) {
        List<Path> nearest = best(scope.files().endingIn(name), file -> user.nearness(FolderFiles.folderOf(file)));
        return nearest.size() == 1 ? Optional.of(nearest.get(0)) : Optional.empty();
    }

    /** The files, and all that they need. */
    Set<Outline> closure(Collection<Outline> start) {
        return reach(start, this::needs);
    }

    static <T> Set<T> reach(Collection<T> start, Function<T, Collection<T>> successors) {
        Set<T> reached = new LinkedHashSet<>(start);
        Deque<T> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            successors.apply(open.poll()).stream().filter(reached::add).forEach(open::add);
        }
        return reached;
    }

    /**
     * A macro that a file tests is a switch, and the file works without it. Another design's modules must not set it,
     * nor a file that the manifest leaves out.
     */
    private boolean mayDefineFor(Outline definer, Outline user, String macro) {
        return !user.testedMacros.contains(macro)
                || isNamed(definer)
                || isListed(definer)
                || !isListed(user) && definer.units.stream().noneMatch(unit -> unit.kind == Unit.Kind.MODULE);
    }

    private Set<Outline> needs(Outline file) {
        return needs.computeIfAbsent(file, key -> {
            Set<Outline> included = reach(List.of(file), one -> includes(one).values());
            Set<Outline> needed = new LinkedHashSet<>(included);
            mentionsOf(file).forEach(name -> resolve(name, file).forEach(unit -> needed.add(unit.file)));
            for (Unit unit : file.units) {
                (unit.kind == Unit.Kind.BODY ? resolve(unit.name, file) : parts(unit))
                        .forEach(part -> needed.add(part.file));
            }
            for (String macro : file.usedMacros) {
                if (included.stream().noneMatch(one -> one.definedMacros.contains(macro))) {
                    List<Outline> definers = macros.getOrDefault(macro, List.of()).stream()
                            .filter(one -> mayDefineFor(one, file, macro))
                            .toList();
                    needed.addAll(best(definers, one -> one.nearness(file.folder)));
                }
            }
            return needed;
        });
    }
}
