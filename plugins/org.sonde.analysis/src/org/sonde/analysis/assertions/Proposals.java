package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Narrow;

/** Proposes properties of some signals, and keeps those that good runs put to the test and do not refute. */
public final class Proposals {
    /** Past this many instances of a module, no property is proposed for all of them. */
    private static final int MAX_INSTANCES = 32;

    private final Structure structure;
    private final History history;
    private final Claims claims;
    private final Map<Signal, List<Trial>> bound = new LinkedHashMap<>();

    /** The properties as they would stand in the signal's own module, where a reset may be out of reach. */
    private final Map<Signal, List<Trial>> local = new HashMap<>();

    private final Map<Signal, List<Signal>> twins = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final boolean tried;

    /**
     * @param runs with none, only what the statements give reason for is proposed
     * @param labels the names that assertions have already
     */
    public Proposals(Structure structure, List<Signal> signals, List<GoodRun> runs, Collection<String> labels) {
        this.structure = structure;
        history = new History(structure.design);
        claims = new Claims(structure, history);
        tried = !runs.isEmpty();
        taken.addAll(labels);
        structure.design.signals().forEach(signal -> taken.add(signal.name()));
        Map<Signal, Trigger> clocks = new LinkedHashMap<>();
        for (Signal signal : signals) {
            bound.put(signal, new ArrayList<>());
            twins.put(
                    signal,
                    structure.design.signals().stream()
                            .filter(other -> !other.isTemporary()
                                    && other.range().equals(signal.range())
                                    && HdlNames.within(other.scope().instance(), other)
                                            .equals(HdlNames.within(
                                                    signal.scope().instance(), signal)))
                            .toList());
            (twins.get(signal).size() > MAX_INSTANCES ? List.of(signal) : twins.get(signal))
                    .stream()
                            .filter(twin -> ExprText.canSpell(new Expr.Read(twin))
                                    && !twin.shape().isArray())
                            .forEach(twin -> clocks.computeIfAbsent(twin, structure::clockOf));
        }
        Map<Signal, Extremes> extremes = extremes(clocks, runs);
        clocks.forEach((signal, clock) -> propose(signal, clock, extremes.get(signal)));
        // The two forms of a claim share its earlier values, so they cannot be tried in the same play.
        for (Map<Signal, List<Trial>> form : List.of(bound, local)) {
            List<Trial> trials = form.values().stream()
                    .flatMap(List::stream)
                    .filter(trial -> form == bound || !isBound(trial))
                    .toList();
            runs.stream().filter(run -> !trials.isEmpty()).forEach(run -> Trial.runAll(trials, history, run));
            form.values().forEach(all -> all.removeIf(trial -> tried && !trial.isConvincing()));
        }
    }

    private boolean isBound(Trial trial) {
        return bound.containsKey(trial.property.subject())
                && trial.property.resets().equals(structure.resets);
    }

    private Map<Signal, Extremes> extremes(Map<Signal, Trigger> clocks, List<GoodRun> runs) {
        Map<Signal, Extremes> extremes = new HashMap<>();
        clocks.keySet().forEach(signal -> extremes.put(signal, new Extremes(signal)));
        for (GoodRun run : runs) {
            Sampler sampler = new Sampler(history);
            Narrow disabled = new ExprCompiler(sampler.sampled).narrow(Property.anyActive(structure.resets));
            clocks.forEach((signal, clock) -> {
                if (signal.width() > 1 && signal.width() <= Extremes.MAX_WIDTH) {
                    Extremes seen = extremes.get(signal);
                    sampler.listen(
                            clock,
                            Stream.concat(Stream.of(signal), structure.resets.keySet().stream())
                                    .toList(),
                            () -> {
                                if (!disabled.isTrue()) {
                                    seen.add(sampler.sampled);
                                }
                            });
                }
            });
            run.play(sampler);
        }
        return extremes;
    }

