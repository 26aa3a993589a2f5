package org.sonde.cli;

import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code sonde completion}. */
@Command(
        name = "completion",
        description = "Print a script with which bash or zsh completes commands and options.",
        footer = "  sonde completion > ~/.local/share/bash-completion/completions/sonde")
final class Completion extends Verb {
    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        CommandLine commands = new CommandLine(new Main(null, null));
        Verbs.ALL.forEach(commands::addSubcommand);
        Answer script = new Answer();
        AutoComplete.bash("sonde", commands).lines().forEach(script::line);
        return script;
    }
}
