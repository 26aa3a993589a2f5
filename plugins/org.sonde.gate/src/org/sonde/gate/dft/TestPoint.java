package org.sonde.gate.dft;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder.Net;

/** A test point on the net of a gate. With the new input {@code test_mode} at 0, none has any effect. */
public record TestPoint(int gate, Kind kind) {
    /** What a point does in test mode. */
    public enum Kind {
        /** The net is a bit of {@code test_out} too. */
        OBSERVE("observe"),
        /** A bit of {@code test_in} forces the net's loads to 0. */
        FORCE_0("force 0"),
        FORCE_1("force 1"),
        /** The net is observed, and its loads get a bit of {@code test_in} in its place. */
        CUT("cut");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** The share of the nets that the published rule takes for each measure. */
    public static final double PUBLISHED_SHARE = 0.03;

    /** The cuts that the published rule chooses. */
    public static List<TestPoint> byRule(Netlist netlist, Tadatpg.Mode mode) {
        return Arrays.stream(new Tadatpg(netlist, mode).weakest(PUBLISHED_SHARE))
                .mapToObj(gate -> new TestPoint(gate, Kind.CUT))
                .toList();
    }

    /** The bits of the new ports are numbered in the order of the points. */
    public static Netlist insert(Netlist netlist, List<TestPoint> points) {
        return rewrite(netlist, points).build(Map.of());
    }

    static Rewrite rewrite(Netlist netlist, List<TestPoint> points) {
        Rewrite rewrite = new Rewrite(netlist);
        Net mode = points.stream().allMatch(point -> point.kind == Kind.OBSERVE) ? null : rewrite.input("test_mode");
        Rewrite.Select select = points.stream().anyMatch(point -> point.kind == Kind.CUT) ? rewrite.select(mode) : null;
        String in = rewrite.name("test_in");
        String out = rewrite.name("test_out");
        int inputs = 0;
        int outputs = 0;
        for (TestPoint point : points) {
            if (point.kind == Kind.OBSERVE || point.kind == Kind.CUT) {
                rewrite.output(out + "[" + outputs++ + "]", rewrite.driven[point.gate]);
            }
            if (point.kind != Kind.OBSERVE) {
                Net pin = rewrite.builder.input(rewrite.builder.net(in + "[" + inputs++ + "]"));
                Net net = rewrite.read[point.gate];
                rewrite.read[point.gate] = switch (point.kind) {
                    case FORCE_0 -> rewrite.gate(GateType.AND, net, rewrite.gate(GateType.NAND, mode, pin));
                    case FORCE_1 -> rewrite.gate(GateType.OR, net, rewrite.gate(GateType.AND, mode, pin));
                    default -> rewrite.choose(select, pin, net);
                };
            }
        }
        return rewrite;
    }

    /** The circuit as the source analyses it: each net's driver is an output, and its loads read a new input, {@code L.1}. */
    public static Netlist cutOpen(Netlist netlist, int... gates) {
        Rewrite rewrite = new Rewrite(netlist);
        for (int gate : gates) {
            rewrite.builder.output(netlist.name(gate), rewrite.driven[gate]);
            rewrite.read[gate] = rewrite.input(netlist.name(gate) + ".1");
        }
        return rewrite.build(Map.of());
    }
}