    private void propose(Signal signal, Trigger clock, Extremes extremes) {
        List<Claim> all = new ArrayList<>(claims.about(signal));
        if (all.stream().noneMatch(claim -> claim.kind() == Claim.Kind.STATES || claim.kind() == Claim.Kind.ONEHOT)) {
            all.addAll(extremes.claims());
        }
        all.removeIf(claim -> !tried && !claim.structural());
        all.sort(Comparator.comparing(Claim::kind));
        Scope instance = signal.scope().instance();
        Map<Signal, Boolean> reachable = new LinkedHashMap<>(structure.resets);
        reachable.keySet().removeIf(reset -> structure.nameIn(instance, reset) == null);
        // Out of reach of a reset, only what needs none is safe without a run.
        boolean safe = tried || reachable.equals(structure.resets);
        for (Claim claim : all) {
            String name = HdlNames.unique(signal.path() + "_" + claim.kind().label(), taken);
            Trial trial = new Trial(new Property(name, signal, claim, clock, structure.resets));
            if (bound.containsKey(signal)) {
                bound.get(signal).add(trial);
            }
            Trial inside = isBound(trial) && reachable.equals(structure.resets)
                    ? trial
                    : new Trial(new Property(name, signal, claim, clock, reachable));
            if ((safe
                            || claim.kind() != Claim.Kind.KNOWN
                                    && structure.runningWrites(signal).size()
                                            == structure.writes(signal).size())
                    && inside.property.signals(history).stream()
                            .map(read -> structure.nameIn(instance, read))
                            .allMatch(read -> read != null && (signal.typing() == null || VhdlChecker.canName(read)))) {
                local.computeIfAbsent(signal, key -> new ArrayList<>()).add(inside);
            }
        }
    }

    /** Best first. */
    public List<Trial> of(Signal signal) {
        return bound.get(signal);
    }

    public List<Property> all() {
        return bound.values().stream()
                .flatMap(List::stream)
                .map(Trial::property)
                .toList();
    }

    /** The most clocks on which a kept property was tried. */
    public int clocks() {
        return bound.values().stream()
                .flatMap(List::stream)
                .mapToInt(Trial::clocks)
                .max()
                .orElse(0);
    }

    /** The number of kept properties that fail in another run, of this design or of an edit of it with the same signals. */
    public long failuresIn(GoodRun run) {
        List<Trial> trials = all().stream().map(Trial::new).toList();
        Trial.runAll(trials, history, run);
        return trials.stream().filter(Trial::isRefuted).count();
    }

    public CheckerText text() {
        Map<String, Map.Entry<String, String>> processes = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (Signal signal : bound.keySet()) {
            for (Trial trial : signal.typing() == null
                    ? List.<Trial>of()
                    : inEveryInstance(signal).toList()) {
                if (written.add(signal.scope().module() + localText(trial.property))) {
                    processes.put(
                            trial.property.name(), Map.entry(signal.scope().module(), described(signal, trial)));
                }
            }
        }
        return new CheckerText(structure.design, history, all(), processes);
    }

    /** The best assertion that can stand in the signal's module, since it is the same for every instance. */
    public Optional<String> inModule(Signal signal) {
        return inEveryInstance(signal).findFirst().map(trial -> described(signal, trial));
    }

    private String described(Signal signal, Trial trial) {
        String comment =
                CheckerText.comment(signal.name() + " " + trial.property.claim().description() + ".");
        return signal.typing() == null
                ? comment + trial.property.name() + ": " + localText(trial.property)
                : comment.replaceFirst("//", "--") + process(trial.property);
    }

    private String process(Property property) {
        Scope instance = property.subject().scope().instance();
        return new VhdlChecker(
                        property,
                        history,
                        signal -> new VhdlExprText.Named(
                                structure.nameIn(instance, signal).name(), structure.nameIn(instance, signal)))
                .process();
    }

    private Stream<Trial> inEveryInstance(Signal signal) {
        return local.getOrDefault(signal, List.of()).stream()
                .filter(trial -> twins.get(signal).stream()
                        .allMatch(twin -> local.getOrDefault(twin, List.of()).stream()
                                .anyMatch(other -> localText(other.property).equals(localText(trial.property)))));
    }

    private String localText(Property property) {
        Scope instance = property.subject().scope().instance();
        return CheckerText.assertion(
                        property,
                        new ExprText(signal -> HdlNames.within(instance, structure.nameIn(instance, signal)), history))
                + ";";
    }
}
