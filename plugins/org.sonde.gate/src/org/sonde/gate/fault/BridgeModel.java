package org.sonde.gate.fault;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;

/**
 * Shorts between two nets, of which neither depends on the other: both take their AND, or their OR. A fault's number is
 * twice its pair's, plus the value that wins.
 */
public final class BridgeModel implements FaultModel {
    private final Netlist netlist;
    /** The lower gate in the high half. */
    private final Set<Long> distinct = new HashSet<>();

    private final List<Long> pairs = new ArrayList<>();
    private final int[] visited;
    private final int[] work;
    private int searches;

    /** With no pairs yet. */
    public BridgeModel(Netlist netlist) {
        this.netlist = netlist;
        visited = new int[netlist.gateCount()];
        work = new int[netlist.gateCount()];
    }

    /** Without a layout, the nets that are sure to meet: those on neighbouring pins of a gate. */
    public static BridgeModel ofNeighbouringPins(Netlist netlist, Progress progress) {
        BridgeModel model = new BridgeModel(netlist);
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            progress.working("listing bridges");
            for (int i = 1; i < netlist.faninCount(gate); i++) {
                model.add(netlist.fanin(gate, i - 1), netlist.fanin(gate, i));
            }
        }
        return model;
    }

    /** Returns false, and adds nothing, if the short would close a loop. A pair that is given again counts once. */
    public boolean add(int a, int b) {
        if (dependsOn(Math.max(a, b), Math.min(a, b))) {
            return false;
        }
        long pair = (long) Math.min(a, b) << 32 | Math.max(a, b);
        if (distinct.add(pair)) {
            pairs.add(pair);
        }
        return true;
    }

    private boolean dependsOn(int late, int early) {
        searches++;
        int count = 0;
        work[count++] = late;
        while (count > 0) {
            int gate = work[--count];
            if (gate == early) {
                return true;
            }
            for (int i = 0; i < netlist.faninCount(gate) && netlist.level(gate) > netlist.level(early); i++) {
                int input = netlist.fanin(gate, i);
                if (visited[input] != searches) {
                    visited[input] = searches;
                    work[count++] = input;
                }
            }
        }
        return false;
    }

    @Override
    public Netlist netlist() {
        return netlist;
    }

    @Override
    public int[] all() {
        return IntStream.range(0, 2 * pairs.size()).toArray();
    }

    /** Such as {@code a+b/and}. */
    @Override
    public String name(int fault) {
        return netlist.name(other(fault)) + "+" + netlist.name(gate(fault)) + (fault % 2 == 0 ? "/and" : "/or");
    }

    @Override
    public int gate(int fault) {
        return pairs.get(fault / 2).intValue();
    }

    private int other(int fault) {
        return (int) (pairs.get(fault / 2) >> 32);
    }

    /** Where the nets differ, just the one with the losing value flips. */
    @Override
    public Detector detector(int fault) {
        int a = gate(fault);
        int b = other(fault);
        long winning = -(fault & 1);
        return good -> {
            long differ = good.value(a) ^ good.value(b);
            return good.observed(a, differ & (good.value(a) ^ winning))
                    | good.observed(b, differ & (good.value(b) ^ winning));
        };
    }

    @Override
    public Defect defect(int fault) {
        int a = gate(fault);
        int b = other(fault);
        return new Defect() {
            private byte shorted;

            @Override
            public void prepare(Supplier<byte[]> undisturbed) {
                byte[] values = undisturbed.get();
                shorted = Ternary.evaluate(
                        fault % 2 == 0 ? GateType.AND : GateType.OR, new byte[] {values[a], values[b]}, 2);
            }

            @Override
            public byte onLine(int line, byte driven) {
                return line == a || line == b ? shorted : driven;
            }
        };
    }
}
