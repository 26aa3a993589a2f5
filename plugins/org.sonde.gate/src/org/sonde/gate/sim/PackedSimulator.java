package org.sonde.gate.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The default engine wherever values may be unknown: for sequential circuits, and for patterns with X.
 *
 * <p>After the {@link FaultScreen}, each thread takes a share of the faults through blocks of 64 cycles. A fault whose
 * state is good is first simulated for all 64 cycles at once, which tells when it reaches a sink. Only those that reach
 * a flip-flop are packed into {@link FaultGroup}s, and simulated cycle by cycle while they are active. The packing follows
 * PROOFS, and the separate treatment of faults with a good state follows HOPE.
 */
final class PackedSimulator {
    private static final int BYTES_PER_NODE = 200;
    private static final int SHARE = 128;
    private static final int FAULTS_BETWEEN_REPORTS = 4096;

    private final Job job;
    private final FoldedNetlist graph;
    private final GoodMachine good;
    private final Rails machines;
    private final Team team;
    private final boolean reports;
    private final List<FaultyMachine> live;

    private PackedSimulator(
            Job job, FoldedNetlist graph, GoodMachine good, List<FaultyMachine> live, Team team, boolean reports) {
        this.job = job;
        this.graph = graph;
        this.live = live;
        this.team = team;
        this.reports = reports;
        this.good = good;
        machines = new Rails(graph);
    }

    static void run(Job job) {
        FoldedNetlist graph = new FoldedNetlist(job.netlist(), false);
        GoodMachine good = new GoodMachine(graph, job.patterns());
        FaultScreen screen = screen(job, graph, good);
        FaultyMachine[] suspects = neighboursTogether(job, graph, screen);
        int shares = (suspects.length + SHARE - 1) / SHARE;
        int threads = Team.affordable(Math.min(job.threads(), shares), (long) BYTES_PER_NODE * graph.nodeCount);
        Team.run(threads, job.progress(), (index, team) -> {
            List<FaultyMachine> share = new ArrayList<>();
            for (int i = 0; i < suspects.length; i++) {
                if (i / SHARE % threads == index) {
                    share.add(suspects[i]);
                }
            }
            new PackedSimulator(job, graph, index == 0 ? good : new GoodMachine(good), share, team, index == 0)
                    .simulate(screen);
        });
    }

    private static FaultScreen screen(Job job, FoldedNetlist graph, GoodMachine good) {
        int blocks = job.patterns().blockCount();
        for (int block = 0; block < blocks; block++) {
            job.progress().working("simulating the good circuit");
            good.simulate(block);
        }
        FaultScreen screen = new FaultScreen(graph, blocks);
        for (int block = blocks - 1; block >= 0; block--) {
            job.progress().working("looking for faults that cannot be detected");
            good.simulate(block);
            screen.trace(block, good.rails.words, job.patterns().mask(block));
        }
        return screen;
    }

    /** Faults that are close disturb the same gates, so one evaluation serves many lanes. */
    private static FaultyMachine[] neighboursTogether(Job job, FoldedNetlist graph, FaultScreen screen) {
        int[] faults = job.faults();
        long[] keys = new long[faults.length];
        int count = 0;
        for (int i = 0; i < faults.length; i++) {
            if (screen.hopelessFrom(faults[i]) > 0) {
                keys[count++] = (long) graph.place(faults[i]) << 32 | i;
            }
        }
        Arrays.sort(keys, 0, count);
        FaultyMachine[] machines = new FaultyMachine[count];
        for (int i = 0; i < count; i++) {
            machines[i] = new FaultyMachine(graph, (int) keys[i], faults[(int) keys[i]]);
        }
        return machines;
    }

    private void simulate(FaultScreen screen) {
        for (int block = 0;
                block < job.patterns().blockCount() && !live.isEmpty() && goesOn(block * Long.SIZE);
                block++) {
            good.simulate(block);
            List<FaultGroup> groups = pack(block);
            int cycles = groups.isEmpty() ? 0 : Long.bitCount(job.patterns().mask(block));
            for (int cycle = 0; cycle < cycles && goesOn(block * Long.SIZE + cycle); cycle++) {
                spread(good.rails.words, cycle, machines.words);
                for (FaultGroup group : groups) {
                    group.clock(machines, block * Long.SIZE + cycle, job.detections());
                }
            }
            for (FaultGroup group : groups) {
                group.unpack();
            }
            int next = block + 1;
            live.removeIf(machine ->
                    !job.detections().isOpen(machine.index, next * Long.SIZE) || !screen.hasHope(machine, next));
        }
    }

    private boolean goesOn(int pattern) {
        if (reports) {
            job.reached(pattern);
        }
        return !team.isStopped();
    }

    /** Gives every lane the good values of one cycle. */
    private static void spread(long[] cycles, int cycle, long[] lanes) {
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = 0 - (cycles[i] >>> cycle & 1);
        }
    }

    private List<FaultGroup> pack(int block) {
        List<FaultyMachine> active = new ArrayList<>();
        for (int i = 0; i < live.size() && (i % FAULTS_BETWEEN_REPORTS > 0 || goesOn(block * Long.SIZE)); i++) {
            if (probe(live.get(i), block)) {
                active.add(live.get(i));
            }
        }
        active.sort(Comparator.comparingInt(machine -> machine.lastFlipFlop));
        List<FaultGroup> groups = new ArrayList<>();
        int[] slots = new int[job.netlist().flipFlopCount()];
        for (int i = 0; i < active.size(); i += Long.SIZE) {
            groups.add(new FaultGroup(graph, active.subList(i, Math.min(active.size(), i + Long.SIZE)), slots));
        }
        return groups;
    }

    /** Finds the cycles in which a fault would show if its state were good. Returns whether it has to be packed. */
    private boolean probe(FaultyMachine machine, int block) {
        Rails rails = good.rails;
        long cycles = job.patterns().mask(block);
        machine.activeCycles = ~rails.words[machine.literal] & cycles;
        if (machine.stateSize > 0 || machine.activeCycles == 0) {
            return machine.stateSize > 0;
        }
        rails.inject(machine.literal, machine.firstEntry, machine.entries, cycles);
        rails.propagate();
        long detecting = 0;
        long latching = 0;
        for (int change = rails.firstChangedSink(); change < rails.changes; change++) {
            if (rails.changed[change] < graph.firstSink + job.netlist().outputCount()) {
                detecting |= rails.opposed(change);
            } else {
                latching |= rails.different(change);
                machine.lastFlipFlop =
                        rails.changed[change] - graph.firstSink - job.netlist().outputCount();
            }
        }
        rails.undo();
        // The state stays good up to the first cycle that latches a difference, that one included.
        job.detections().record(machine.index, block, detecting & (latching ^ latching - 1));
        machine.activeCycles = detecting | latching;
        return latching != 0 && job.detections().isOpen(machine.index, block * Long.SIZE + 63);
    }
}
