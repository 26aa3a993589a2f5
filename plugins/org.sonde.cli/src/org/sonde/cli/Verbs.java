package org.sonde.cli;

import java.util.List;
import org.sonde.cli.analyze.Analyze;
import org.sonde.cli.analyze.GraphVerb;
import org.sonde.cli.dft.Dft;
import org.sonde.cli.diagnose.Diagnose;
import org.sonde.cli.diagnose.ReplayVerb;
import org.sonde.cli.fsm.Fsm;
import org.sonde.cli.function.FunctionVerb;
import org.sonde.cli.gate.Atpg;
import org.sonde.cli.gate.FaultSim;
import org.sonde.cli.memory.MemoryVerb;
import org.sonde.cli.suggest.Suggest;
import org.sonde.cli.tests.TestVerb;
import org.sonde.cli.verb.Verb;

/** Every verb of the command line, in the order of the help. */
final class Verbs {
    static final List<Class<? extends Verb>> ALL = List.of(
            Analyze.class,
            Suggest.class,
            TestVerb.class,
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
