package org.sonde.gate.range;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.range.Blocks.Block;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;

/**
 * Finds inputs that make blocks run and carry their results to an output. Range implication looks a few cycles ahead: from reset,
 * and from the states in which nearby blocks ran under recorded, random or earlier found inputs. Only what the simulator confirms
 * is returned.
 */
public final class Activator {
    private static final int WALK_CYCLES = 500;
    private static final int WALKS = 40;
    private static final int NEARBY_STARTS = 6;
    private static final int KEPT_STATES = 64;
    private static final int KEPT_HORIZONS = 6;
    /** Of the time; the rest is for observing. */
    private static final double ACTIVATING_SHARE = 0.6;

    /** @param depth the cycles that one step of the search looks ahead */
    public record Options(int depth, long seed, Duration time) {}

    /** One activation for each block, in their order. */
    public record Result(List<Activation> activations, boolean outOfTime) {}

    /** A stimulus, null if empty, and the state after it. */
    private record Start(Cycle stimulus, Checkpoint state) {}

    /** The cycles after one start. They read the simulator as they grow, so it must be at that start. */
    private record Horizon(Query query, Unrolling unrolling) {}

    private final Blocks blocks;
    private final List<Block> all;
    private final Driver driver;
    private final Options options;
    private final Progress progress;
    private final Effects effects;
    private final Simulator simulator;
    private final Start beginning;
    private final Cycle afterReset;
    private final Random random;
    private final long started = System.nanoTime();
    /** For each block, the shortest stimulus known to run it. */
    private final Cycle[] shortest;
    /** The end of the longest spell of cycles in which each block ran, which is where a counter has run out. */
    private final Cycle[] lasting;

    private final int[] longestSpells;

    private final Map<Block, Set<Cycle>> triedStarts = new HashMap<>();
    private final Map<Cycle, Start> states = new IdentityHashMap<>();
    private final Map<Cycle, Horizon> horizons = new IdentityHashMap<>();
    private String stage = "Exploring the design";
    private int decisions;
    private long deadline;
    private boolean outOfTime;

    public Activator(Blocks blocks, Driver driver, Options options, Progress progress) {
        this.blocks = blocks;
        this.driver = driver;
        this.options = options;
        this.progress = progress;
        all = blocks.all();
        effects = new Effects(blocks.probed());
        simulator = driver.start(blocks.probed());
        beginning = new Start(null, simulator.checkpoint());
        afterReset = driver.reset();
        random = new Random(options.seed());
        shortest = new Cycle[all.size()];
        lasting = new Cycle[all.size()];
        longestSpells = new int[all.size()];
    }

    public Result run(List<Block> wanted, RunCoverage recorded) {
        allow(0.2, ACTIVATING_SHARE);
        explore(recorded);
        List<Block> stumbledOn = wanted.stream().filter(this::hasRun).toList();
        Set<Block> impossible = new HashSet<>();
        List<Block> open = new ArrayList<>(wanted);
        open.removeAll(stumbledOn);
        forEach(open, "Examining", ACTIVATING_SHARE, block -> {
            if (Query.isImpossible(block, effects, this::isLate)) {
                impossible.add(block);
            }
        });
        open.removeAll(impossible);
        // All blocks get a short search before any gets a long one.
        for (int effort : new int[] {Query.FEW_DECISIONS, Query.MOST_DECISIONS}) {
            decisions = effort;
            triedStarts.clear();
            do {
                forEach(open, "Activating", ACTIVATING_SHARE, block -> {
                    if (!hasRun(block)) {
                        activate(block);
                    }
                });
            } while (open.removeIf(this::hasRun));
            forEach(
                    stumbledOn,
                    "Shortening the inputs of",
                    ACTIVATING_SHARE,
                    block -> reaches(block, afterReset, options.depth, false));
        }
        Map<Block, Activation> observed = new HashMap<>();
        Set<Signal> visible = effects.reaching(driver.outputs());
        List<Block> unseen = new ArrayList<>(wanted.stream()
                .filter(block -> hasRun(block)
                        && block.assignments.stream()
                                .anyMatch(assign -> !Collections.disjoint(assign.writes(), visible)))
                .toList());
        // Most results show by themselves, so all get that chance before any gets a search.
        for (int depth : new int[] {0, options.depth}) {
            forEach(
                    unseen,
                    "Observing",
                    1,
                    block -> observe(block, depth).ifPresent(seen -> observed.put(block, seen)));
            unseen.removeIf(observed::containsKey);
        }
        return new Result(
                wanted.stream()
                        .map(block -> observed.getOrDefault(block, unobserved(block, impossible.contains(block))))
                        .toList(),
                outOfTime);
    }

    private boolean hasRun(Block block) {
        return shortest[block.number()] != null;
    }

    private Activation unobserved(Block block, boolean impossible) {
        Cycle stimulus = shortest[block.number()];
        return stimulus != null
                ? new Activation(block, Activation.Status.ACTIVATED, stimulus, stimulus.number(), null)
                : new Activation(
                        block, impossible ? Activation.Status.IMPOSSIBLE : Activation.Status.NOT_FOUND, null, -1, null);
    }

    private void forEach(List<Block> some, String activity, double part, Consumer<Block> step) {
        for (int i = 0; i < some.size(); i++) {
            stage = activity + " block " + (i + 1) + " of " + some.size();
            allow(Math.min(0.8, 4.0 / (some.size() - i)), part);
            if (!isLate()) {
                step.accept(some.get(i));
            }
        }
    }

