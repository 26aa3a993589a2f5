package org.sonde.gate.netlist;

import java.nio.file.Path;
import java.util.Arrays;

/**
 * An immutable gate network with one implicit clock, in flat arrays.
 *
 * <p>A <b>gate</b> and the net that it drives share a number. The inputs come first, then the flip-flops, both as they
 * were declared, then the logic by level, so a loop from {@link #sourceCount} up evaluates it.
 *
 * <p>A <b>pin</b> reads a net. The pins of the logic come first, gate by gate. The <b>sinks</b> follow: the outputs,
 * then the flip-flops' D pins. So inputs and flip-flops have no pins of their own here.
 *
 * <p>A <b>line</b> is a place for a fault: a gate's number for its stem, or {@link #lineOf} a pin.
 */
public final class Netlist {
    private final String name;
    private final Wiring wiring;
    private final Labels labels;
    private final int inputCount;
    private final int outputCount;
    private final byte[] initial;

    /** What all views of a netlist share. {@code sinkNames} has one name for each sink. */
    record Labels(String[] names, String[] sinkNames, Path[] files, int[] lines) {}

    Netlist(String name, Wiring wiring, Labels labels, int inputCount, byte[] initial) {
        this.name = name;
        this.wiring = wiring;
        this.labels = labels;
        this.inputCount = inputCount;
        this.outputCount = labels.sinkNames.length - initial.length;
        this.initial = initial;
    }

    /** The same gates, pins and faults, with the flip-flops as further inputs and their D pins as further outputs. */
    public Netlist fullScan() {
        return new Netlist(name, wiring, labels, sourceCount(), new byte[0]);
    }

    /** The same netlist with every flip-flop starting at one {@link Ternary} value. */
    public Netlist startingAt(int value) {
        byte[] values = new byte[initial.length];
        Arrays.fill(values, (byte) value);
        return new Netlist(name, wiring, labels, inputCount, values);
    }

    public String name() {
        return name;
    }

    public int gateCount() {
        return wiring.types.length;
    }

    /** The inputs are the gates from 0 up to here. */
    public int inputCount() {
        return inputCount;
    }

    /** Flip-flop {@code k} is gate {@code inputCount() + k}. */
    public int flipFlopCount() {
        return initial.length;
    }

    /** Inputs and flip-flops. */
    public int sourceCount() {
        return inputCount + initial.length;
    }

    public int outputCount() {
        return outputCount;
    }

    /** Outputs and flip-flops. */
    public int sinkCount() {
        return outputCount + initial.length;
    }

    /** In a full-scan view, how many of the inputs, and of the outputs, stand for flip-flops. */
    public int scannedCount() {
        return wiring.flipFlops - initial.length;
    }

    public boolean isSequential() {
        return initial.length > 0;
    }

    public GateType type(int gate) {
        return gate < inputCount ? GateType.INPUT : wiring.types[gate];
    }

    /** 0 for inputs and flip-flops; else one more than the highest level that the gate reads. */
    public int level(int gate) {
        return wiring.levels[gate];
    }

    public int depth() {
        return gateCount() == 0 ? 0 : level(gateCount() - 1);
    }

    /** A gate's pins run from here to {@code firstPin(gate + 1)}. */
    public int firstPin(int gate) {
        return wiring.firstPins[gate];
    }

    public int faninCount(int gate) {
        return wiring.firstPins[gate + 1] - wiring.firstPins[gate];
    }

    public int fanin(int gate, int index) {
        return wiring.drivers[wiring.firstPins[gate] + index];
    }

    public int maxFanin() {
        return wiring.maxFanin;
    }

    public int pinCount() {
        return wiring.drivers.length;
    }

    /** The gate that a pin reads. */
    public int driver(int pin) {
        return wiring.drivers[pin];
    }

    /** The logic gate that a pin belongs to, or -1 for a sink. */
    public int reader(int pin) {
        return wiring.readers[pin];
    }

    /** The number of pins that read a gate, sinks included. */
    public int fanoutCount(int gate) {
        return wiring.firstFanouts[gate + 1] - wiring.firstFanouts[gate];
    }

    /** The pins that read a gate, in rising order, so sinks come last. */
    public int fanoutPin(int gate, int index) {
        return wiring.fanoutPins[wiring.firstFanouts[gate] + index];
    }

    /** Whether an output or a flip-flop reads the gate directly. */
    public boolean feedsSink(int gate) {
        int count = fanoutCount(gate);
        return count > 0 && reader(fanoutPin(gate, count - 1)) < 0;
    }

    /** Output {@code k} is sink {@code k}; flip-flop {@code k} is sink {@code outputCount() + k}. */
    public int sinkPin(int sink) {
        return wiring.firstPins[gateCount()] + sink;
    }

    /** The sink that a pin is, or a negative number. */
    public int sinkOf(int pin) {
        return pin - wiring.firstPins[gateCount()];
    }

    /** The gate that drives an output. One gate may drive several. */
    public int output(int index) {
        return driver(sinkPin(index));
    }

    /** The gate that drives the D pin of flip-flop {@code k}. */
    public int nextState(int k) {
        return driver(sinkPin(outputCount + k));
    }

    /** The {@link Ternary} value with which flip-flop {@code k} starts. */
    public byte initial(int k) {
        return initial[k];
    }

    /** The numbers of lines stay below this, but not all of them are in use. */
    public int lineLimit() {
        return gateCount() + pinCount();
    }

    /** The line that enters a pin: a branch if the net fans out, else the stem. */
    public int lineOf(int pin) {
        return fanoutCount(driver(pin)) > 1 ? gateCount() + pin : driver(pin);
    }

    /** The pin that a branch enters, or a negative number for a stem. */
    public int pinOfLine(int line) {
        return line - gateCount();
    }

    /** The gate whose value a line carries. */
    public int netOfLine(int line) {
        return line < gateCount() ? line : driver(line - gateCount());
    }

    /** Unique among the gates. */
    public String name(int gate) {
        return labels.names[gate];
    }

    /** An output's name, or the name of the flip-flop. */
    public String sinkName(int sink) {
        return labels.sinkNames[sink];
    }

    /** Whether a sink is a flip-flop's D pin, in the full-scan view too. */
    public boolean isStateSink(int sink) {
        return sink >= sinkCount() - wiring.flipFlops;
    }

    /** The file that describes a gate, or null. */
    public Path file(int gate) {
        return labels.files[gate];
    }

    /** The line of that file, or 0. */
    public int sourceLine(int gate) {
        return labels.lines[gate];
    }

    /** The gate with a name, or -1. It searches them all. */
    public int find(String gateName) {
        return Arrays.asList(labels.names).indexOf(gateName);
    }
}
