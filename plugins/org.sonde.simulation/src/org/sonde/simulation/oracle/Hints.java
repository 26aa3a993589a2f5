package org.sonde.simulation.oracle;

import java.util.List;
import java.util.regex.Pattern;

/**
 * What is known of a run's failure beside its log.
 *
 * @param fail marks the log's failing lines; null to go by the usual words
 * @param wrong the user's word, each as {@code SIGNAL@TIME} or {@code SIGNAL@TIME=RIGHT}
 * @param failure why the test is known to have failed, or null
 */
public record Hints(Pattern fail, List<String> wrong, String failure) {
    public static final Hints NONE = new Hints(null, List.of(), null);

    public Hints withWrong(List<String> values) {
        return new Hints(fail, List.copyOf(values), failure);
    }
}
