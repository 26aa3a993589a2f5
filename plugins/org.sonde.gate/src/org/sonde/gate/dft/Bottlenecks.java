package org.sonde.gate.dft;

import java.util.stream.Stream;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.measure.Cop;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Guesses where a test point would help some faults most. Each fault's need flows forward along the paths that observe it, and
 * backward through the values that excite it and open those paths. A point gains where much need meets a small COP probability.
 * This is the gradient method of Seiss, Trouborst and Schulz (1991), on logarithms of probabilities.
 */
final class Bottlenecks {
    private static final double TINY = 1e-300;

    private final Netlist view;
    private final Cop cop;
    /** By gate: the faults whose effects pass it, and those that need it at 0 and at 1. */
    private final Flow[] passing;

    private final Flow[][] needing;

    /** A number of faults, and the sum of the logarithms of how much likelier they must become. */
    private static final class Flow {
        double faults;
        double need;

        void add(Flow other, double share) {
            faults += other.faults * share;
            need += other.need * share;
        }

        double gain(double factor) {
            return Math.min(need, faults * Math.log(factor));
        }
    }

    Bottlenecks(Netlist view, int[] faults, int patterns) {
        this.view = view;
        cop = Cop.of(view);
        passing = flows(view.gateCount());
        needing = new Flow[][] {flows(view.gateCount()), flows(view.gateCount())};
        Flow own = new Flow();
        own.faults = 1;
        for (int fault : faults) {
            // It was missed, so it has some need even where COP, which is blind to reconvergence, sees none.
            own.need = Math.max(2, Math.log(10 / (patterns * Math.max(TINY, cop.detection(fault)))));
            int line = StuckAt.line(fault);
            needing[1 - StuckAt.value(fault)][view.netOfLine(line)].add(own, 1);
            if (view.pinOfLine(line) < 0) {
                passing[line].add(own, 1);
            } else {
                enter(view.pinOfLine(line), own, 1);
            }
        }
        for (int gate = 0; gate < view.gateCount(); gate++) {
            passOn(gate);
        }
        for (int gate = view.gateCount() - 1; gate >= view.sourceCount(); gate--) {
            justify(gate, 0);
            justify(gate, 1);
        }
    }

    private static Flow[] flows(int count) {
        return Stream.generate(Flow::new).limit(count).toArray(Flow[]::new);
    }

    private void passOn(int gate) {
        double all = 0;
        for (int i = 0; i < view.fanoutCount(gate); i++) {
            all += observed(view.gateCount() + view.fanoutPin(gate, i));
        }
        for (int i = 0; i < view.fanoutCount(gate) && passing[gate].faults > 0; i++) {
            int pin = view.fanoutPin(gate, i);
            enter(pin, passing[gate], observed(view.gateCount() + pin) / all);
        }
    }

    private void enter(int pin, Flow flow, double share) {
        int gate = view.reader(pin);
        if (gate < 0) {
            return;
        }
        passing[gate].add(flow, share);
        int controlling = view.type(gate).controlling();
        for (int side = view.firstPin(gate); side < view.firstPin(gate + 1) && controlling >= 0; side++) {
            needing[1 - controlling][view.driver(side)].add(flow, side == pin ? 0 : share);
        }
    }

    private void justify(int gate, int value) {
        GateType type = view.type(gate);
        int wanted = value ^ type.inversion();
        int inputs = view.faninCount(gate);
        double all = 0;
        for (int i = 0; i < inputs; i++) {
            all += chance(view.fanin(gate, i), wanted);
        }
        boolean needsAll = inputs == 1 || type.controlling() == 1 - wanted;
        for (int i = 0; i < inputs; i++) {
            int input = view.fanin(gate, i);
            needing[wanted][input].add(needing[value][gate], needsAll ? 1 : chance(input, wanted) / all);
        }
    }

    private double chance(int gate, int value) {
        return Math.max(TINY, cop.probability(gate, value));
    }

    private double observed(int line) {
        return Math.max(TINY, cop.observability(line));
    }

    double gain(int gate, TestPoint.Kind kind) {
        if (kind == TestPoint.Kind.OBSERVE) {
            return passing[gate].gain(1 / observed(gate));
        }
        int value = kind == TestPoint.Kind.FORCE_1 ? 1 : 0;
        return needing[value][gate].gain(0.75 + 0.25 / chance(gate, value));
    }
}
