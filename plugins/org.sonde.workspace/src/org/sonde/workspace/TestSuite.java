package org.sonde.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.text.Sources;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.benches.BenchFinder;
import org.sonde.workspace.benches.FolderFiles;
import org.sonde.workspace.benches.SearchScope;
import org.sonde.workspace.benches.TopFinder;
import org.sonde.workspace.tests.TestCase;

/** A project's tests: those that its file lists, or else the benches that are found. */
public final class TestSuite {
    static final TestSuite NONE = new TestSuite(List.of(), false, null);

    private final List<TestCase> listed;
    /** The design is whatever a folder holds, so it is for Sonde to sort the files. */
    private final boolean sortsFiles;

    private final Supplier<SearchScope> scope;
    private final List<Path> leftOut = new ArrayList<>();
    /** The design's files that its top does not use, by their places among all. */
    private final SortedMap<Integer, Path> unused = new TreeMap<>();

    private final List<String> manifestParameters = new ArrayList<>();
    private TopChoice choice = TopChoice.NONE;
    private BenchFinder finder;
    private List<TestCase> tests;

    private TestSuite(List<TestCase> listed, boolean sortsFiles, Supplier<SearchScope> scope) {
        this.listed = listed;
        this.sortsFiles = sortsFiles;
        this.scope = scope;
    }

    /** Takes the files of the benches out of the design's, and sets the top if it is clear. */
    static TestSuite takeFrom(Settings settings) {
        TestSuite suite =
                new TestSuite(List.copyOf(settings.tests), !settings.searchedFiles.isEmpty(), scopeOf(settings));
        Set<Path> benchFiles = settings.tests.stream()
                .filter(test -> test.bench() != null)
                .flatMap(test -> test.bench().files().stream())
                .map(SourceFinder::identity)
                .collect(Collectors.toSet());
        settings.files.removeIf(file -> benchFiles.contains(SourceFinder.identity(file)));
        String top = settings.namedTop();
        // A recorded run was made for the top that the folder has with its benches.
        boolean keepsRoot = top == null && !settings.runs.isEmpty() && settings.tests.isEmpty();
        if (suite.sortsFiles && !keepsRoot && (top == null || suite.finder().designHas(top))) {
            if (settings.files.stream().anyMatch(suite.finder()::isDesign)) {
                settings.files.stream()
                        .filter(file -> !suite.finder().isDesign(file))
                        .forEach(suite.leftOut::add);
                settings.files.removeAll(suite.leftOut);
            }
            if (top == null) {
                suite.choice = TopChoice.of(
                        settings, suite.finder().tops(), suite.finder().clearTop());
            }
            settings.top = top != null ? top : suite.choice.top();
        }
        settings.manifests.forEach(manifest -> suite.leftOut.addAll(manifest.read));
        if (suite.sortsFiles) {
            Optional.ofNullable(top).or(suite.choice::root).ifPresent(root -> suite.narrow(settings, root));
        }
        return suite;
    }

    /** Keeps the files of a folder that the top uses, so that errors in the others block nothing. */
    private void narrow(Settings settings, String top) {
        TopFinder tops = finder().tops();
        settings.manifests.stream()
                .filter(manifest -> top.equals(manifest.top))
                .forEach(manifest -> manifest.parameters.forEach((name, value) -> {
                    if (tops.mentions(top, name)
                            && !settings.parameters.containsKey(top + "." + name)
                            && settings.parameters.putIfAbsent(name, value) == null) {
                        manifestParameters.add(name);
                    }
                }));
        boolean hasLibraries = !settings.libraryFiles.isEmpty() || !settings.libraryFolders.isEmpty();
        tops.needsOf(top).filter(needs -> !hasLibraries).ifPresent(needs -> {
            List<Path> all = SourceFinder.distinct(settings.files);
            for (int i = 0; i < all.size(); i++) {
                if (!needs.designFiles().contains(SourceFinder.identity(all.get(i)))) {
                    unused.put(i, all.get(i));
                }
            }
            settings.files.clear();
            settings.files.addAll(all);
            settings.files.removeAll(new HashSet<>(unused.values()));
            leftOut.addAll(unused.values());
            settings.includeFolders.addAll(needs.includeFolders());
        });
    }

