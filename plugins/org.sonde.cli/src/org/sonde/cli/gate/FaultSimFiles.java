package org.sonde.cli.gate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Writes;
import org.sonde.core.files.AtomicFiles;
import org.sonde.gate.sim.DetectionTables;
import org.sonde.gate.sim.Job;
import org.sonde.gate.sim.Shard;
import picocli.CommandLine.Option;

/** The options of {@code sonde faultsim} that write its results, split a run and join it again. */
final class FaultSimFiles {
    @Writes(OutputKind.TABLE)
    @Option(names = "-o", paramLabel = "FILE.csv", description = "Write each fault with the pattern that detects it.")
    Path table;

    @Option(names = "--no-drop", description = "Find every pattern that detects a fault, not only the first.")
    boolean keepsAll;

    @Writes(OutputKind.TABLE)
    @Option(names = "--curve", paramLabel = "FILE.csv", description = "Write the coverage after each useful pattern.")
    Path curve;

    @Option(names = "--shard", paramLabel = "K/N", description = "Simulate only the K-th of N parts of the faults.")
    String shard;

    @Writes(OutputKind.TABLE)
    @Option(names = "--save", paramLabel = "FILE", description = "Save this shard's result for --merge.")
    Path save;

    @Option(
            names = "--merge",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Take the result from all the saved shards, and simulate nothing.")
    List<Path> merge = new ArrayList<>();

    Shard shard() {
        return shard == null ? Shard.WHOLE : Shard.parse(shard);
    }

    boolean isUnused() {
        return outputs().isEmpty() && !keepsAll && shard == null && merge.isEmpty();
    }

    private List<Path> outputs() {
        List<Path> outputs = new ArrayList<>(Arrays.asList(table, curve, save));
        outputs.removeAll(Collections.singleton(null));
        return outputs;
    }

    void check() {
        Usage.require(merge.isEmpty() || shard == null && save == null, "--merge goes with neither --shard nor --save");
    }

    /** Returns what was written. An incomplete shard is not, as a merge would take it for whole. */
    List<Path> write(Job job, int[] allFaults, boolean complete) {
        List<Path> written = outputs();
        if (table != null) {
            AtomicFiles.write(table, DetectionTables.faults(job));
        }
        if (curve != null) {
            AtomicFiles.write(curve, DetectionTables.curve(job.detections()));
        }
        if (save != null && complete) {
            shard().save(save, allFaults, job);
        } else {
            written.remove(save);
        }
        return written;
    }
}
