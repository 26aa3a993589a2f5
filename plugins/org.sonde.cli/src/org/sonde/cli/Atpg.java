package org.sonde.cli;

import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import picocli.CommandLine.Command;

@Command(name = "atpg", hidden = true)
final class Atpg extends Verb {
    @Override
    Result run(Diagnostics diagnostics, Progress progress) {
        throw Problem.USAGE.nowhere("this release has no atpg").refusal();
    }
}
