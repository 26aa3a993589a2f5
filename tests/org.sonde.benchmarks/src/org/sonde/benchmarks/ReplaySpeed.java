package org.sonde.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;

/** Times a warm replay against Icarus Verilog's vvp on the same run. Arguments: the design's folder, and optionally vvp. */
public final class ReplaySpeed {
    private static final int CLOCKS = Integer.getInteger("clocks", 100_000);
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    private ReplaySpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (Workload workload = new Workload(arguments)) {
            double plain = Double.MAX_VALUE;
            double dumping = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                plain = Math.min(plain, workload.simulate(CLOCKS, false));
                dumping = Math.min(dumping, workload.simulate(CLOCKS, true));
            }
            Replay.Result result = workload.replay(true);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d clocks, %d MB of waveform, %d values compared; least CPU time of %d rounds%n",
                    workload.top,
                    CLOCKS,
                    Files.size(workload.wave()) / 1_000_000,
                    result.compared(),
                    ROUNDS);
            System.out.printf(Locale.ROOT, "vvp            %6.2f s, and %.2f s while dumping%n", plain, dumping);
            print("replay", best(() -> workload.replay(false)), plain, dumping);
            print("re-simulation", best(() -> simulateAgain(result)), plain, dumping);
        }
    }

    private static void simulateAgain(Replay.Result result) {
        Simulator simulator = result.setup().newSimulator();
        for (int step = 0; step < result.stimulus().size(); step++) {
            result.stimulus().play(step, simulator);
        }
        if (!Arrays.equals(simulator.store().bits, result.simulator().store().bits)) {
            throw new IllegalStateException("the second simulation ends in another state");
        }
    }

    private static double best(Runnable job) {
        return IntStream.range(0, ROUNDS)
                .mapToDouble(round -> Workload.seconds(job))
                .min()
                .orElseThrow();
    }

    private static void print(String name, double seconds, double plain, double dumping) {
        System.out.printf(
                Locale.ROOT,
                "%-14s %6.2f s: %.1f times as fast as vvp, and %.1f times as fast as vvp dumping%n",
                name,
                seconds,
                plain / seconds,
                dumping / seconds);
    }
}
