package org.sonde.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.workspace.Project;

/**
 * Where a project lies, and which of the client's documents are its own.
 *
 * @param path a folder, or a lone file
 * @param first the document for which the project was opened
 */
record ProjectRoot(Path path, Path first, Buffers buffers, Predicate<Path> owns) {
    /** Without include files, which need not parse alone. */
    List<SourceFile> documents() {
        return buffers.all().stream()
                .filter(text ->
                        owns.test(text.path()) && !text.path().toString().matches("(?is).*\\.s?vh"))
                .toList();
    }

    /** Where to show the problems that belong to no source. */
    Path fallback() {
        Path projectFile = path.resolve(Project.FILE_NAME);
        if (Files.exists(projectFile)) {
            return projectFile;
        }
        return buffers.opened(first).isPresent()
                ? first
                : documents().stream().map(SourceFile::path).findFirst().orElse(first);
    }

    /** With the documents that are not on disk. */
    Project open(Diagnostics diagnostics) {
        List<Path> unsaved = documents().stream()
                .map(SourceFile::path)
                .filter(file -> !Files.exists(file))
                .toList();
        try {
            Project saved = Project.open(path, diagnostics);
            return unsaved.isEmpty()
                    ? saved
                    : new Project(
                            withLibraries(saved.sources(), unsaved), saved.thresholds(), saved.runs(), saved.suite());
        } catch (BadInputException nothingOnDisk) {
            if (unsaved.isEmpty() || Files.exists(path.resolve(Project.FILE_NAME))) {
                throw nothingOnDisk;
            }
            return new Project(Sources.of(unsaved, null), Thresholds.DEFAULT, List.of());
        }
    }

    /** As libraries they supply the modules that the design lacks, and a half-written one does not become its top. */
    private static Sources withLibraries(Sources sources, List<Path> files) {
        Map<Path, Sources.LibraryRole> roles = new HashMap<>(sources.libraries());
        files.forEach(file -> roles.put(file, Sources.LibraryRole.ANY_MODULE));
        return new Sources(
                Stream.concat(sources.files().stream(), files.stream())
                        .distinct()
                        .toList(),
                sources.includeFolders(),
                sources.defines(),
                sources.parameters(),
                sources.top(),
                sources.loader(),
                roles,
                sources.bench());
    }
}
