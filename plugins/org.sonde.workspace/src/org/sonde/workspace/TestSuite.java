package org.sonde.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.text.Sources;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.benches.BenchFinder;
import org.sonde.workspace.benches.FolderFiles;
import org.sonde.workspace.benches.SearchScope;
import org.sonde.workspace.tests.TestCase;

/** A project's tests: those that its file lists, or else the benches that are found. */
public final class TestSuite {
    static final TestSuite NONE = new TestSuite(List.of(), false, null);

    private final List<TestCase> listed;
    /** The design is whatever a folder holds, so it is for Sonde to sort the files. */
    private final boolean sortsFiles;

    private final Supplier<SearchScope> scope;
    private final List<Path> leftOut = new ArrayList<>();
    private BenchFinder finder;
    private List<TestCase> tests;

    private TestSuite(List<TestCase> listed, boolean sortsFiles, Supplier<SearchScope> scope) {
        this.listed = listed;
        this.sortsFiles = sortsFiles;
        this.scope = scope;
    }

    /** Takes the files of the benches out of the design's, and sets the top if the benches make it clear. */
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
            settings.top = top != null ? top : suite.finder().clearTop().orElse(null);
        }
        return suite;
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

    /** The files of the project's folder that were found to belong to benches, and so not to the design. */
    public List<Path> filesLeftOut() {
        return List.copyOf(leftOut);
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

    synchronized Sources designFor(TestCase test, Sources all) {
        if (test.bench() == null || finder == null) {
            return all;
        }
        BenchFinder.Needs needs = finder().needsOf(test.bench().files());
        // A library is not skimmed, and its modules may use any of the design's.
        List<Path> files = all.files().stream()
                .filter(file ->
                        !all.libraries().isEmpty() || needs.designFiles().contains(SourceFinder.identity(file)))
                .toList();
        return all.withFiles(files)
                .moved(
                        file -> file,
                        Stream.concat(all.includeFolders().stream(), needs.includeFolders().stream())
                                .toList());
    }
}
