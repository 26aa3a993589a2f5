package org.sonde.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.Sources;
import org.sonde.workspace.benches.BenchFinder;
import org.sonde.workspace.project.Manifest;
import org.sonde.workspace.project.Manifests;
import org.sonde.workspace.tests.TestCase;

/** What project files, file lists and options say about a design. A later word overrides an earlier one. */
final class Settings {

    final List<Path> files = new ArrayList<>();
    /** Those of the files that nobody named: they lie in a folder that was given as the design. */
    final List<Path> searchedFiles = new ArrayList<>();
    /** The project's, in which its benches are looked for. */
    final List<Path> folders = new ArrayList<>();

    /** The project files of other tools, which add to the searched files. */
    final List<Manifest> manifests = new ArrayList<>();

    final List<Path> libraryFiles = new ArrayList<>();
    final List<Path> libraryFolders = new ArrayList<>();
    final List<String> libraryExtensions = new ArrayList<>();
    final List<Path> includeFolders = new ArrayList<>();
    final Map<String, String> defines = new LinkedHashMap<>();
    final Map<String, String> parameters = new LinkedHashMap<>();
    final List<Run> runs = new ArrayList<>();
    final List<TestCase> tests = new ArrayList<>();
    String top;
    double lowScore = Thresholds.DEFAULT.lowScore();
    double weakScore = Thresholds.DEFAULT.weakScore();
    int chainLength = Thresholds.DEFAULT.chainLength();

    /** The folder's files, after those of its manifest if it has one. */
    void addSourcesBelow(Path folder, UnaryOperator<String> environment, Diagnostics diagnostics) {
        Manifests.in(folder, environment, diagnostics)
                .ifPresentOrElse(manifest -> add(manifest, diagnostics), () -> addSearched(sourcesBelow(folder)));
    }

    /** Manifests fall behind their sources, so the folder's other files stay at hand for what is not listed. */
    void add(Manifest manifest, Diagnostics diagnostics) {
        manifests.add(manifest);
        manifest.missing.forEach(diagnostics::report);
        includeFolders.addAll(manifest.includeFolders);
        manifest.defines.forEach(defines::putIfAbsent);
        Stream<Path> others =
                sourcesBelow(manifest.path.resolveSibling("")).stream().filter(manifest.admitted());
        addSearched(SourceFinder.distinct(
                Stream.concat(manifest.files.stream(), others).toList()));
    }

    private void addSearched(List<Path> found) {
        files.addAll(found);
        searchedFiles.addAll(found);
    }

    /** Without the libraries. */
    List<Path> sourcesBelow(Path folder) {
        List<Path> libraries = Stream.concat(libraryFiles.stream(), libraryFolders.stream())
                .map(SourceFinder::identity)
                .toList();
        return SourceFinder.below(folder).stream()
                .filter(source -> libraries.stream().noneMatch(SourceFinder.identity(source)::startsWith))
                .toList();
    }

    /** The top, or else the module that a parameter is set for. Null if there is neither. */
    String namedTop() {
        return top != null
                ? top
                : parameters.keySet().stream()
                        .filter(name -> name.contains("."))
                        .map(name -> name.substring(0, name.indexOf('.')))
                        .distinct()
                        .filter(this::isModule)
                        .findFirst()
                        .orElse(null);
    }

    /** What stands before a parameter's name may also be a port of the top, or its interface. */
    private boolean isModule(String name) {
        return Stream.concat(files.stream(), libraryFiles.stream()).anyMatch(file -> BenchFinder.declares(file, name))
                || libraryFolders.stream()
                        .flatMap(folder -> filesOf(folder).stream())
                        .anyMatch(file -> file.getFileName().toString().startsWith(name + "."));
    }

    void addLibrary(Path path) {
        if (Files.notExists(path)) {
            throw Problem.FILE_NOT_FOUND.in(path, 0).refusal();
        }
        (Files.isDirectory(path) ? libraryFolders : libraryFiles).add(path);
    }

    /** Takes NAME=TEXT, or NAME for the text 1. */
    void define(String definition, Function<String, BadInputException> refusal) {
        String[] parts = definition.split("=", 2);
        defines.put(macroName(parts[0], refusal), parts.length == 2 ? parts[1] : "1");
    }

    static String macroName(String name, Function<String, BadInputException> refusal) {
        if (!name.matches("[A-Za-z_][\\w$]*")) {
            throw refusal.apply("'" + name + "' is not a macro's name");
        }
        return name;
    }

    /** Takes NAME=VALUE, or TOP.NAME=VALUE as Icarus Verilog does. */
    void setParameter(String assignment, Function<String, BadInputException> refusal) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw refusal.apply("a parameter is set as NAME=VALUE, not as '" + assignment + "'");
        }
        parameters.remove(parts[0].strip());
        parameters.put(parts[0].strip(), parts[1]);
    }

    Sources sources() {
        String module = namedTop();
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            String name = parameter.getKey();
            String own = name.startsWith(module + ".") ? name.substring(name.indexOf('.') + 1) : name;
            if (own.indexOf('.') != own.lastIndexOf('.')) {
                throw Problem.USAGE
                        .nowhere("'" + name + "' is not a parameter of the top module, and only those can be set")
                        .refusal();
            }
            values.put(own, parameter.getValue());
        }
        Map<Path, Sources.LibraryRole> libraries = new LinkedHashMap<>();
        libraryFiles.forEach(file -> libraries.putIfAbsent(file, Sources.LibraryRole.ANY_MODULE));
        libraryFolders.forEach(folder ->
                filesOf(folder).forEach(file -> libraries.putIfAbsent(file, Sources.LibraryRole.NAMED_MODULE)));
        List<Path> all = SourceFinder.distinct(
                Stream.concat(files.stream(), libraries.keySet().stream()).toList());
        files.forEach(libraries::remove);
        return new Sources(
                all, SourceFinder.distinct(includeFolders), defines, values, module, TextFiles::read, libraries, null);
    }

    private List<Path> filesOf(Path libraryFolder) {
        List<Path> found = SourceFinder.matching(libraryFolder, "*");
        return (libraryExtensions.isEmpty() ? List.of(".v", ".sv") : libraryExtensions)
                .stream()
                        .flatMap(extension ->
                                found.stream().filter(file -> file.toString().endsWith(extension)))
                        .toList();
    }
}
