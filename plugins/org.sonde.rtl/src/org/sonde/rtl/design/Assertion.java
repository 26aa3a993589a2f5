package org.sonde.rtl.design;

import java.util.List;
import org.sonde.core.text.SourceRange;

/**
 * One instance of an assertion in the sources.
 *
 * @param failed one bit, which is 1 from a failure until the assertion is next evaluated
 * @param watched the design's signals whose values it judges
 * @param evaluated false if no checker drives the failed signal, so that only a simulator's log can tell of a failure
 */
public record Assertion(SourceRange range, Signal failed, List<Signal> watched, boolean evaluated) {
    /** Its label or, without one, its keyword and line, after the path of its scope. */
    public String name() {
        return failed.path();
    }
}
