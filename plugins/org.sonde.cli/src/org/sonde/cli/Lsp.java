package org.sonde.cli;

import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.lsp.SondeServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sonde lsp}. */
@Command(
        name = "lsp",
        description = "Serve an editor by the Language Server Protocol, on standard input and output.",
        footer = "  sonde lsp")
final class Lsp extends Verb {
    @Option(names = "--stdio", description = "Has no effect; some clients always give it.")
    boolean stdio;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        return new Answer().failedIf(!SondeServer.serve(System.in, System.out));
    }
}
