package org.sonde.simulation.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;

/** Runs a bench again and writes one instance's ports as a VCD file, so that the run can be held to recorded values. */
public final class PortRecorder {
    /** The instance's name in the file. */
    public static final String SCOPE = "dut";

    private static final String[] UNITS = {"s", "ms", "us", "ns", "ps", "fs"};

    private PortRecorder() {}

    public static void record(BenchRun run, Scope instance, Path file, Progress progress) throws IOException {
        CheckedBench bench = run.bench();
        Simulator simulator =
                Benches.simulator(new Lowering(bench.design()), bench.settings.timing(), bench.settings.setup());
        List<Signal> ports = bench.design().signals().stream()
                .filter(signal -> signal.scope() == instance
                        && signal.direction() != Signal.Direction.NONE
                        && !signal.isTemporary()
                        && !signal.shape().isArray())
                .toList();
        Map<Integer, Integer> portsBySlot = new HashMap<>();
        for (int port = 0; port < ports.size(); port++) {
            for (int slot = simulator.store().slot(ports.get(port), 0);
                    slot < simulator.store().slot(ports.get(port), 1);
                    slot++) {
                portsBySlot.put(slot, port);
            }
        }
        BitSet watched = new BitSet();
        portsBySlot.keySet().forEach(watched::set);
        BitSet changed = new BitSet();
        changed.set(0, ports.size());
        simulator.onChange(slot -> {
            if (watched.get(slot)) {
                changed.set(portsBySlot.get(slot));
            }
        });
        Value[] last = new Value[ports.size()];
        long end = run.simulator().time();
        try (Writer out = Files.newBufferedWriter(file)) {
            writeHeader(ports, bench.settings.timing().tickExponent(), out);
            for (long time = 0; time <= end; time = simulator.nextEventTime()) {
                progress.working("Recording the run");
                simulator.advanceTo(time);
                simulator.settle();
                if (!changed.isEmpty() || time == end) {
                    out.write("#" + time + "\n");
                }
                for (int port = changed.nextSetBit(0); port >= 0; port = changed.nextSetBit(port + 1)) {
                    Value value = simulator.read(ports.get(port));
                    if (!value.equals(last[port])) {
                        last[port] = value;
                        out.write("b" + value.binary() + " p" + port + "\n");
                    }
                }
                changed.clear();
            }
        }
    }

    private static void writeHeader(List<Signal> ports, int tickExponent, Writer out) throws IOException {
        int unit = (2 - tickExponent) / 3;
        out.write("$timescale 1" + "0".repeat(3 * unit + tickExponent) + UNITS[unit] + " $end\n");
        out.write("$scope module " + SCOPE + " $end\n");
        for (int port = 0; port < ports.size(); port++) {
            out.write("$var wire " + ports.get(port).width() + " p" + port + " "
                    + ports.get(port).name() + " $end\n");
        }
        out.write("$upscope $end\n$enddefinitions $end\n");
    }
}
