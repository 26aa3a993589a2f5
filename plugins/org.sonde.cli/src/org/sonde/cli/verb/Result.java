package org.sonde.cli.verb;

import com.google.gson.JsonObject;
import java.io.PrintWriter;

/** What a verb found, in both forms of output. */
public interface Result {
    /** Text that comes from the user's files goes through {@link Text#harmless}, as {@link TextTable} does. */
    void print(PrintWriter out);

    /** Adds the verb's fields to the one JSON object, which gets its diagnostics afterwards. */
    void addTo(JsonObject json);

    /** Whether the design failed, or missed a threshold that the user set. */
    default boolean designFailed() {
        return false;
    }

    /** Whether there was no way to tell, which must not look like a pass. */
    default boolean undecided() {
        return false;
    }

    /** Whether the failure is certain though other input had errors, as when just one of several tests cannot be read. */
    default boolean failureOutweighsErrors() {
        return false;
    }
}
