package org.sonde.analysis.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.analysis.logic.Schedule;
import org.sonde.analysis.testability.Explanations;
import org.sonde.analysis.testability.LogicScores;
import org.sonde.analysis.testability.Obstacle;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Graph;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;

/** What makes a design hard to test. There is one finding for each cause, however many bits, signals and instances share it. */
public final class Findings {
    private static final int NAMES_SHOWN = 4;

    private final LogicScores scores;
    private final Explanations explanations;
    private final Thresholds thresholds;
    private final Circuit circuit;
    private final Network net;
    private final Certainties certainties;
    private final List<Signal> signals;
    private final List<Diagnostic> found = new ArrayList<>();
    private final Map<Integer, Boolean> inheritsUnknown = new HashMap<>();
    private final Set<SourceRange> blamed = new HashSet<>();

    private Findings(LogicScores scores, Explanations explanations, Thresholds thresholds) {
        this.scores = scores;
        this.explanations = explanations;
        this.thresholds = thresholds;
        circuit = scores.circuit();
        net = circuit.network();
        certainties = scores.certainties();
        signals = circuit.design().signals().stream()
                .filter(signal -> !signal.isTemporary() && signal.range() != null && !circuit.isLoopIndex(signal))
                .toList();
    }

    /** The likeliest bugs stand first. */
    public static List<Diagnostic> of(
            LogicScores scores, Explanations explanations, Graph graph, Thresholds thresholds) {
        Findings findings = new Findings(scores, explanations, thresholds);
        findings.addLoops();
        findings.addLatches();
        findings.addByModule(
                Problem.UNCONTROLLABLE,
                findings::isUndriven,
                "has bits that are read, but that nothing drives",
                "have bits that are read, but that nothing drives");
        findings.addByModule(
                Problem.NEVER_RESET,
                findings::isNeverReset,
                "has no reset or initial value, and always depends on its earlier value, so it stays unknown",
                "have no reset or initial value, and always depend on their earlier values, so they stay unknown");
        findings.addWeak(Problem.WEAKLY_OBSERVABLE, scores::observability, explanations::observationObstacle);
        findings.addWeak(Problem.WEAKLY_CONTROLLABLE, scores::controllability, explanations::controlObstacle);
        findings.addByModule(
                Problem.CONSTANT,
                findings::isStuck,
                "is a register that only ever takes one value, as the design is configured",
                "are registers that only ever take one value, as the design is configured");
        if (!scores.monitored().isEmpty()) {
            findings.addByModule(
                    Problem.UNOBSERVABLE,
                    findings::isUnobservable,
                    "reaches no output or assertion as the design is configured, so no test can check it",
                    "reach no output or assertion as the design is configured, so no test can check them");
        }
        findings.addChains(graph);
        return List.copyOf(findings.found);
    }

    private void add(Problem problem, SourceRange place, String message) {
        if (!Waivers.waives(place, problem)) {
            found.add(problem.at(place, message));
        }
    }

    /** One instance of each declaration. */
    private static List<Signal> declarations(Collection<Signal> signals) {
        Set<SourceRange> seen = new HashSet<>();
        return signals.stream().filter(signal -> seen.add(signal.range())).toList();
    }

    private static String names(List<Signal> signals) {
        int shown = signals.size() <= NAMES_SHOWN ? signals.size() : NAMES_SHOWN - 1;
        Scope instance = signals.get(0).scope().instance();
        boolean inside = signals.size() > 1
                && instance.parent() != null
                && signals.stream().allMatch(signal -> signal.scope().instance() == instance);
        int prefix = inside ? instance.path().length() + 1 : 0;
        List<String> names = new ArrayList<>(signals.stream()
                .limit(shown)
                .map(signal -> "'" + signal.path().substring(prefix) + "'")
                .toList());
        if (shown < signals.size()) {
            names.add(signals.size() - shown + " more");
        }
        String last = names.remove(names.size() - 1);
        return (names.isEmpty() ? last : String.join(", ", names) + " and " + last)
                + (inside ? " in '" + instance.path() + "'" : "");
    }

    /** The finding stands on the first declaration, so a waiver there covers the module. One on another takes that signal out. */
    private void addByModule(Problem problem, Predicate<Signal> test, String one, String several) {
        Map<String, List<Signal>> modules = new LinkedHashMap<>();
        for (Signal signal : declarations(signals.stream().filter(test).toList())) {
            modules.computeIfAbsent(signal.scope().instance().module(), module -> new ArrayList<>())
                    .add(signal);
        }
        for (List<Signal> group : modules.values()) {
            SourceRange place = group.get(0).range();
            if (!Waivers.waives(place, problem)) {
                group.removeIf(signal -> Waivers.waives(signal.range(), problem));
                add(problem, place, names(group) + " " + (group.size() == 1 ? one : several));
            }
        }
    }

    private boolean isRegister(Signal signal) {
        return Arrays.stream(circuit.nodes(signal)).anyMatch(node -> net.gate(node) == Gate.REGISTER);
    }

    private boolean isUndriven(Signal signal) {
        IntPredicate undriven = node -> net.arity(node) == 0;
        int[] nodes = circuit.nodes(signal);
        return (!signal.shape().isArray() || Arrays.stream(nodes).allMatch(undriven))
                && signal.direction() != Signal.Direction.INOUT
                && Arrays.stream(nodes).filter(undriven).anyMatch(certainties::isLive);
    }

    /** Only the registers where the unknown starts, not those to which it spreads. */
    private boolean isNeverReset(Signal signal) {
        Schedule schedule = circuit.schedule();
        return Arrays.stream(circuit.nodes(signal))
                .anyMatch(node -> net.gate(node) == Gate.REGISTER
                        && certainties.isNeverKnown(node)
                        && certainties.isLive(node)
                        && !inheritsUnknown.computeIfAbsent(schedule.groupOf[node], this::inheritsUnknown));
    }

