package org.sonde.ui.shared;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** Listeners that run on the UI thread, once for a burst of changes, for as long as their widgets live. */
final class Listeners {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final AtomicBoolean pending = new AtomicBoolean();

    void add(Widget owner, Runnable listener) {
        listeners.add(listener);
        owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
    }

    void fire() {
        if (!listeners.isEmpty() && !pending.getAndSet(true)) {
            UiThread.later(() -> {
                pending.set(false);
                // One event each, so that the user's input gets in between.
                for (Runnable listener : listeners) {
                    UiThread.later(() -> {
                        if (listeners.contains(listener)) {
                            listener.run();
                        }
                    });
                }
            });
        }
    }
}