    /** Gives the next step a share of what is left of a part of the time, so that one hard block cannot take it all. */
    private void allow(double share, double part) {
        long now = System.nanoTime();
        deadline = now + (long) (share * (part * options.time.toNanos() - (now - started)));
    }

    private boolean isLate() {
        progress.working(stage);
        boolean late = System.nanoTime() - deadline >= 0;
        outOfTime |= late;
        return late;
    }

    private void explore(RunCoverage recorded) {
        play(beginning, Cycle.after(afterReset, driver.held(afterReset)));
        recorded.stimuli().forEach(stimulus -> play(beginning, stimulus));
        for (int count = 0; count < WALKS && !isLate(); count++) {
            Function<Cycle, List<Value>> next = driver.walk(random);
            Cycle walk = afterReset;
            for (int i = 0; i < WALK_CYCLES; i++) {
                walk = Cycle.after(walk, next.apply(walk));
            }
            play(beginning, walk);
        }
    }

    /** Plays the rest of a stimulus, and notes every block that runs sooner than was known. */
    private void play(Start start, Cycle stimulus) {
        simulator.restore(start.state);
        int first = start.stimulus == null ? 0 : start.stimulus.number() + 1;
        int[] spells = new int[all.size()];
        BitSet ran = new BitSet();
        for (Cycle cycle : stimulus.history().subList(first, stimulus.number() + 1)) {
            progress.working(stage);
            driver.apply(simulator, cycle);
            all.forEach(block -> ran.set(block.number(), Blocks.ran(block, simulator.store(), false)));
            driver.tick(simulator);
            for (Block block : all) {
                int number = block.number();
                spells[number] = ran.get(number) || Blocks.ran(block, simulator.store(), true) ? spells[number] + 1 : 0;
                note(number, cycle, spells[number]);
            }
        }
    }

    /** Of two that are equally short the later wins, as implication comes after the random walks and changes fewer inputs. */
    private void note(int block, Cycle cycle, int spell) {
        if (spell > 0 && (shortest[block] == null || shortest[block].number() >= cycle.number())) {
            shortest[block] = cycle;
        }
        if (spell > longestSpells[block]) {
            longestSpells[block] = spell;
            lasting[block] = cycle;
        }
    }

    private Start start(Cycle stimulus) {
        if (horizons.size() > KEPT_HORIZONS) {
            horizons.keySet().removeIf(from -> from != afterReset);
        }
        if (states.size() > KEPT_STATES) {
            states.clear();
        }
        return stimulus == null
                ? beginning
                : states.computeIfAbsent(stimulus, key -> {
                    simulator.restore(beginning.state);
                    stimulus.history().forEach(cycle -> driver.play(simulator, cycle));
                    return new Start(stimulus, simulator.checkpoint());
                });
    }

    private void activate(Block block) {
        Set<Cycle> tried =
                triedStarts.computeIfAbsent(block, key -> Collections.newSetFromMap(new IdentityHashMap<>()));
        boolean first = tried.add(null);
        if (first && reaches(block, afterReset, options.depth, false)) {
            return;
        }
        int starts = 0;
        // Blocks are numbered in source order, so those with near numbers share most of their conditions.
        for (int step = 1;
                step < 2 * all.size() && starts < NEARBY_STARTS && shortest[block.number()] == null;
                step++) {
            int near = block.number() + (step % 2 == 0 ? step : -step - 1) / 2;
            if (near >= 0 && near < all.size() && shortest[near] != null && !isLate()) {
                starts += shortest[near].number() > 0 ? 1 : 0;
                for (Cycle visit : List.of(shortest[near], lasting[near])) {
                    if (tried.add(visit.before()) && reaches(block, visit.before(), options.depth, false)) {
                        return;
                    }
                }
            }
        }
        if (first && !hasRun(block)) {
            reaches(block, afterReset, 2, true);
        }
    }

    private Horizon horizon(Cycle from, boolean mayReset) {
        Query query = new Query(driver, from, driver.held(from), mayReset);
        return new Horizon(query, query.unroll(effects, simulator.store()));
    }

    private boolean reaches(Block block, Cycle from, int depth, boolean mayReset) {
        Start start = start(from);
        Horizon horizon = mayReset ? horizon(from, true) : horizons.computeIfAbsent(from, key -> horizon(from, false));
        Query query = horizon.query;
        Unrolling unrolling = horizon.unrolling;
        query.givenUp = 0;
        int length = from == null ? 0 : from.number() + 1;
        Cycle known = shortest[block.number()];
        try {
            for (int cycle = 0;
                    cycle < depth
                            && query.givenUp < 2
                            && (known == null || length + cycle <= known.number())
                            && !isLate();
                    cycle++) {
                simulator.restore(start.state);
                Cycle stimulus = query.solve(
                        Query.runs(block, unrolling, query.terms, cycle), cycle + 1, decisions, this::isLate);
                if (stimulus != null) {
                    play(start, stimulus);
                    if (shortest[block.number()] != known) {
                        return true;
                    }
                }
            }
        } catch (Terms.TooLarge tooLarge) {
            horizons.remove(from);
        }
        return false;
    }

    private Optional<Activation> observe(Block block, int depth) {
        simulator.restore(beginning.state);
        try {
            return Optional.ofNullable(new Propagation(blocks, block, driver, simulator, shortest[block.number()])
                    .search(effects, depth, random, this::isLate));
        } catch (BadInputException wrongDesignOscillates) {
            return Optional.empty();
        }
    }
}
