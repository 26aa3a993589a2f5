package org.sonde.gate.pattern;

import java.util.ArrayList;
import java.util.List;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.sim.WordSimulator;

/** What a good circuit answers to patterns, and what a tester calls the places where it looks. */
public final class Responses {
    private Responses() {}

    /** For each fully specified pattern of the full-scan view, a 0 or 1 for each output and then each flip-flop's next state. */
    public static List<String> of(Netlist netlist, PatternSet patterns) {
        if (patterns.hasUnknowns()) {
            throw new IllegalArgumentException("a pattern has an unknown value");
        }
        Netlist view = netlist.fullScan();
        WordSimulator simulator = new WordSimulator(view);
        List<String> responses = new ArrayList<>();
        char[] response = new char[view.outputCount()];
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            if (pattern % Long.SIZE == 0) {
                simulator.load(patterns.ones(pattern / Long.SIZE));
            }
            for (int sink = 0; sink < response.length; sink++) {
                response[sink] = (char) ('0' + (simulator.value(view.output(sink)) >>> pattern & 1));
            }
            responses.add(new String(response));
        }
        return responses;
    }

    /** An output's name, or {@code q/D} for the next state of flip-flop q. */
    public static String name(Netlist netlist, int sink) {
        return netlist.sinkName(sink) + (netlist.isStateSink(sink) ? "/D" : "");
    }
}
