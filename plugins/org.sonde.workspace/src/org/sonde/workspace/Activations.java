package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.range.Activator;
import org.sonde.gate.range.Blocks;
import org.sonde.gate.range.Driver;
import org.sonde.gate.range.RunCoverage;
import org.sonde.rtl.design.Design;

/** The blocks that a design's runs left uncovered, and the search for inputs that cover them. Use it on a {@link DeepStack}. */
public record Activations(Blocks blocks, Driver driver, RunCoverage coverage) {
    /** Replays the runs. With none, every branch is uncovered. */
    public static Activations of(Design design, List<Run> runs, Diagnostics diagnostics, Progress progress) {
        Blocks blocks = new Blocks(design);
        Driver driver = new Driver(blocks.original());
        RunCoverage coverage = new RunCoverage(blocks, driver);
        runs.forEach(run -> coverage.add(run.wave(), run.scope(), diagnostics, progress));
        return new Activations(blocks, driver, coverage);
    }

    public long branchCount() {
        return blocks.all().stream().filter(Blocks.Block::isConditional).count();
    }

    public List<Blocks.Block> uncovered() {
        return coverage.uncovered();
    }

    /** The assignments on a line, as one block for each instance and branch. The end of the file's path is enough. */
    public List<Blocks.Block> at(Path file, int line) {
        Path absolute = file.toAbsolutePath().normalize();
        Predicate<Path> isFile = path -> path.toAbsolutePath().normalize().equals(absolute) || path.endsWith(file);
        return blocks.all().stream()
                .flatMap(block -> block.on(isFile, line).stream())
                .toList();
    }

    public Activator.Result activate(List<Blocks.Block> wanted, Activator.Options options, Progress progress) {
        return wanted.isEmpty()
                ? new Activator.Result(List.of(), false)
                : new Activator(blocks, driver, options, progress).run(wanted, coverage);
    }
}
