package org.sonde.rtl.design;

import java.util.List;
import org.sonde.rtl.value.Value;

/** What a bench does to the world outside its signals: it prints, writes a file or ends the run. */
public interface Action {
    /** What an action says about the run. */
    enum Kind {
        /** Nothing, as when it opens a file. */
        QUIET,
        PRINT,
        WARNING,
        /** {@code $error}, a failed assertion, or a report of severity error. */
        ERROR,
        /** {@code $fatal}, or a report of severity failure. It ends the run. */
        FATAL,
        FINISH,
        STOP;

        public boolean endsRun() {
            return this == FATAL || this == FINISH || this == STOP;
        }
    }

    Kind kind();

    /** The simulator itself ends the run after this, if the kind says so. */
    void run(List<Value> operands, Host host);

    /** The literal text of the user's message, without what the simulator puts around it. */
    default String wording() {
        return "";
    }
}
