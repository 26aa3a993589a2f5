package org.sonde.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.workspace.project.Manifests;

/**
 * A design as a simulator's command line names it.
 *
 * @param words source files, folders, a project file, and options such as {@code +define+NAME}
 * @param top null to take it from the project file, or to infer it
 * @param defines each NAME or NAME=TEXT
 * @param parameters each NAME=VALUE
 * @param libraries files and folders from which only the modules that the design uses are read
 */
public record DesignArguments(
        List<String> words,
        List<Path> fileLists,
        String top,
        List<Path> includeFolders,
        List<String> defines,
        List<String> parameters,
        List<Path> libraries) {
    public DesignArguments(
            List<String> words,
            List<Path> fileLists,
            String top,
            List<Path> includeFolders,
            List<String> defines,
            List<String> parameters) {
        this(words, fileLists, top, includeFolders, defines, parameters, List.of());
    }

    public static DesignArguments of(Path path) {
        return new DesignArguments(List.of(path.toString()), List.of(), null, List.of(), List.of(), List.of());
    }

    /** Refuses arguments that name no source. */
    Settings resolve(UnaryOperator<String> environment, Diagnostics diagnostics) {
        List<Path> paths = paths();
        if (paths.isEmpty() && fileLists.isEmpty()) {
            throw usage("name a design: source files, a folder, a project file, or a file list with -f");
        }
        Settings settings = gather(environment, diagnostics);
        if (settings.files.isEmpty()
                && (settings.top == null || settings.libraryFiles.isEmpty() && settings.libraryFolders.isEmpty())) {
            throw Problem.USAGE
                    .in(
                            paths.isEmpty() ? fileLists.get(0) : paths.get(0),
                            0,
                            "there is " + SourceFinder.NO_SOURCES + " here")
                    .refusal();
        }
        return settings;
    }

    private List<Path> paths() {
        return words.stream().filter(word -> !isPlusOption(word)).map(Path::of).toList();
    }

    /** Options override file lists, which override the project file. */
    Settings gather(UnaryOperator<String> environment, Diagnostics diagnostics) {
        Settings settings = new Settings();
        List<Path> paths = paths();
        if (paths.stream().filter(path -> projectFileAt(path).isPresent()).count() > 1) {
            throw usage("name one project at a time");
        }
        paths.forEach(path -> add(path, settings, environment, diagnostics));
        List<Path> projectIncludes = List.copyOf(settings.includeFolders);
        settings.includeFolders.clear();
        settings.includeFolders.addAll(includeFolders);

        // Lists come first, since they tend to hold the macros that the other files use.
        List<Path> namedFiles = List.copyOf(settings.files);
        settings.files.clear();
        FileLists lists = new FileLists(settings, environment, diagnostics);
        fileLists.forEach(lists::read);
        words.stream()
                .filter(DesignArguments::isPlusOption)
                .forEach(word -> lists.applyPlusOption(new ListWord(word, null)));
        settings.files.addAll(namedFiles);
        settings.includeFolders.addAll(projectIncludes);

        libraries.forEach(settings::addLibrary);
        defines.forEach(define -> settings.define(define, DesignArguments::usage));
        parameters.forEach(parameter -> settings.setParameter(parameter, DesignArguments::usage));
        settings.top = top != null ? top : settings.top;
        return settings;
    }

    private static void add(Path path, Settings settings, UnaryOperator<String> environment, Diagnostics diagnostics) {
        Optional<Path> projectFile = projectFileAt(path);
        if (projectFile.isPresent()) {
            ProjectFile.read(projectFile.get(), settings, environment, diagnostics);
        } else if (Files.isDirectory(path)) {
            settings.addSourcesBelow(path, environment, diagnostics);
            settings.folders.add(path);
            settings.includeFolders.add(path);
        } else if (Files.notExists(path)) {
            throw Problem.FILE_NOT_FOUND.in(path, 0).refusal();
        } else if (Manifests.isManifest(path)) {
            settings.add(Manifests.read(path, environment), diagnostics);
            settings.folders.add(path.resolveSibling(""));
            settings.includeFolders.add(path.resolveSibling(""));
        } else if (path.toString().endsWith(".f")) {
            throw Problem.USAGE
                    .in(path, 0, "this is a file list; put -f before it")
                    .refusal();
        } else {
            settings.files.add(path);
        }
    }

    private static Optional<Path> projectFileAt(Path path) {
        return Files.isDirectory(path)
                ? Optional.of(SourceFinder.resolve(path, Project.FILE_NAME)).filter(Files::exists)
                : Optional.of(path)
                        .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"));
    }

    private static boolean isPlusOption(String word) {
        return word.startsWith("+") && Files.notExists(Path.of(word));
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
