package org.sonde.cli;

import picocli.CommandLine.Command;

/** {@code sonde dft}. */
@Command(
        name = "dft",
        description = "Design for test: measures, test points, scan, logic self-test and directed inputs.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        subcommands = {DftMeasure.class, DftPoints.class, DftScan.class, DftBist.class},
        footer = {"  sonde dft measure examples/netlist/counter.bench"})
final class Dft extends VerbGroup {}
