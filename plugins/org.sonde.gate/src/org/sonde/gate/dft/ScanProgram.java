package org.sonde.gate.dft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.pattern.Responses;
import org.sonde.gate.sim.ScalarMachine;

/**
 * What a tester does with a scan chain: the chain test, the test of the select line, and then the patterns. The responses are
 * those of the netlist with its cells, in which a capture sees the uncut circuit.
 */
public final class ScanProgram {
    /** The clocks in normal mode after each load of a partial chain, which carry values through the other flip-flops. */
    private static final int CAPTURES = 8;

    /**
     * Texts of 0, 1 and x.
     *
     * @param shifts whether the values are a load and an unload of the whole chain, the cell nearest to {@code scan_in} first;
     *     otherwise they are the inputs and the outputs of one clock
     */
    public record Step(boolean shifts, String applied, String expected) {}

    private final ScanChain chain;
    private final List<Step> steps = new ArrayList<>();

    private ScanProgram(ScanChain chain) {
        this.chain = chain;
    }

    /** Walking 1, walking 0 and walking pairs. */
    private static List<String> chainTest(int length) {
        return List.of(
                "0".repeat(length),
                "1" + "0".repeat(length - 1),
                "0".repeat(length),
                "1".repeat(length),
                "0" + "1".repeat(length - 1),
                "1".repeat(length),
                "0011".repeat(length).substring(0, length),
                "1100".repeat(length).substring(0, length));
    }

    /** @param patterns for the full-scan view of the chain's netlist */
    public static ScanProgram ofFullScan(ScanChain chain, PatternSet patterns) {
        Netlist netlist = chain.netlist();
        ScanProgram program = new ScanProgram(chain);
        String held = "x".repeat(chain.length());
        for (String load : chainTest(chain.length())) {
            program.steps.add(new Step(true, load, held));
            held = load;
        }
        String quiet = "0".repeat(netlist.inputCount());
        PatternSet all = PatternSet.of(quiet + "0".repeat(chain.length()), quiet + "1".repeat(chain.length()));
        IntStream.range(0, patterns.size()).forEach(pattern -> all.add(patterns.get(pattern)));
        List<String> responses = Responses.of(netlist, all);
        for (int pattern = 0; pattern < all.size(); pattern++) {
            String values = all.text(pattern);
            String response = responses.get(pattern);
            program.steps.add(new Step(true, values.substring(netlist.inputCount()), held));
            program.steps.add(new Step(
                    false, values.substring(0, netlist.inputCount()), response.substring(0, netlist.outputCount())));
            held = response.substring(netlist.outputCount());
        }
        program.steps.add(new Step(true, "0".repeat(chain.length()), held));
        return program;
    }

    /**
     * Random loads, inputs and captures, for so many clocks after the chain test. The other flip-flops go on running while the
     * chain shifts, so every clock is a step, and an output that is unknown is not compared.
     */
    public static ScanProgram ofPartialScan(ScanChain chain, int clocks, long seed, Progress progress) {
        ScanProgram program = new ScanProgram(chain);
        String fills = chainTest(chain.length()).stream()
                .map(load -> new StringBuilder(load).reverse())
                .collect(Collectors.joining());
        PatternSet random = PatternSet.random(chain.netlist().inputCount(), fills.length() + clocks, seed);
        ScalarMachine machine = new ScalarMachine(chain.netlist());
        for (int clock = 0; clock < random.size(); clock++) {
            progress.working("Simulating the scan test");
            byte[] inputs = random.get(clock);
            int later = clock - fills.length();
            inputs[chain.enable()] = (byte) (later % (chain.length() + CAPTURES) < chain.length() ? 1 : 0);
            if (later < 0) {
                inputs[chain.enable() + 1] = (byte) (fills.charAt(clock) - '0');
            }
            machine.apply(inputs);
            program.steps.add(new Step(false, text(inputs), text(machine.outputs())));
        }
        return program;
    }

    private static String text(byte[] values) {
        StringBuilder text = new StringBuilder();
        for (byte value : values) {
            text.append("01x".charAt(value));
        }
        return text.toString();
    }

    public ScanChain chain() {
        return chain;
    }

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    public long clockCount() {
        return steps.stream()
                .mapToLong(step -> step.shifts ? chain.length() : 1)
                .sum();
    }

    /** The inputs in every clock. While the chain shifts, the others stay as they were. */
    public PatternSet clocks() {
        PatternSet clocks = new PatternSet(chain.netlist().inputCount());
        byte[] inputs = new byte[clocks.width()];
        for (Step step : steps) {
            for (int i = step.applied.length() - 1; i >= 0; i--) {
                inputs[step.shifts ? chain.enable() + 1 : i] = (byte) (step.applied.charAt(i) - '0');
                if (step.shifts) {
                    inputs[chain.enable()] = 1;
                }
                if (step.shifts || i == 0) {
                    clocks.add(inputs);
                }
            }
        }
        return clocks;
    }
}
