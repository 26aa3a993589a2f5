package org.sonde.cli.dft;

import org.sonde.cli.verb.VerbGroup;
import picocli.CommandLine.Command;

/** {@code sonde dft}. */
@Command(
        name = "dft",
        description = "Design for test: measures, test points, scan, logic self-test and directed inputs.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        subcommands = {
            DftCheck.class,
            DftMeasure.class,
            DftPoints.class,
            DftScan.class,
            DftBist.class,
            DftActivate.class
        },
        footer = {
            "  sonde dft check examples/dft/timer.v",
            "  sonde dft points examples/netlist/match.bench --count 4 -o match_points.v",
            "  sonde dft activate examples/receiver"
        })
public final class Dft extends VerbGroup {}
