package org.sonde.rtl.design;

import java.util.List;
import org.sonde.rtl.value.Value;

/**
 * A function that only benches use: on reals, strings, queues, time or the text of a file. It changes nothing, since a
 * slice evaluates it again. State such as a seed or a place in a file is kept in signals.
 */
public interface Builtin {
    /** The result must be as wide as the {@link Expr.Apply} says. */
    Value apply(List<Value> operands, Host host);

    /** The literal text that it adds to its result, from which a report of a failure is recognised. */
    default String wording() {
        return "";
    }
}
