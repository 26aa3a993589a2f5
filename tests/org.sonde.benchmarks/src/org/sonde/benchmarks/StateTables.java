package org.sonde.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.SetUpPaths;
import org.sonde.analysis.automata.Weights;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.experiment.TourBench;
import org.sonde.analysis.automata.modify.Completions;
import org.sonde.analysis.automata.modify.MachinePorts;
import org.sonde.analysis.automata.modify.MachineVerilog;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.model.Automaton;
import org.sonde.workspace.Automata;

/**
 * Analyses every KISS2 table of a folder, and prints the seconds that each takes. Given Icarus Verilog and Yosys, it also
 * runs each table's test bench on the table and on mutants of its rows, and proves each modification equal to the original.
 *
 * <p>Arguments: FOLDER [IVERILOG VVP YOSYS MUTANTS-PER-TABLE]
 */
public final class StateTables {
    private final String[] tools;
    private final Path scratch;
    private int passed;
    private int killed;
    private int mutants;
    private int proved;

    private StateTables(String[] tools, Path scratch) {
        this.tools = tools;
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Path> tables;
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            tables = files.filter(file -> Automata.isTable(file.toString()))
                    .sorted()
                    .toList();
        }
        try (Scratch scratch = new Scratch()) {
            measure(tables, arguments.length > 1 ? new StateTables(arguments, scratch.folder()) : null);
        }
    }

    /** @param checks null to time the analysis alone */
    private static void measure(List<Path> tables, StateTables checks) throws IOException, InterruptedException {
        double slowest = 0;
        for (Path table : tables) {
            long start = System.nanoTime();
            Automata automata = Automata.of(TextFiles.read(table), Weights.HAMMING, new Diagnostics(), Progress.NONE);
            Machine machine = automata.machines().get(0).machine();
            Tour tour = new Tour(machine, false);
            Completions completions = new Completions(machine, Weights.HAMMING, Progress.NONE);
            double seconds = (System.nanoTime() - start) / 1e9;
            slowest = Math.max(slowest, seconds);
            Automaton automaton = automata.report().getAutomata().get(0);
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %4d states %5.2f s  %5d clocks  %3d arcs added (at least %3d)  %s %s %s%n",
                    machine.name(),
                    machine.size(),
                    seconds,
                    tour.clocks(),
                    completions.ranked().get(0).added(),
                    completions.fewestAdded(),
                    automaton.getSynchronising().getOutcome(),
                    automaton.getHoming().getOutcome(),
                    automaton.getDistinguishing().getOutcome());
            if (checks != null) {
                checks.mutate(TextFiles.read(table), tour);
                checks.prove(machine, completions.ranked().get(0));
            }
        }
        System.out.printf(Locale.ROOT, "%d tables, the slowest in %.2f s%n", tables.size(), slowest);
        if (checks != null) {
            System.out.printf(
                    "%d benches pass, %d of %d mutants fail, %d of %d modifications are proved%n",
                    checks.passed, checks.killed, checks.mutants, checks.proved, 3 * tables.size());
        }
    }

    private boolean run(String... command) throws IOException, InterruptedException {
        return new ProcessBuilder(command)
                        .directory(scratch.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(scratch.resolve("log").toFile())
                        .start()
                        .waitFor()
                == 0;
    }

    private boolean passes(Machine machine) throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("dut.v"), MachineVerilog.write(Modification.none(machine, Weights.HAMMING)));
        if (!run(tools[1], "-o", "sim", "dut.v", "tb.v")) {
            throw new IOException(Files.readString(scratch.resolve("log")));
        }
        return run(tools[2], "-n", "sim");
    }

    /** A mutant sends one row of a reachable state to another state. */
    private void mutate(SourceFile table, Tour tour) throws IOException, InterruptedException {
        Machine machine = tour.machine();
        Files.writeString(scratch.resolve("tb.v"), TourBench.write(tour, Map.of()));
        passed += passes(machine) ? 1 : 0;
        Bdd bdd = machine.guards().bdd;
        int[] reached = SetUpPaths.of(machine, Weights.HAMMING).reached();
        Random random = new Random(table.text().length());
        for (int left = Integer.parseInt(tools[4]), tries = 100 * left; left > 0 && tries > 0; tries--) {
            int from = reached[random.nextInt(reached.length)];
            int wrong = random.nextInt(machine.size());
            List<Integer> rows = machine.states().get(from).branches();
            int row = rows.isEmpty() ? Bdd.FALSE : rows.get(random.nextInt(rows.size()));
            if (machine.leaving().get(from).stream()
                    .anyMatch(move -> move.to() != wrong && bdd.meet(move.guard(), row))) {
                List<Machine.Transition> moves = new ArrayList<>(List.of(new Machine.Transition(
                        from, wrong, row, machine.guards().simplify(row), null)));
                machine.transitions().stream()
                        .filter(move -> move.from() != from || row != Bdd.TRUE && move.guard() != Bdd.TRUE)
                        .forEach(moves::add);
                machine.leaving().get(from).stream()
                        .filter(move -> row != Bdd.TRUE && move.guard() == Bdd.TRUE)
                        .forEach(move -> moves.add(new Machine.Transition(
                                from, move.to(), bdd.not(row), machine.guards().simplify(bdd.not(row)), null)));
                killed += passes(new Machine(
                                machine.name(),
                                machine.range(),
                                machine.width(),
                                machine.guards(),
                                machine.states(),
                                machine.initial(),
                                moves,
                                machine.outputs(),
                                null))
                        ? 0
                        : 1;
                mutants++;
                left--;
            }
        }
    }

    /** Cut at the register, both must give the same next state and outputs from every code. */
    private void prove(Machine machine, Completions.Ring ring) throws IOException, InterruptedException {
        String module = new MachinePorts(machine, false).module;
        Files.writeString(
                scratch.resolve("gold.v"),
                MachineVerilog.write(Modification.none(machine, Weights.HAMMING))
                        .replace("module " + module, "module gold"));
        for (Modification modification : List.of(
                Modification.withInput(machine, ring, false, Weights.HAMMING),
                Modification.withInput(machine, ring, true, Weights.HAMMING),
                Modification.withShiftRegister(machine, Weights.HAMMING))) {
            String text = MachineVerilog.write(modification);
            Files.writeString(scratch.resolve("gate.v"), text);
            String off = modification.shifts()
                    ? "delete -port w:A w:TDI; connect -nounset -set A 1'b1; connect -nounset -set TDI 1'b1; "
                    : text.contains("input Sh") ? "delete -port w:Sh; connect -nounset -set Sh 1'b0; " : "";
            boolean equal = run(
                    tools[3],
                    "-q",
                    "-p",
                    "read_verilog gold.v gate.v; proc -norom; cd " + module + "; " + off
                            + "cd ..; opt_clean; expose -evert-dff t:$dff; miter -equiv -flatten -make_assert gold "
                            + module + " miter; hierarchy -top miter; opt -fast; sat -prove-asserts -verify");
            proved += equal ? 1 : 0;
            if (!equal) {
                System.out.println("  not proved: "
                        + Files.readString(scratch.resolve("log")).strip());
            }
        }
    }
}
