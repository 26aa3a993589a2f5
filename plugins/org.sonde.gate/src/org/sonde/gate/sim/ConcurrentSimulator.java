package org.sonde.gate.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;

/**
 * Ulrich and Baker's concurrent simulation. Beside each good gate stand its bad gates: a copy for each fault under
 * which its inputs or its output differ. A good event evaluates them all, and a fault event just one. Sources and sinks
 * are buffers here, so that they can hold faults.
 */
final class ConcurrentSimulator {
    /** A good gate or a bad one. */
    record Copy(byte[] inputs, byte output) {
        boolean isLike(Copy other) {
            return output == other.output && Arrays.equals(inputs, other.inputs);
        }
    }

    private static final class Element {
        GateType type = GateType.BUF;
        int stem = -1;
        int firstPin = -1;
        Element[] drivers;
        final List<Integer> readers = new ArrayList<>();
        final List<Integer> localFaults = new ArrayList<>();
        Copy good = new Copy(null, (byte) -1);
        Map<Integer, Copy> bad = new HashMap<>();
        boolean goodEvent = true;
        final Set<Integer> faultEvents = new HashSet<>();

        byte output(int index) {
            return bad.getOrDefault(index, good).output;
        }
    }

    private static final int GOOD = -1;
    private final Job job;
    private final Netlist netlist;
    /** The gates, then the sinks. */
    private final Element[] elements;

    private final GateQueue queue;
    private int pattern;

    ConcurrentSimulator(Job job) {
        this.job = job;
        netlist = job.netlist();
        elements = new Element[netlist.gateCount() + netlist.sinkCount()];
        queue = new GateQueue(elements.length);
        for (int number = 0; number < elements.length; number++) {
            elements[number] = element(number);
            queue.add(number);
        }
        for (int index = 0; index < job.faults().length; index++) {
            int line = StuckAt.line(job.faults()[index]);
            int pin = netlist.pinOfLine(line);
            int owner = pin < 0
                    ? line
                    : netlist.reader(pin) >= 0 ? netlist.reader(pin) : netlist.gateCount() + netlist.sinkOf(pin);
            elements[owner].localFaults.add(index);
        }
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            feed(netlist.inputCount() + k, netlist.initial(k), Map.of());
        }
    }

    private Element element(int number) {
        Element element = new Element();
        boolean sink = number >= netlist.gateCount();
        element.stem = sink ? -1 : number;
        if (number < netlist.sourceCount()) {
            element.drivers = new Element[] {new Element()};
            return element;
        }
        element.type = sink ? GateType.BUF : netlist.type(number);
        element.firstPin = sink ? netlist.sinkPin(number - netlist.gateCount()) : netlist.firstPin(number);
        element.drivers = new Element[sink ? 1 : netlist.faninCount(number)];
        for (int i = 0; i < element.drivers.length; i++) {
            element.drivers[i] = elements[netlist.driver(element.firstPin + i)];
            element.drivers[i].readers.add(number);
        }
        return element;
    }

    static void run(Job job) {
        ConcurrentSimulator simulator = new ConcurrentSimulator(job);
        for (int pattern = 0; pattern < job.patterns().size(); pattern++) {
            job.reached(pattern);
            simulator.applyNext();
        }
    }

    void applyNext() {
        for (int input = 0; input < netlist.inputCount(); input++) {
            feed(input, job.patterns().get(pattern, input), Map.of());
        }
        while (!queue.isEmpty()) {
            update(elements[queue.poll()]);
        }
        for (int sink = 0; sink < netlist.sinkCount(); sink++) {
            Element element = elements[netlist.gateCount() + sink];
            if (sink >= netlist.outputCount()) {
                feed(netlist.inputCount() + sink - netlist.outputCount(), element.good.output, element.bad);
                continue;
            }
            element.bad.forEach((index, copy) -> {
                if (Ternary.opposed(copy.output, element.good.output)) {
                    job.detections().record(index, pattern);
                }
            });
        }
        pattern++;
    }

    /** The bad gates of a gate, by their faults' indices. */
    Map<Integer, Copy> badGates(int gate) {
        return elements[gate].bad;
    }

    private void feed(int source, byte value, Map<Integer, Copy> bad) {
        Element outside = elements[source].drivers[0];
        outside.good = new Copy(null, value);
        outside.bad = new HashMap<>(bad);
        elements[source].goodEvent = true;
        queue.add(source);
    }

    private void update(Element element) {
        Copy old = element.good;
        if (element.goodEvent) {
            element.good = evaluate(element, GOOD);
            element.faultEvents.addAll(element.localFaults);
            element.faultEvents.addAll(element.bad.keySet());
            for (Element driver : element.drivers) {
                element.faultEvents.addAll(driver.bad.keySet());
            }
        }
        List<Integer> changed = new ArrayList<>();
        for (int index : element.faultEvents) {
            Copy copy = job.detections().isOpen(index, pattern) ? evaluate(element, index) : element.good;
            Copy was = copy.isLike(element.good) ? element.bad.remove(index) : element.bad.put(index, copy);
            if (copy.output != (was == null ? old : was).output) {
                changed.add(index);
            }
        }
        element.goodEvent = false;
        element.faultEvents.clear();
        boolean goodChanged = element.good.output != old.output;
        for (int reader : goodChanged || !changed.isEmpty() ? element.readers : List.<Integer>of()) {
            elements[reader].goodEvent |= goodChanged;
            elements[reader].faultEvents.addAll(changed);
            queue.add(reader);
        }
    }

    private Copy evaluate(Element element, int index) {
        int line = index == GOOD ? Integer.MAX_VALUE : StuckAt.line(job.faults()[index]);
        byte stuck = (byte) (index == GOOD ? 0 : StuckAt.value(job.faults()[index]));
        byte[] inputs = new byte[element.drivers.length];
        for (int i = 0; i < inputs.length; i++) {
            boolean atPin = element.firstPin >= 0 && netlist.pinOfLine(line) == element.firstPin + i;
            inputs[i] = atPin ? stuck : element.drivers[i].output(index);
        }
        return new Copy(inputs, line == element.stem ? stuck : Ternary.evaluate(element.type, inputs, inputs.length));
    }
}
