package org.sonde.workspace;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.whatif.EditableSources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;

/** Reads each file once. Every thread and every run of a diagnosis must see the same text at the same places. */
public final class FrozenSources implements Function<Path, SourceFile> {
    private final Function<Path, SourceFile> loader;
    private final Map<Path, SourceFile> files = new ConcurrentHashMap<>();

    private FrozenSources(Function<Path, SourceFile> loader) {
        this.loader = loader;
    }

    public static Project of(Project project) {
        return project.sources().loader() instanceof FrozenSources
                ? project
                : project.withLoader(new FrozenSources(project.sources().loader()));
    }

    /** The files that a project from {@link #of} has read so far. */
    public static Collection<SourceFile> readBy(Project frozen) {
        return ((FrozenSources) frozen.sources().loader())
                .files.values().stream()
                        .sorted(Comparator.comparing(SourceFile::path))
                        .toList();
    }

    @Override
    public SourceFile apply(Path path) {
        return files.computeIfAbsent(path, loader);
    }

    /** For a project from {@link #of}. */
    public static EditableSources editable(Project frozen) {
        return new EditableSources() {
            @Override
            public Editor editor() {
                return frozen.editor();
            }

            @Override
            public Optional<Design> with(List<Edit> edits) {
                Map<SourceFile, SourceFile> edited = applied(edits);
                Diagnostics diagnostics = new Diagnostics();
                try {
                    Design design = frozen.withLoader(
                                    frozen.sources().loader().andThen(file -> edited.getOrDefault(file, file)))
                            .elaborate(diagnostics, Progress.NONE);
                    return diagnostics.hasErrors() ? Optional.empty() : Optional.of(design);
                } catch (BadInputException e) {
                    return Optional.empty();
                }
            }
        };
    }

    private static Map<SourceFile, SourceFile> applied(List<Edit> edits) {
        Map<SourceFile, StringBuilder> texts = new HashMap<>();
        edits.stream()
                .sorted(Comparator.comparingInt((Edit edit) -> edit.range().start())
                        .reversed())
                .forEach(edit -> texts.computeIfAbsent(edit.range().file(), file -> new StringBuilder(file.text()))
                        .replace(edit.range().start(), edit.range().end(), edit.replacement()));
        Map<SourceFile, SourceFile> edited = new HashMap<>();
        texts.forEach((file, text) -> edited.put(file, new SourceFile(file.path(), text.toString())));
        return edited;
    }
}
