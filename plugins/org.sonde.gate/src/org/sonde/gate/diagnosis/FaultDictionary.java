package org.sonde.gate.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.pattern.Responses;
import org.sonde.gate.sim.GateQueue;
import org.sonde.gate.sim.WordSimulator;
import org.sonde.rtl.value.Response;

/** The full dictionary of some faults as a TAB matrix: a row for each pattern and output, and a column for each fault. */
final class FaultDictionary {
    /** The patterns of a block in which a fault changes an output. */
    private record Effect(int column, long patterns) {}

    private final Netlist netlist;
    private final int[] faults;
    private final FailureLog log;
    private final WordSimulator good;
    private final GateQueue queue;
    /** Where the faulty circuit differs from the good one. */
    private final long[] errors;

    private final int[] changed;
    private final List<List<Effect>> effects = new ArrayList<>();
    private final TabMatrix.Builder rows;
    private final boolean namesOutputs;

    private FaultDictionary(Netlist netlist, int[] faults, FailureLog log) {
        this.netlist = netlist;
        this.faults = faults;
        this.log = log;
        good = new WordSimulator(netlist);
        queue = new GateQueue(netlist.gateCount());
        errors = new long[netlist.gateCount()];
        changed = new int[errors.length];
        IntStream.range(0, netlist.outputCount()).forEach(output -> effects.add(new ArrayList<>()));
        rows = new TabMatrix.Builder(Arrays.stream(faults)
                .mapToObj(fault -> StuckAt.name(netlist, fault))
                .toList());
        namesOutputs = log.failures().values().stream().anyMatch(outputs -> !outputs.isEmpty());
    }

    static TabMatrix of(Netlist netlist, int[] faults, PatternSet patterns, FailureLog log, Progress progress) {
        FaultDictionary dictionary = new FaultDictionary(netlist, faults, log);
        for (int block = 0; block < patterns.blockCount(); block++) {
            dictionary.good.load(patterns.ones(block));
            dictionary.effects.forEach(List::clear);
            for (int column = 0; column < faults.length; column++) {
                progress.working("Simulating the suspects");
                dictionary.follow(column);
            }
            for (int pattern = block * Long.SIZE;
                    pattern < Math.min(patterns.size(), (block + 1) * Long.SIZE);
                    pattern++) {
                dictionary.addRows(pattern);
            }
        }
        return dictionary.rows.build();
    }

    /** The simulator tells only whether some output differs, so the error is followed to each of them here. */
    private void follow(int column) {
        int line = StuckAt.line(faults[column]);
        int pin = netlist.pinOfLine(line);
        int gate = pin < 0 ? line : netlist.reader(pin);
        long detecting = good.detecting(faults[column]);
        if (gate < 0) {
            effects.get(netlist.sinkOf(pin)).add(new Effect(column, detecting));
            return;
        }
        int changes = 0;
        queue.add(gate);
        while (!queue.isEmpty()) {
            int next = queue.poll();
            errors[next] = next == gate ? detecting : faultyValue(next) ^ good.value(next);
            changed[changes++] = next;
            for (int i = 0; i < netlist.fanoutCount(next) && errors[next] != 0; i++) {
                int fanout = netlist.fanoutPin(next, i);
                if (netlist.reader(fanout) < 0) {
                    effects.get(netlist.sinkOf(fanout)).add(new Effect(column, errors[next]));
                } else {
                    queue.add(netlist.reader(fanout));
                }
            }
        }
        while (changes > 0) {
            errors[changed[--changes]] = 0;
        }
    }

    private long faultyValue(int gate) {
        int controlling = netlist.type(gate).controlling();
        long result = controlling == 0 ? -1L : 0;
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            long input = good.value(netlist.fanin(gate, i)) ^ errors[netlist.fanin(gate, i)];
            result = controlling < 0 ? result ^ input : controlling == 0 ? result & input : result | input;
        }
        return result ^ -(long) netlist.type(gate).inversion();
    }

    private void addRows(int pattern) {
        BitSet failed = log.failures().get(pattern);
        boolean whole = failed == null ? !namesOutputs : failed.isEmpty();
        BitSet cells = new BitSet();
        for (int output = 0; output < effects.size(); output++) {
            for (Effect effect : effects.get(output)) {
                if ((effect.patterns >>> pattern & 1) != 0) {
                    cells.set(effect.column);
                }
            }
            if (!whole) {
                addRow(pattern, output, cells, failed != null && failed.get(output));
                cells.clear();
            }
        }
        if (whole) {
            addRow(pattern, -1, cells, failed != null);
        }
    }

    private void addRow(int pattern, int output, BitSet cells, boolean failed) {
        if (failed) {
            rows.add(
                    "pattern " + (pattern + 1),
                    output < 0 ? "" : Responses.name(netlist, output),
                    cells,
                    Response.FAILED);
        } else if (!cells.isEmpty()) {
            rows.tally(() -> "pattern " + (pattern + 1), "", cells, Response.PASSED, 1);
        }
    }
}
