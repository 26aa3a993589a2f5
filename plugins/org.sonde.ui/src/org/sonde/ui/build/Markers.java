package org.sonde.ui.build;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.SourceEdit;
import org.sonde.ui.shared.Editors;

/** Sonde's findings as the workbench's markers. */
public final class Markers {
    public static final String ANY = "org.sonde.ui.marker";
    public static final String PROBLEM = "org.sonde.ui.problem";
    public static final String LOW_SCORE = "org.sonde.ui.lowScore";
    public static final String AUTOMATON = "org.sonde.ui.automaton";
    public static final String NETLIST = "org.sonde.ui.netlist";
    public static final String SCAN_RULE = "org.sonde.ui.scanRule";
    public static final String SUGGESTION = "org.sonde.ui.suggestion";
    public static final String SUSPECT = "org.sonde.ui.suspect";
    public static final String RUN_PROBLEM = "org.sonde.ui.runProblem";
    public static final String TEST = "org.sonde.ui.test";
    /** The attribute that holds the diagnostic's stable code. */
    public static final String CODE = "code";
    /** The attribute that holds a suspect's or a suggestion's place in its list, from 1. */
    public static final String RANK = "rank";

    private static final Map<IMarker, List<SourceEdit>> FIXES = new ConcurrentHashMap<>();

    private final IProject project;
    private final Map<IFile, EditorText> texts = new HashMap<>();

    private Markers(IProject project) {
        this.project = project;
    }

    static void clear(IProject project) throws CoreException {
        project.deleteMarkers(ANY, true, IResource.DEPTH_INFINITE);
    }

    /** Swaps a project's markers of some types in one step, so that the views do not flicker. */
    static void replace(IProject project, List<Mark> marks, String... types) throws CoreException {
        Markers markers = new Markers(project);
        project.getWorkspace()
                .run(
                        monitor -> {
                            if (SondeNature.isOn(project)) {
                                for (String type : types) {
                                    project.deleteMarkers(type, false, IResource.DEPTH_INFINITE);
                                }
                                for (Mark mark : marks) {
                                    markers.add(mark);
                                }
                            }
                            FIXES.keySet().removeIf(marker -> !marker.exists());
                        },
                        null,
                        IWorkspace.AVOID_UPDATE,
                        null);
    }

    public static List<SourceEdit> fixesOf(IMarker marker) {
        return FIXES.getOrDefault(marker, List.of());
    }

    private void add(Mark mark) throws CoreException {
        Map<String, Object> attributes = new HashMap<>(mark.attributes());
        IFile file = Stream.ofNullable(mark.file())
                .flatMap(Editors::filesAt)
                .filter(found -> found.getProject().equals(project) && found.exists())
                .findFirst()
                .orElse(null);
        if (file != null) {
            addPlace(file, mark, attributes);
        } else if (mark.file() != null) {
            attributes.put(IMarker.LOCATION, mark.file() + (mark.line() > 0 ? ":" + mark.line() : ""));
        }
        FIXES.put((file != null ? file : project).createMarker(mark.type(), attributes), mark.fixes());
    }

    private void addPlace(IFile file, Mark mark, Map<String, Object> attributes) {
        if (mark.line() > 0) {
            attributes.put(IMarker.LINE_NUMBER, (int) mark.line());
        }
        SourceRange range = mark.range();
        EditorText text = range == null
                ? null
                : texts.computeIfAbsent(file, key -> EditorText.of(key).orElse(null));
        if (text != null) {
            attributes.put(IMarker.CHAR_START, text.offsetOf(range.file(), range.start()));
            attributes.put(IMarker.CHAR_END, text.offsetOf(range.file(), range.end()));
        }
    }
}
