package org.sonde.core.diagnostics;

import java.util.Locale;

/** How much a diagnostic matters. */
public enum Severity {
    ERROR,
    WARNING,
    INFO;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
