package org.sonde.cli.fsm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.MachineRating;
import org.sonde.analysis.automata.Weights;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde fsm}. */
@Command(
        name = "fsm",
        description =
                "Find the state machines of a design, or read a KISS2 table; rate them, test them and make them testable.",
        footer = {
            "  sonde fsm examples/vending -o vending.svg",
            "  sonde fsm rtl/*.v --wave run.vcd",
            "  sonde fsm examples/vending --routes arcs -o bench.v",
            "  sonde fsm examples/vending --modify ring -o testable.vhd",
            "  sonde fsm examples/vending/parity-cell.kiss2 --array"
        })
public final class Fsm extends Verb {
    /** The rules for an arc's weight. */
    enum FlipFlop {
        T,
        D
    }

    @Mixin
    DesignOptions design;

    @Option(names = "--machine", paramLabel = "REGISTER", description = "Only this machine, where there are several.")
    String register;

    @Mixin
    RunOptions waves;

    @Option(
            names = "--flip-flop",
            paramLabel = "t|d",
            description =
                    "Weigh an arc by the bits that change (t, also for JK; the default), or by the ones in its target (d).")
    FlipFlop flipFlop = FlipFlop.T;

    @Option(
            names = "--cost",
            paramLabel = "CONDITION=N",
            description = "A condition that is hard to produce costs N, not 1.")
    List<String> costs = new ArrayList<>();

    @Option(
            names = "--routes",
            paramLabel = "arcs|states|tree",
            description = "Plan an experiment that takes every arc or visits every state, or list the route tree.")
    FsmRoutes.Goal routes;

    @Option(
            names = "--modify",
            paramLabel = "arcs|ring|shift",
            description =
                    "Compare the ways to make the machine testable, and choose one; arcs:2 and ring:2 take the second cycle.")
    String modify;

    @Option(names = "--array", description = "Plan tests for a row of cells like this machine.")
    boolean array;

    @Writes(OutputKind.MACHINE)
    @Option(
            names = "-o",
            paramLabel = "FILE",
            description =
                    "Write .svg, .kiss2, .v, .vhd, or .xmi for all machines. With --routes, the test bench (.v); with --modify, the modified machine.")
    Path output;

    private Project project;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        if (Stream.of(routes != null, modify != null, array)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw usage("give only one of --routes, --modify and --array");
        }
        Weights weights = new Weights(flipFlop == FlipFlop.D, parseCosts());
        Automata automata = read(weights, diagnostics, progress);
        automata.findings().forEach(diagnostics::report);
        List<Automaton> all = automata.report().getAutomata();
        weights.costs().keySet().stream()
                .filter(name ->
                        all.stream().noneMatch(each -> each.getConditions().contains(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw usage(
                            "no machine tests '" + name + "'; write the condition as a guard shows it, without '!'");
                });
        List<Automaton> chosen = all.stream()
                .filter(each -> register == null || each.getRegister().equals(register))
                .toList();
        boolean needsOne = register != null
                || routes != null
                || modify != null
                || array
                || output != null && !FsmFiles.isModel(output);
        if (needsOne && chosen.size() != 1) {
            throw usage(
                    all.isEmpty()
                            ? "the design has no state machine"
                            : "choose a machine with --machine: "
                                    + all.stream().map(Automaton::getRegister).collect(Collectors.joining(", ")));
        }
        MachineRating rating = needsOne ? automata.machines().get(all.indexOf(chosen.get(0))) : null;
        Supplier<Result> plan = () -> plan(automata, chosen, rating, progress);
        return rating == null
                ? plan.get()
                : rating.machine()
                        .guards()
                        .bdd
                        .within(100_000_000, plan)
                        .orElseThrow(() -> Problem.LIMIT
                                .at(rating.machine().range(), "this machine's logic", "100 million steps")
                                .refusal());
    }

    private Result plan(Automata automata, List<Automaton> chosen, MachineRating rating, Progress progress) {
        FsmRoutes experiment = routes == null ? null : new FsmRoutes(rating, routes);
        FsmChoices choices = modify == null ? null : new FsmChoices(rating, modify, progress);
        Result extra = array ? FsmCells.of(rating.machine()) : experiment != null ? experiment : choices;
        if (output != null) {
            FsmFiles files = new FsmFiles(output, rating == null ? null : rating.machine());
            if (array || routes == FsmRoutes.Goal.TREE) {
                throw usage("this is only printed, so leave out -o");
            } else if (experiment != null) {
                files.saveBench(
                        experiment.tour,
                        project == null ? Map.of() : project.sources().parameters());
            } else if (choices != null) {
                files.saveMachine(choices.chosen);
            } else {
                files.save(automata.report(), chosen, progress);
            }
        }
        return new FsmResult(chosen, extra, output);
    }

    private Automata read(Weights weights, Diagnostics diagnostics, Progress progress) {
        boolean measures = !waves.waves.isEmpty() || waves.scope != null;
        if (design.words.stream().anyMatch(Automata::isTable)) {
            if (design.words.size() > 1 || !design.fileLists.isEmpty() || measures) {
                throw usage("give a state table alone, without other files or a waveform");
            }
            return Automata.of(TextFiles.read(Path.of(design.words.get(0))), weights, diagnostics, progress);
        }
        project = design.open(diagnostics);
        Automata automata = Automata.of(project, weights, diagnostics, progress);
        if ((measures || !project.runs().isEmpty()) && !diagnostics.hasErrors()) {
            automata.measure(waves.of(project, List.of()), diagnostics, progress);
        }
        return automata;
    }

    private Map<String, Integer> parseCosts() {
        Map<String, Integer> parsed = new LinkedHashMap<>();
        for (String cost : costs) {
            if (!cost.matches(".+=[1-9][0-9]{0,3}")) {
                throw usage("a cost is set as CONDITION=N, with N from 1 to 9999, not as '" + cost + "'");
            }
            parsed.put(
                    cost.substring(0, cost.lastIndexOf('=')).strip(),
                    Integer.valueOf(cost.substring(cost.lastIndexOf('=') + 1)));
        }
        return parsed;
    }

    static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
