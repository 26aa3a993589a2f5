package org.sonde.simulation.bench;

import java.util.regex.Pattern;

/**
 * The user's word on what a test prints. Each is searched for in every line.
 *
 * @param fail a line that shows a failure; null to go by the usual words
 * @param pass a line that a good run must print, or null
 */
public record Patterns(Pattern fail, Pattern pass) {
    public static final Patterns NONE = new Patterns(null, null);
}
