package org.sonde.cli;

import java.util.List;

/** Every verb of the command line, in the order of the help. */
final class Verbs {
    static final List<Class<? extends Verb>> ALL = List.of(
            Analyze.class,
            Suggest.class,
            ReplayVerb.class,
            Diagnose.class,
            GraphVerb.class,
            Fsm.class,
            FaultSim.class,
            Atpg.class,
            Dft.class,
            FunctionVerb.class,
            MemoryVerb.class,
            ReportVerb.class,
            Lsp.class,
            Completion.class);

    private Verbs() {}
}
