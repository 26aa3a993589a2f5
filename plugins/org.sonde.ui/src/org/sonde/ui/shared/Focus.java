package org.sonde.ui.shared;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Widget;
import org.sonde.model.Location;

/** What the user is looking at in the current project, shared by the editors, views and diagrams. */
public final class Focus {
    /**
     * A signal, a place, or both.
     *
     * @param source the part that chose it, which need not follow
     * @param signal dotted and relative to the top, or null
     * @param location or null
     */
    public record Selection(Object source, String signal, Location location) {}

    /**
     * A time in one of the diagnosed runs.
     *
     * @param run its index
     * @param time in the ticks of that run's waveform
     */
    public record Moment(int run, long time) {}

    private static final Listeners SELECTION_LISTENERS = new Listeners();
    private static final Listeners MOMENT_LISTENERS = new Listeners();
    private static volatile Selection selection;
    private static volatile Moment moment;

    private Focus() {}

    public static Optional<Selection> selection() {
        return Optional.ofNullable(selection);
    }

    public static void select(Object source, String signal, Location location) {
        selection = new Selection(source, signal, location);
        SELECTION_LISTENERS.fire();
    }

    /** Calls a listener on the UI thread with each selection that another part makes, until the owner is disposed. */
    public static void onSelection(Widget owner, Object part, Consumer<Selection> listener) {
        SELECTION_LISTENERS.add(
                owner, () -> selection().filter(chosen -> chosen.source != part).ifPresent(listener));
    }

    /** The time whose values the editor's hover shows. Empty stands for the first mismatch. */
    public static Optional<Moment> moment() {
        return Optional.ofNullable(moment);
    }

    /** Null goes back to the first mismatch. */
    public static void choose(Moment chosen) {
        moment = chosen;
        MOMENT_LISTENERS.fire();
    }

    public static void onMoment(Widget owner, Runnable listener) {
        MOMENT_LISTENERS.add(owner, listener);
    }

    static void clear() {
        selection = null;
        choose(null);
    }
}
