package org.sonde.gate.measure;

import java.util.Arrays;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.sim.GateQueue;

/**
 * Goldstein's SCOAP measures: the effort to set each net to 0 or 1, and to observe each line. Larger is harder. The
 * combinational measures count assignments to nets, and the sequential ones count clocks. The clock is an input, and a
 * flip-flop's initial value is as easy as an input's.
 */
public final class Scoap {
    /** The cost of what cannot be done. Other costs stop growing just below it, and any two can be added safely. */
    public static final int IMPOSSIBLE = 1_000_000_000;

    private final Netlist netlist;
    private final int perGate;
    private final int perFlipFlop;
    /** By twice the gate, plus the value. */
    private final int[] control;
    /** By stem, then by pin. */
    private final int[] observe;

    private final GateQueue queue;
    private final int[] waitingFlipFlops;
    private int waiting;

    private Scoap(Netlist netlist, int perGate, int perFlipFlop) {
        this.netlist = netlist;
        this.perGate = perGate;
        this.perFlipFlop = perFlipFlop;
        control = new int[2 * netlist.gateCount()];
        observe = new int[netlist.lineLimit()];
        queue = new GateQueue(netlist.gateCount());
        waitingFlipFlops = new int[2 * netlist.flipFlopCount()];
        controlAll();
        observeAll();
    }

    /** CC0, CC1 and CO. A flip-flop costs the two edges of its clock. */
    public static Scoap combinational(Netlist netlist) {
        return new Scoap(netlist, 1, 2);
    }

    /** SC0, SC1 and SO. */
    public static Scoap sequential(Netlist netlist) {
        return new Scoap(netlist, 0, 1);
    }

    public int controllability(int gate, int value) {
        return control[2 * gate + value];
    }

    /** Of a gate's stem, or of any {@link Netlist} line. */
    public int observability(int line) {
        return observe[line];
    }

    /** Of the clock pin of flip-flop {@code k}: it shows only when the flip-flop has to change. */
    public int clockObservability(int k) {
        int q = netlist.inputCount() + k;
        int d = netlist.nextState(k);
        int change = Math.min(add(control[2 * q], control[2 * d + 1]), add(control[2 * q + 1], control[2 * d]));
        return add(add(observe[q], perFlipFlop), change);
    }

    /** The effort to excite and observe a {@link StuckAt} fault. */
    public int difficulty(int fault) {
        int line = StuckAt.line(fault);
        return add(controllability(netlist.netOfLine(line), 1 - StuckAt.value(fault)), observe[line]);
    }

    /** The decimal logarithm of the total difficulty of the faults that are not impossible. */
    public double testabilityIndex() {
        long total = Arrays.stream(StuckAt.all(netlist))
                .map(this::difficulty)
                .filter(cost -> cost < IMPOSSIBLE)
                .asLongStream()
                .sum();
        return Math.log10(Math.max(1, total));
    }

    private static int add(int a, int b) {
        return a == IMPOSSIBLE || b == IMPOSSIBLE ? IMPOSSIBLE : Math.min(a + b, IMPOSSIBLE - 1);
    }

    /** Sweeps until nothing gets easier. After the first sweep, only what a flip-flop has changed is looked at. */
    private void controlAll() {
        Arrays.fill(control, IMPOSSIBLE);
        Arrays.fill(control, 0, 2 * netlist.inputCount(), perGate);
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            if (netlist.initial(k) != Ternary.X) {
                control[2 * (netlist.inputCount() + k) + netlist.initial(k)] = perGate;
            }
            waitingFlipFlops[waiting++] = k;
        }
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            queue.add(gate);
        }
        do {
            while (!queue.isEmpty()) {
                controlGate(queue.poll());
            }
            while (waiting > 0) {
                int k = waitingFlipFlops[--waiting];
                int d = netlist.nextState(k);
                lower(netlist.inputCount() + k, add(control[2 * d], perFlipFlop), add(control[2 * d + 1], perFlipFlop));
            }
        } while (!queue.isEmpty());
    }

    private void controlGate(int gate) {
        GateType type = netlist.type(gate);
        int controlling = type.controlling();
        int zero = controlling == 0 ? IMPOSSIBLE : 0;
        int one = controlling == 0 ? 0 : IMPOSSIBLE;
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            int low = controllability(netlist.fanin(gate, i), 0);
            int high = controllability(netlist.fanin(gate, i), 1);
            if (controlling < 0) {
                int odd = Math.min(add(zero, high), add(one, low));
                zero = Math.min(add(zero, low), add(one, high));
                one = odd;
            } else {
                zero = controlling == 0 ? Math.min(zero, low) : add(zero, low);
                one = controlling == 0 ? add(one, high) : Math.min(one, high);
            }
        }
        boolean inverts = type.inversion() == 1;
        lower(gate, add(inverts ? one : zero, perGate), add(inverts ? zero : one, perGate));
    }

    private void lower(int gate, int zero, int one) {
        if (zero >= control[2 * gate] && one >= control[2 * gate + 1]) {
            return;
        }
        control[2 * gate] = Math.min(zero, control[2 * gate]);
        control[2 * gate + 1] = Math.min(one, control[2 * gate + 1]);
        for (int i = 0; i < netlist.fanoutCount(gate); i++) {
            int pin = netlist.fanoutPin(gate, i);
            if (netlist.reader(pin) >= 0) {
                queue.add(netlist.reader(pin));
            } else if (netlist.sinkOf(pin) >= netlist.outputCount()) {
                waitingFlipFlops[waiting++] = netlist.sinkOf(pin) - netlist.outputCount();
            }
        }
    }

    /** Here the queue counts the gates from the last. */
    private void observeAll() {
        Arrays.fill(observe, IMPOSSIBLE);
        for (int output = 0; output < netlist.outputCount(); output++) {
            observePin(netlist.sinkPin(output), 0);
        }
        while (!queue.isEmpty()) {
            while (!queue.isEmpty()) {
                observeInputs(netlist.gateCount() - 1 - queue.poll());
            }
            while (waiting > 0) {
                int k = waitingFlipFlops[--waiting];
                observePin(
                        netlist.sinkPin(netlist.outputCount() + k),
                        add(observe[netlist.inputCount() + k], perFlipFlop));
            }
        }
    }

    private void observeInputs(int gate) {
        GateType type = netlist.type(gate);
        if (type == GateType.DFF) {
            waitingFlipFlops[waiting++] = gate - netlist.inputCount();
        }
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            int cost = add(observe[gate], perGate);
            for (int side = 0; side < netlist.faninCount(gate); side++) {
                cost = side == i ? cost : add(cost, opening(netlist.fanin(gate, side), type.controlling()));
            }
            observePin(netlist.firstPin(gate) + i, cost);
        }
    }

    private int opening(int side, int controlling) {
        return controlling < 0
                ? Math.min(control[2 * side], control[2 * side + 1])
                : controllability(side, 1 - controlling);
    }

    private void observePin(int pin, int cost) {
        observe[netlist.gateCount() + pin] = cost;
        if (cost < observe[netlist.driver(pin)]) {
            observe[netlist.driver(pin)] = cost;
            queue.add(netlist.gateCount() - 1 - netlist.driver(pin));
        }
    }
}