    private static Supplier<SearchScope> scopeOf(Settings settings) {
        List<Path> named = new ArrayList<>(settings.files);
        settings.searchedFiles.forEach(named::remove);
        boolean fromFolder = !settings.searchedFiles.isEmpty();
        return () -> new SearchScope(
                named,
                fromFolder
                        ? settings.searchedFiles
                        : settings.folders.stream()
                                .flatMap(folder -> settings.sourcesBelow(folder).stream())
                                .toList(),
                settings.manifests.stream()
                        .flatMap(manifest -> manifest.files.stream())
                        .toList(),
                settings.manifests.stream()
                        .flatMap(manifest -> manifest.dependencyFiles.stream())
                        .toList(),
                fromFolder,
                settings.includeFolders,
                settings.defines,
                new FolderFiles(settings.folders, SourceFinder::allBelow),
                SourceFinder::identity);
    }

    private synchronized BenchFinder finder() {
        if (finder == null) {
            finder = new BenchFinder(scope.get());
        }
        return finder;
    }

    /** The files that decide what the design is, without being part of it: benches, unused sources and manifests. */
    public List<Path> filesLeftOut() {
        return List.copyOf(leftOut);
    }

    boolean sortsFiles() {
        return sortsFiles;
    }

    boolean isListed() {
        return !listed.isEmpty();
    }

    synchronized List<TestCase> tests() {
        if (tests == null) {
            tests = isListed() || scope == null
                    ? listed.stream().map(this::withModels).toList()
                    : finder().benches().stream().map(TestSuite::testOf).toList();
        }
        return tests;
    }

    private static TestCase testOf(BenchFinder.Found found) {
        TestCase.Bench bench = new TestCase.Bench(found.files(), found.top(), List.of(), Map.of(), null, null);
        return new TestCase(found.name(), null, found.folder(), Patterns.NONE, bench, null);
    }

    synchronized TestCase withModels(TestCase test) {
        return sortsFiles && test.bench() != null
                ? test.withBench(
                        test.bench().withFiles(finder().withModels(test.bench().files())))
                : test;
    }

    TopChoice topChoice() {
        return choice;
    }

    synchronized Sources designFor(TestCase test, Sources design) {
        if (finder == null || test.bench() == null && test.top() == null) {
            return design;
        }
        Sources all = withUnused(design);
        Optional<BenchFinder.Needs> needs = test.bench() == null
                ? finder.tops().needsOf(test.top()).filter(found -> !unused.isEmpty())
                : Optional.of(finder.needsOf(test.bench().files()));
        if (needs.isEmpty()) {
            return all;
        }
        // A library is not skimmed, and its modules may use any of the design's.
        List<Path> files = all.files().stream()
                .filter(file ->
                        !all.libraries().isEmpty() || needs.get().designFiles().contains(SourceFinder.identity(file)))
                .toList();
        return all.withFiles(files)
                .moved(
                        file -> file,
                        Stream.concat(all.includeFolders().stream(), needs.get().includeFolders().stream())
                                .toList());
    }

    /** A test may be of another module than the top, so it chooses among all files, and gets no top that was a guess. */
    private Sources withUnused(Sources design) {
        List<Path> files = new ArrayList<>(design.files());
        unused.forEach((place, file) -> files.add(Math.min(place, files.size()), file));
        Map<String, String> parameters = new LinkedHashMap<>(design.parameters());
        parameters.keySet().removeAll(manifestParameters);
        return new Sources(
                files,
                design.includeFolders(),
                design.defines(),
                parameters,
                choice.isGuess() ? null : design.top(),
                design.loader(),
                design.libraries(),
                design.bench());
    }
}
