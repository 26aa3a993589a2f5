package org.sonde.ui.shared;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IProject;
import org.eclipse.swt.widgets.Widget;
import org.sonde.workspace.Analysis;

/**
 * Each project's latest results, by their type: its {@link Analysis}, its diagnosis and its suggestions. Any thread may
 * read them, and nobody may change what it reads.
 */
public final class Results {
    private record Key(IProject project, Class<?> kind) {}

    private record Entry(Object value, String note) {}

    private static final Map<Key, Entry> ENTRIES = new ConcurrentHashMap<>();
    private static final Listeners LISTENERS = new Listeners();
    private static volatile IProject current;

    private Results() {}

    /** Empty for a null project. */
    public static <T> Optional<T> of(IProject project, Class<T> kind) {
        return Optional.ofNullable(ENTRIES.get(new Key(project, kind)))
                .map(Entry::value)
                .map(kind::cast);
    }

    public static <T> Optional<T> current(Class<T> kind) {
        return of(current, kind);
    }

    /** Why the current project has no result of this kind, for a view to show in its place. */
    public static String absence(Class<?> kind) {
        IProject project = current;
        if (project == null) {
            return "Select a project that has the Sonde nature.";
        }
        Entry entry = ENTRIES.get(new Key(project, kind));
        return entry == null || entry.note == null ? "Waiting for the build of " + project.getName() + "." : entry.note;
    }

    /** The Sonde project that the user last worked in, or null. */
    public static IProject currentProject() {
        return current;
    }

    public static void setCurrentProject(IProject project) {
        if (!Objects.equals(current, project)) {
            current = project;
            Focus.clear();
            LISTENERS.fire();
        }
    }

    public static <T> void put(IProject project, Class<T> kind, T value) {
        store(new Key(project, kind), new Entry(value, null));
    }

    /** Takes a result away, with a sentence that says why. */
    public static void withdraw(IProject project, Class<?> kind, String note) {
        store(new Key(project, kind), new Entry(null, note));
    }

    private static void store(Key key, Entry entry) {
        if (key.project.isOpen()) {
            ENTRIES.put(key, entry);
            if (current == null) {
                current = key.project;
            }
            LISTENERS.fire();
        }
    }

    public static void forget(IProject project) {
        ENTRIES.keySet().removeIf(key -> key.project.equals(project));
        if (project.equals(current)) {
            setCurrentProject(
                    ENTRIES.keySet().stream().map(Key::project).findAny().orElse(null));
        }
        LISTENERS.fire();
    }

    /** Calls a listener on the UI thread after any result or the current project has changed, until the owner is disposed. */
    public static void onChange(Widget owner, Runnable listener) {
        LISTENERS.add(owner, listener);
    }
}