    private boolean inheritsUnknown(int group) {
        Schedule schedule = circuit.schedule();
        return Arrays.stream(schedule.order, schedule.starts[group], schedule.starts[group + 1])
                .filter(certainties::isNeverKnown)
                .flatMap(node -> IntStream.range(0, net.arity(node)).map(slot -> net.input(node, slot) >> 1))
                .anyMatch(source -> schedule.groupOf[source] != group && certainties.isNeverKnown(source));
    }

    private boolean isStuck(Signal signal) {
        return isRegister(signal) && certainties.isConstant(signal) && certainties.isLive(signal);
    }

    /**
     * An unused constant is no logic, and the unused ports of an instance are the business of what they connect. A reset
     * matters even to a register that then stays constant.
     */
    private boolean isUnobservable(Signal signal) {
        boolean innerPort =
                signal.scope().parent() != null && signal.direction() != Signal.Direction.NONE && !isRegister(signal);
        return !innerPort
                && !scores.resets().contains(signal)
                && !certainties.isLive(signal)
                && !certainties.isConstant(signal)
                && Arrays.stream(circuit.nodes(signal)).anyMatch(node -> net.arity(node) > 0);
    }

    private void addWeak(Problem problem, ToDoubleFunction<Signal> score, Function<Signal, Obstacle> obstacleOf) {
        Map<SourceRange, List<Signal>> behind = new LinkedHashMap<>();
        Map<SourceRange, Obstacle> obstacles = new HashMap<>();
        for (Signal signal : signals) {
            // Over many clocks an error gets many tries, so the score may lie above the chance of one.
            boolean low = score.applyAsDouble(signal) < Math.sqrt(thresholds.weakScore())
                    && certainties.isLive(signal)
                    && !certainties.isConstant(signal);
            Obstacle obstacle = low ? obstacleOf.apply(signal) : null;
            if (obstacle != null
                    && obstacle.ownChance() < thresholds.weakScore()
                    && !blamed.contains(obstacle.place())) {
                behind.computeIfAbsent(obstacle.place(), place -> new ArrayList<>())
                        .add(signal);
                obstacles.merge(obstacle.place(), obstacle, (a, b) -> a.need().isOutcome() ? a : b);
            }
        }
        blamed.addAll(behind.keySet());
        behind.values().forEach(group -> group.removeIf(signal -> Waivers.waives(signal.range(), problem)));
        behind.values().removeIf(List::isEmpty);
        behind.forEach((place, instances) -> {
            List<Signal> group = declarations(instances.stream()
                    .sorted(Comparator.comparing(signal -> !isRegister(signal)))
                    .toList());
            Obstacle obstacle = obstacles.get(place);
            double chance = obstacle.ownChance();
            String odds = ", which takes "
                    + (chance > LogicScores.TINY
                            ? "about 2^" + Math.round(-Math.log(chance) / Math.log(2))
                            : "more than 2^300")
                    + " random tries; ";
            add(
                    problem,
                    place,
                    problem == Problem.WEAKLY_OBSERVABLE
                            ? "an error in " + names(group) + " is seen " + explanations.wording(obstacle) + odds
                                    + "add an assertion or a directed test"
                            : names(group) + (group.size() == 1 ? " changes " : " change ")
                                    + explanations.wording(obstacle) + odds + "cover it with a directed test");
        });
    }

    private void addLatches() {
        Map<SourceRange, List<Signal>> procedures = new LinkedHashMap<>();
        for (Circuit.Hold hold : Latches.of(circuit, certainties)) {
            SourceRange place = hold.process().range();
            if (place != null
                    && !Circuit.isMarked(place, "always_latch")
                    && !Waivers.waives(hold.signal().range(), Problem.LATCH)) {
                procedures.computeIfAbsent(place, key -> new ArrayList<>()).add(hold.signal());
            }
        }
        procedures.forEach((place, held) -> add(
                Problem.LATCH,
                place,
                "some path through this procedure does not assign " + names(declarations(held))
                        + ", which makes a latch; assign a default first"));
    }

    /** A black box may hide a register, so a cycle through one is no finding. */
    private void addLoops() {
        Map<Integer, Set<Signal>> loops = new LinkedHashMap<>();
        for (Signal signal : signals) {
            for (int node : circuit.nodes(signal)) {
                if (circuit.schedule().isInLoop(node)) {
                    loops.computeIfAbsent(circuit.schedule().loopOf[node], loop -> new LinkedHashSet<>())
                            .add(signal);
                }
            }
        }
        Set<SourceRange> reported = new HashSet<>();
        for (Set<Signal> loop : loops.values()) {
            List<Signal> members = declarations(loop);
            if (loop.stream().noneMatch(circuit::isGuessed)
                    && reported.add(members.get(0).range())) {
                add(
                        Problem.COMBINATIONAL_LOOP,
                        members.get(0).range(),
                        names(members) + (members.size() == 1 ? " depends on itself" : " depend on each other")
                                + " with no register between");
            }
        }
    }

    private void addChains(Graph graph) {
        Set<SourceRange> reported = new HashSet<>();
        for (List<Signal> chain : Chains.of(scores, graph)) {
            Signal middle = chain.get(chain.size() / 2);
            if (thresholds.chainLength() > 0
                    && chain.size() >= thresholds.chainLength()
                    && middle.range() != null
                    && reported.add(middle.range())) {
                add(
                        Problem.INDISTINGUISHABLE,
                        middle.range(),
                        names(chain)
                                + " lie in series with no monitor between them, so no test can tell which is at fault; an assertion on '"
                                + middle.path() + "' halves the chain");
            }
        }
    }
}
