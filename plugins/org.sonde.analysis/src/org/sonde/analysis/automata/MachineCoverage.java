package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.analysis.automata.extract.StringJoining;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;

/** How often recorded runs were in each state of a machine and took each transition, counted at its clock outside reset. */
public final class MachineCoverage {
    private final Machine machine;
    private final Map<BigInteger, Integer> states = new HashMap<>();
    private final Map<List<Integer>, Long> taken = new HashMap<>();
    private final Map<String, String> surprises = new LinkedHashMap<>();
    private final long[] visits;
    private Value present;
    private Value earlier;
    private boolean clocked;
    private boolean resetting;
    private boolean pending;

    public MachineCoverage(Machine machine) {
        this.machine = machine;
        visits = new long[machine.size()];
        for (int state = 0; state < machine.size(); state++) {
            states.put(machine.states().get(state).code(), state);
        }
        machine.transitions().forEach(move -> taken.put(List.of(move.from(), move.to()), 0L));
    }

    /** Adds a run, which must have kept its stimulus. Each machine must have a clock. */
    public static void add(List<MachineCoverage> coverages, Replay.Result run, Progress progress) {
        Simulator simulator = run.setup().newSimulator();
        for (MachineCoverage coverage : coverages) {
            coverage.earlier = null;
            coverage.clocked = true;
            coverage.pending = false;
        }
        for (int step = 0; step < run.stimulus().size(); step++) {
            if (step % 256 == 0) {
                progress.working("Counting states");
            }
            simulator.advanceTo(run.stimulus().time(step));
            coverages.forEach(coverage -> coverage.before(simulator));
            run.stimulus().play(step, simulator);
            coverages.forEach(coverage -> coverage.after(simulator));
        }
        for (MachineCoverage coverage : coverages) {
            coverage.before(simulator);
            // A delayed assignment may still be on its way, so the last clock counts only if it has shown a change.
            if (coverage.earlier != null && !coverage.earlier.equals(coverage.present)) {
                coverage.count(simulator);
            }
        }
    }

    private Value read(Simulator simulator, Signal signal, int offset, int width) {
        Machine.Element place = machine.wiring().placeOf(signal);
        Signal array = place.signal();
        if (signal.width() <= array.width()) {
            return simulator.store().read(array, place.word()).slice(place.offset() + offset, width);
        }
        Value string = Value.filled(signal.width(), '0');
        for (int word = 0; word < array.words(); word++) {
            string = string.with(
                    StringJoining.offsetOf(array, word), simulator.store().read(array, word));
        }
        return string.slice(offset, width);
    }

    private char digit(Simulator simulator, Machine.Level level) {
        char digit =
                read(simulator, level.bit().signal(), level.bit().offset(), 1).digit(0);
        return level.high() || digit > '1' ? digit : (char) (digit ^ 1);
    }

    private void before(Simulator simulator) {
        present = read(simulator, machine.wiring().register(), machine.wiring().offset(), machine.width());
    }

    private void after(Simulator simulator) {
        boolean level = digit(simulator, machine.wiring().clock()) == '1';
        boolean reset = machine.wiring().resets().stream().anyMatch(each -> digit(simulator, each) != '0');
        if (level && !clocked) {
            count(simulator);
            earlier = reset || resetting ? null : present;
            pending = true;
        } else if (machine.wiring().resets().stream()
                .anyMatch(each -> each.asynchronous() && digit(simulator, each) != '0')) {
            earlier = null;
        }
        clocked = level;
        resetting = reset;
    }

    private void count(Simulator simulator) {
        if (!pending || !present.isKnown()) {
            return;
        }
        Integer to = states.get(present.toInteger(false));
        if (to != null) {
            visits[to]++;
        }
        Integer from = earlier == null || !earlier.isKnown() ? null : states.get(earlier.toInteger(false));
        if (from != null
                && (to == null || taken.computeIfPresent(List.of(from, to), (key, count) -> count + 1) == null)) {
            surprises.putIfAbsent(
                    machine.nameOf(from) + " -> " + (to == null ? present.binary() : machine.nameOf(to)),
                    simulator.timing().describe(simulator.time()));
        }
    }

    public long visits(int state) {
        return visits[state];
    }

    public long taken(Machine.Transition move) {
        return taken.get(List.of(move.from(), move.to()));
    }

    /** The moves of the runs that the machine does not have, each with the time by which it was first made. */
    public List<String> surprises() {
        return surprises.entrySet().stream()
                .map(entry -> entry.getKey() + " by " + entry.getValue())
                .toList();
    }
}
