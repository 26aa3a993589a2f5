package org.sonde.cli;

import org.sonde.cli.verb.Result;
import org.sonde.core.diagnostics.Diagnostics;

/** How a run of the command line ended. The ordinals are the process's exit statuses. */
enum ExitStatus {
    DONE,
    DESIGN_FAILED,
    BAD_INPUT;

    static ExitStatus of(Result result, Diagnostics diagnostics) {
        if (result.designFailed() && (!diagnostics.hasErrors() || result.failureOutweighsErrors())) {
            return DESIGN_FAILED;
        }
        return diagnostics.hasErrors() || result.undecided() ? BAD_INPUT : DONE;
    }
}
