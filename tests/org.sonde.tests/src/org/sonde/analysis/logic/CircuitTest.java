package org.sonde.analysis.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.measure.RandomStimulus;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.engine.Simulator;

class CircuitTest {
    /** The simulator shares no code with the gates. */
    @Test
    void theGatesComputeWhatTheSimulatorDoes() {
        for (int seed = 0; seed < 60; seed++) {
            String text = InlineDesigns.random(seed);
            Design design = InlineDesigns.design(text);
            Circuit circuit = new Circuit(design, Progress.NONE);
            Network net = circuit.network();
            Simulator simulator = new Simulator(design);
            RandomStimulus stimulus = new RandomStimulus(design, seed);
            boolean[] values = new boolean[net.size()];
            for (int cycle = 0; cycle < 40; cycle++) {
                stimulus.applyInputs(simulator, cycle);
                for (Signal input : design.inputs()) {
                    for (int bit = 0; bit < input.width(); bit++) {
                        values[net.input(circuit.nodes(input)[bit], 0) >> 1] =
                                simulator.read(input).digit(bit) == '1';
                    }
                }
                Arrays.stream(circuit.schedule().order).forEach(node -> values[node] = evaluate(net, node, values));
                for (Signal signal : design.signals()) {
                    int[] nodes = circuit.isLoopIndex(signal) ? new int[0] : circuit.nodes(signal);
                    for (int i = 0; i < nodes.length; i++) {
                        char expected = simulator
                                .store()
                                .read(signal, i / signal.width())
                                .digit(i % signal.width());
                        assertEquals(expected, values[nodes[i]] ? '1' : '0', () -> signal + " in\n" + text);
                    }
                }
                boolean[] before = values.clone();
                IntStream.range(0, net.size())
                        .filter(node -> net.gate(node) == Gate.REGISTER)
                        .forEach(node -> values[node] = input(net, node, 0, before));
                stimulus.tick(simulator, cycle);
            }
        }
    }

    private static boolean input(Network net, int node, int slot, boolean[] values) {
        return values[net.input(node, slot) >> 1] ^ net.input(node, slot) % 2 == 1;
    }

    private static boolean evaluate(Network net, int node, boolean[] values) {
        return net.arity(node) == 0
                ? values[node]
                : switch (net.gate(node)) {
                    case REGISTER -> values[node];
                    case AND -> input(net, node, 0, values) && input(net, node, 1, values);
                    case XOR -> input(net, node, 0, values) ^ input(net, node, 1, values);
                    case CHOICE -> input(net, node, input(net, node, 0, values) ? 1 : 2, values);
                    default -> input(net, node, 0, values);
                };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rst, en    | always @(posedge clk) if (rst) q <= 0; else if (en) q <= d;                 | {rst=true}
            rst, en    | always @(posedge clk) if (rst == 0) q <= 0; else q <= d;                    | {rst=false}
            clear, en  | always @(posedge clk, negedge clear) if (!clear) q <= 0; else q <= d;       | {clear=false}
            init, en   | wire go = !init; always @(posedge clk) if (go) q <= d; else q <= 0;         | {init=true}
            aresetn    | reg s; always @(posedge clk) begin s <= aresetn; q <= s & d; end            | {aresetn=false}
            first, en  | always @(posedge clk) if (en) q <= d & first;                               | {}
            """)
    void findsResetsAndTheirLevels(String inputs, String body, String expected) {
        assertEquals(
                expected,
                Resets.of(InlineDesigns.design(
                                "module top(input clk, d, " + inputs + ", output reg q); " + body + " endmodule"))
                        .toString());
    }
}
