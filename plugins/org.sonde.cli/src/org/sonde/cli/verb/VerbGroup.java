package org.sonde.cli.verb;

import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A verb that only leads to its subcommands. */
public abstract class VerbGroup extends Verb {
    @Spec
    CommandSpec spec;

    @Override
    public final Result run(Diagnostics diagnostics, Progress progress) {
        throw new ParameterException(
                spec.commandLine(),
                "name a command: " + String.join(", ", spec.subcommands().keySet()));
    }
}
