package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** Diagnostics as the workbench's markers. */
public final class Markers {
    public static final String ANY = "org.sonde.ui.marker";
    public static final String PROBLEM = "org.sonde.ui.problem";
    public static final String LOW_SCORE = "org.sonde.ui.lowScore";
    /** The attribute that holds the diagnostic's stable code. */
    public static final String CODE = "code";
    /** The workbench refuses an attribute of more than 64 kB. */
    private static final int MAX_MESSAGE = 2000;

    private final IProject project;
    private final Map<IFile, EditorText> texts = new HashMap<>();

    private Markers(IProject project) {
        this.project = project;
    }

    static void clear(IProject project) throws CoreException {
        project.deleteMarkers(ANY, true, IResource.DEPTH_INFINITE);
    }

    /** Swaps all of a project's markers in one step, so that the views do not flicker. */
    static void replace(IProject project, List<Diagnostic> diagnostics) throws CoreException {
        Markers markers = new Markers(project);
        project.getWorkspace()
                .run(
                        monitor -> {
                            clear(project);
                            for (Diagnostic diagnostic : diagnostics) {
                                markers.add(diagnostic);
                            }
                        },
                        null,
                        IWorkspace.AVOID_UPDATE,
                        null);
    }

    static Stream<IFile> filesAt(IProject project, Path path) {
        return Arrays.stream(project.getWorkspace()
                .getRoot()
                .findFilesForLocationURI(path.toAbsolutePath().normalize().toUri()));
    }

    private void add(Diagnostic diagnostic) throws CoreException {
        Map<String, Object> attributes = new HashMap<>();
        attributes.put(
                IMarker.MESSAGE,
                diagnostic.message().substring(0, Math.min(diagnostic.message().length(), MAX_MESSAGE)));
        attributes.put(CODE, diagnostic.problem().code());
        attributes.put(
                IMarker.SEVERITY,
                switch (diagnostic.severity()) {
                    case ERROR -> IMarker.SEVERITY_ERROR;
                    case WARNING -> IMarker.SEVERITY_WARNING;
                    case INFO -> IMarker.SEVERITY_INFO;
                });
        IFile file = Stream.ofNullable(diagnostic.file())
                .flatMap(path -> filesAt(project, path))
                .filter(found -> found.getProject().equals(project) && found.exists())
                .findFirst()
                .orElse(null);
        if (file != null) {
            addPlace(file, diagnostic, attributes);
        } else if (diagnostic.file() != null) {
            attributes.put(
                    IMarker.LOCATION, diagnostic.file() + (diagnostic.line() > 0 ? ":" + diagnostic.line() : ""));
        }
        (file != null ? file : project)
                .createMarker(diagnostic.problem() == Problem.LOW_TESTABILITY ? LOW_SCORE : PROBLEM, attributes);
    }

    private void addPlace(IFile file, Diagnostic diagnostic, Map<String, Object> attributes) {
        if (diagnostic.line() > 0) {
            attributes.put(IMarker.LINE_NUMBER, (int) diagnostic.line());
        }
        SourceRange range = diagnostic.range();
        EditorText text = range == null
                ? null
                : texts.computeIfAbsent(file, key -> EditorText.of(key).orElse(null));
        if (text != null) {
            attributes.put(IMarker.CHAR_START, text.offsetOf(range.file(), range.start()));
            attributes.put(IMarker.CHAR_END, text.offsetOf(range.file(), range.end()));
        }
    }
}
