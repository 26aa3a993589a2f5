package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Faults as addresses, from Hahanov and others, "Vector-Logical Fault Simulation" (2023). A table has a row for each
 * line and a column for each fault. In a column, a gate's input bits form an address into its {@link DeductiveMatrix},
 * which holds the output's bit. The table is filled 64 columns at a time.
 */
final class VectorDeductiveSimulator {
    private static final int MOST_INPUTS = 20;

    private final Netlist netlist;
    private final ScalarMachine good;
    private final DeductiveMatrix[] matrices;
    /** By stem, then by pin. */
    private final long[] rows;

    private VectorDeductiveSimulator(Netlist netlist) {
        this.netlist = netlist;
        good = new ScalarMachine(netlist);
        rows = new long[netlist.lineLimit()];
        matrices = new DeductiveMatrix[netlist.gateCount()];
        Map<String, DeductiveMatrix> shared = new HashMap<>();
        for (int gate = netlist.inputCount(); gate < matrices.length; gate++) {
            GateType type = netlist.type(gate);
            int inputs = netlist.faninCount(gate);
            if (inputs > MOST_INPUTS) {
                throw Problem.LIMIT
                        .in(
                                netlist.file(gate),
                                netlist.sourceLine(gate),
                                "the fan-in of '" + netlist.name(gate) + "'",
                                MOST_INPUTS + " for the vector-deductive engine")
                        .refusal();
            }
            matrices[gate] = shared.computeIfAbsent(type.name() + inputs, key -> DeductiveMatrix.of(type, inputs));
        }
    }

    static void run(Job job) {
        VectorDeductiveSimulator simulator = new VectorDeductiveSimulator(job.netlist());
        for (int pattern = 0; pattern < job.patterns().size(); pattern++) {
            simulator.good.apply(job.patterns().get(pattern));
            int[] columns = Arrays.stream(job.open(pattern))
                    .filter(index -> simulator.good.excites(job.faults()[index]))
                    .toArray();
            for (int first = 0; first < columns.length; first += Long.SIZE) {
                Arrays.fill(simulator.rows, 0);
                for (int column = first; column < Math.min(columns.length, first + Long.SIZE); column++) {
                    simulator.rows[StuckAt.line(job.faults()[columns[column]])] |= 1L << column;
                }
                for (long seen = simulator.fill(); seen != 0; seen &= seen - 1) {
                    job.detections().record(columns[first + Long.numberOfTrailingZeros(seen)], pattern);
                }
            }
        }
    }

    /** Returns the columns with a 1 in an output's row. */
    private long fill() {
        for (int gate = netlist.inputCount(); gate < matrices.length; gate++) {
            int x = 0;
            long columns = 0;
            for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
                x = x << 1 | good.value(netlist.driver(pin));
                columns |= row(pin);
            }
            // Address 0 always holds 0.
            for (; columns != 0; columns &= columns - 1) {
                int column = Long.numberOfTrailingZeros(columns);
                rows[gate] |= matrices[gate].flips(x, address(gate, column)) ? 1L << column : 0;
            }
        }
        long seen = 0;
        for (int output = 0; output < netlist.outputCount(); output++) {
            seen |= row(netlist.sinkPin(output));
        }
        return seen;
    }

    private int address(int gate, int column) {
        int address = 0;
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
            address = address << 1 | (int) (row(pin) >>> column & 1);
        }
        return address;
    }

    private long row(int pin) {
        return rows[netlist.driver(pin)] | rows[matrices.length + pin];
    }
}
