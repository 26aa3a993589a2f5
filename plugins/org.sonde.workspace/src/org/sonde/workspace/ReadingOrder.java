package org.sonde.workspace;

import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.workspace.benches.MacroOrder;

/** Changes the order of the files where that mends errors. An order that works always stays, as macros decide the design. */
final class ReadingOrder {
    private ReadingOrder() {}

    static Sources mended(Sources sources, Diagnostics diagnostics) {
        List<MacroOrder.Proposal> proposals = MacroOrder.proposals(sources);
        long errors = proposals.isEmpty() ? 0 : errors(sources);
        for (MacroOrder.Proposal proposal : errors == 0 ? List.<MacroOrder.Proposal>of() : proposals) {
            Sources other = sources.withFiles(proposal.files());
            if (errors(other) < errors) {
                diagnostics.report(Problem.FILES_REORDERED.in(
                        proposal.first(),
                        0,
                        "this file is read before '" + proposal.second() + "', since the other order gives errors; "
                                + "they share the macro '" + proposal.macro() + "'"));
                return other;
            }
        }
        return sources;
    }

    private static long errors(Sources sources) {
        Diagnostics found = new Diagnostics();
        long refusals = 0;
        try {
            new Languages(sources).read(found, Progress.NONE);
        } catch (BadInputException refused) {
            refusals++;
        }
        return refusals
                + found.all().stream()
                        .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                        .count();
    }
}
