package org.sonde.cli.function;

import org.sonde.cli.verb.VerbGroup;
import picocli.CommandLine.Command;

/** {@code sonde function}. */
@Command(
        name = "function",
        description = "Derive tests and fault tables for one Boolean function.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        subcommands = {
            FunctionTests.class,
            FunctionDerivatives.class,
            FunctionFaults.class,
            FunctionSequencer.class,
            FunctionSimulate.class
        },
        footer = {
            "  sonde function test 10001001",
            "  sonde function derivatives '!x2 !x3 + x1 x2 x3'",
            "  sonde function test examples/function/alarm.v --signal ring --method pairs"
        })
public final class FunctionVerb extends VerbGroup {}
