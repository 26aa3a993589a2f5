package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Simulator;

/**
 * The choices that a waveform leaves open for the steps of a window. An order is the set of inputs that a step's clock
 * edges see with their new values. At first those are the clocks alone; an order that proves right is kept.
 */
final class Readings {
    private static final int RACES_TRIED = 3;
    private static final int LISTED = 5;
    private static final int INPUTS_IN_ALL_COMBINATIONS = 4;
    private static final int[] UNIT_EXPONENTS = {3, 2, 1, 6, 5, 4, 9, 12};

    private final Binding binding;
    private final Simulator simulator;
    private final Steps window;
    private final long clocks;
    private final Longs orders = new Longs();
    private final List<Timing> otherTimings = new ArrayList<>();
    private long usual;
    private long everEarly;
    private boolean atStart = true;

    Readings(Design design, Binding binding, Simulator simulator, Steps window) {
        this.binding = binding;
        this.simulator = simulator;
        this.window = window;
        clocks = binding.orderOf(Clocks.network(design));
        usual = clocks;
        List<Delay> delays = new ArrayList<>();
        design.statements(Stmt.Assign.class).forEach(assign -> delays.addAll(assign.delays()));
        design.statements(Stmt.Pause.class).stream()
                .filter(pause -> pause.range() != null)
                .forEach(pause -> delays.add(pause.delay()));
        int tick = simulator.timing().tickExponent();
        if (!delays.isEmpty()) {
            if (delays.stream().anyMatch(Delay::relative)) {
                Arrays.stream(UNIT_EXPONENTS)
                        .filter(more -> tick + more <= 0)
                        .forEach(more -> otherTimings.add(new Timing(tick, tick + more, false)));
            }
            otherTimings.add(new Timing(tick, tick, true));
        }
    }

    long order(int step) {
        return orders.get(step);
    }

    /** Follows the window's growth by a step. */
    void extend() {
        orders.add(usual);
    }

    void removeFirst(int steps) {
        orders.removeFirst(steps);
        atStart &= steps == 0;
    }

    /** Tries other readings, likeliest first, and keeps the first under which the window is reproduced. */
    boolean findOneThat(BooleanSupplier reproduces) {
        List<Integer> races = new ArrayList<>();
        for (int step = window.size() - 1; step >= 0 && races.size() < RACES_TRIED; step--) {
            if (Long.bitCount(changing(step)) > 1) {
                races.add(step);
            }
        }
        if (tryTimings(reproduces)) {
            return true;
        }
        // One habit for the whole window is likelier than a test bench that changes its ways.
        for (boolean throughout : new boolean[] {true, false}) {
            for (int race : races) {
                for (long flipped : flips(race)) {
                    if (tryFlip(flipped, throughout ? 0 : race, reproduces)) {
                        return true;
                    }
                }
            }
            if (throughout
                    && (atStart && tryStarts(reproduces)
                            || !races.isEmpty() && tryFlip(~usual & ~Lockstep.STARTS, 0, reproduces))) {
                return true;
            }
        }
        return false;
    }

    private boolean tryStarts(BooleanSupplier reproduces) {
        long present = usual & Lockstep.STARTS;
        return LongStream.of(0, Lockstep.QUIET_START, Lockstep.FALLING_START, Lockstep.RISING_START)
                .anyMatch(start -> start != present && tryFlip(start ^ present, 0, reproduces));
    }

    private long changing(int step) {
        long inputs = 0;
        for (int entry = window.first(step); entry < window.first(step + 1); entry++) {
            inputs |= window.mask(entry) == 0 ? 0 : binding.orderBit[window.slot(entry)];
        }
        return inputs;
    }

    private Set<Long> flips(int step) {
        long inputs = changing(step);
        long data = inputs & ~clocks;
        Set<Long> flips = new LinkedHashSet<>(List.of(data & ~order(step), data & order(step)));
        for (long rest = inputs; rest != 0; rest &= rest - 1) {
            flips.add(Long.lowestOneBit(rest));
        }
        for (long some = inputs;
                some != 0 && Long.bitCount(inputs) <= INPUTS_IN_ALL_COMBINATIONS;
                some = some - 1 & inputs) {
            flips.add(some);
        }
        flips.remove(0L);
        return flips;
    }

    private boolean tryFlip(long flipped, int from, BooleanSupplier reproduces) {
        flip(flipped, from);
        if (!reproduces.getAsBoolean()) {
            flip(flipped, from);
            return false;
        }
        usual = order(orders.size() - 1);
        everEarly |= usual & ~clocks;
        return true;
    }

    private void flip(long flipped, int from) {
        for (int step = from; step < orders.size(); step++) {
            orders.set(step, orders.get(step) ^ flipped);
        }
    }

    private boolean tryTimings(BooleanSupplier reproduces) {
        Timing present = simulator.timing();
        for (Timing timing : otherTimings) {
            simulator.setTiming(timing);
            if (reproduces.getAsBoolean()) {
                // A delay of the wrong length also looks right until it ends, so a later difference may try the others.
                otherTimings.remove(timing);
                return true;
            }
        }
        simulator.setTiming(present);
        return false;
    }

    /** What had to be assumed, each to follow the words "the replay". */
    List<String> assumptions(Lockstep lockstep) {
        List<String> assumptions = new ArrayList<>();
        Timing timing = simulator.timing();
        if (timing.ignoresDelays()) {
            assumptions.add("ignores the delays in the source, as the recording simulator did");
        } else if (timing.unitExponent() != timing.tickExponent()) {
            assumptions.add(
                    "takes #1 to be " + timing.describe(Timing.scale(1, timing.unitExponent() - timing.tickExponent()))
                            + " where there is no `timescale");
        }
        if ((usual & (Lockstep.FALLING_START | Lockstep.RISING_START)) != 0) {
            assumptions.add("takes the inputs that start unknown"
                    + ((usual & Lockstep.RISING_START) != 0
                                    && binding.driven.stream()
                                            .anyMatch(input -> input.shape().twoState())
                            ? ", and bits that start at 1,"
                            : "")
                    + " to begin with a " + ((usual & Lockstep.FALLING_START) != 0 ? "falling" : "rising") + " edge");
        }
        if (!lockstep.preset.isEmpty() && !lockstep.twoState) {
            // A net only passes on what a variable was set to.
            assumptions.add("takes start values that the source does not give ("
                    + listed(lockstep.preset.stream()
                            .sorted(Comparator.comparing(Signal::isNet))
                            .toList()) + ")");
        }
        if (!lockstep.raced.isEmpty()) {
            assumptions.add("lets any of the processes that share a variable be the last to assign it ("
                    + listed(List.copyOf(lockstep.raced)) + ")");
        }
        if (!lockstep.undecided.isEmpty()) {
            assumptions.add(
                    "takes the recorded result where unknown values are compared, since it cannot tell 'U' from 'X' ("
                            + listed(List.copyOf(lockstep.undecided)) + ")");
        }
        List<Signal> early = binding.driven.stream()
                .filter(input -> (binding.orderOf(Set.of(input)) & everEarly) != 0)
                .toList();
        if (!early.isEmpty()) {
            assumptions.add("lets a clock edge see new values of the same time step (" + listed(early) + ")");
        }
        return assumptions;
    }

    private static String listed(List<Signal> signals) {
        return signals.stream()
                        .limit(LISTED)
                        .map(signal -> "'" + signal.path() + "'")
                        .collect(Collectors.joining(", "))
                + (signals.size() > LISTED ? " and " + (signals.size() - LISTED) + " more" : "");
    }
}
