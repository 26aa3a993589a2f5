package org.sonde.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;

/** Records more than 1 GB, and replays it in the heap that -Xmx gives. Arguments: the design's folder, and optionally vvp. */
public final class ReplayMemory {
    private static final long BYTES = 1_100_000_000;
    private static final int SAMPLE_CLOCKS = 10_000;

    private ReplayMemory() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (Workload workload = new Workload(arguments)) {
            workload.simulate(SAMPLE_CLOCKS, true);
            long clocks = BYTES * SAMPLE_CLOCKS / Files.size(workload.wave());
            double dumping = workload.simulate(clocks, true);
            double replay = Workload.seconds(() -> workload.replay(false));
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d clocks, %d MB of waveform, replayed exactly in a heap of %d MB%n",
                    workload.top,
                    clocks,
                    Files.size(workload.wave()) / 1_000_000,
                    Runtime.getRuntime().maxMemory() / 1_000_000);
            System.out.printf(
                    Locale.ROOT,
                    "replay %.1f s of CPU time: %.1f times as fast as vvp dumping (%.1f s)%n",
                    replay,
                    dumping / replay,
                    dumping);
        }
    }
}
