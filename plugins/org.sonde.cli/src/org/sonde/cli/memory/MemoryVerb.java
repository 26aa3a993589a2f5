package org.sonde.cli.memory;

import org.sonde.cli.verb.VerbGroup;
import picocli.CommandLine.Command;

/** {@code sonde memory}. */
@Command(
        name = "memory",
        description = "Test a memory, write its self-test, and allocate its spares.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        subcommands = {
            MemoryCoverage.class,
            MemoryRun.class,
            MemoryBist.class,
            MemoryRepair.class,
            MemoryRate.class,
            MemoryOnline.class
        },
        footer = {
            "  sonde memory repair examples/memory/fails.csv --spare-rows 2 --spare-columns 3 -o map.svg",
            "  sonde memory bist examples/dct -o march_bist.v"
        })
public final class MemoryVerb extends VerbGroup {}
