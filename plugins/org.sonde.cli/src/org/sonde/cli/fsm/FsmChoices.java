package org.sonde.cli.fsm;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.MachineRating;
import org.sonde.analysis.automata.SetUpPaths;
import org.sonde.analysis.automata.modify.Completions;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.analysis.automata.modify.Screening;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.core.jobs.Progress;

/** The ways to make a machine testable, side by side, and the one that was asked for. */
final class FsmChoices implements Result {
    /** @param ring null where there is no cycle */
    private record Choice(String name, Completions.Ring ring, Modification modification) {}

    final Modification chosen;

    private final Machine machine;
    private final List<Choice> choices = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    FsmChoices(MachineRating rating, String wish, Progress progress) {
        machine = rating.machine();
        Completions completions = new Completions(machine, rating.weights(), progress);
        String name = wish.matches("arcs|ring") ? wish + ":1" : wish;
        choices.add(new Choice("as it is", null, Modification.none(machine, rating.weights())));
        for (String kind : List.of("arcs", "ring")) {
            for (int rank = 1; rank <= completions.ranked().size(); rank++) {
                Completions.Ring ring = completions.ranked().get(rank - 1);
                if (kind.equals("arcs") || rank == 1 || name.equals("ring:" + rank)) {
                    choices.add(new Choice(
                            kind + ":" + rank,
                            ring,
                            Modification.withInput(machine, ring, kind.equals("ring"), rating.weights())));
                }
            }
        }
        choices.add(new Choice("shift", null, Modification.withShiftRegister(machine, rating.weights())));
        chosen = choices.stream()
                .skip(1)
                .filter(choice -> choice.name.equals(name))
                .findFirst()
                .orElseThrow(() -> Fsm.usage("--modify takes arcs, ring or shift, or arcs:N or ring:N with N from 1 to "
                        + completions.ranked().size()))
                .modification;
        if (!completions.isExact()) {
            notes.add("The budget ended, so a better cycle may exist; none adds fewer than "
                    + Text.count(completions.fewestAdded(), "arc") + ".");
        }
        Screening screening = Screening.of(machine, rating.weights());
        notes.add("For information: the degrees " + (screening.passesDirac() ? "pass" : "fail") + " Dirac's test, and "
                + Text.count(screening.candidates().size(), "pair") + " without an arc meet Ore's.");
        notes.add("With the shift register, checking every arc takes at most "
                + Text.count(Modification.shiftTestClocks(machine), "clock") + ".");
    }

    private List<String> added(Choice choice) {
        return choice.modification.added().stream()
                .map(arc -> machine.nameOf(arc.get(0)) + "->" + machine.nameOf(arc.get(1)))
                .toList();
    }

    private List<String> cycle(Choice choice) {
        return choice.ring == null
                ? List.of()
                : choice.ring.states().stream().map(machine::nameOf).toList();
    }

    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable(
                "", "choice", ">gate inputs", ">clocks", ">mean", ">worst", ">weight", "new arcs", "cycle");
        for (Choice choice : choices) {
            SetUpPaths paths = choice.modification.paths();
            LongSummaryStatistics costs = Arrays.stream(paths.reached())
                    .mapToLong(paths::controllability)
                    .summaryStatistics();
            table.add(
                    choice.modification == chosen ? ">" : "",
                    choice.name,
                    "+" + choice.modification.gateInputs(),
                    choice.modification.clocks() < 0 ? "-" : choice.modification.clocks(),
                    String.format(Locale.ROOT, "%.1f", costs.getAverage()),
                    costs.getCount() < machine.size() ? "-" : costs.getMax(),
                    choice.ring == null ? "" : choice.ring.weight(),
                    added(choice).size() > 3 ? added(choice).size() : String.join(" ", added(choice)),
                    FsmResult.shortened(cycle(choice), " "));
        }
        table.print(out);
        out.println();
        out.println("  Clocks: to set any state from any other. Mean and worst: the controllability of the states.");
        notes.forEach(note -> out.println("  " + note));
    }

    @Override
    public void addTo(JsonObject json) {
        json.add("modifications", FsmResult.array(choices, choice -> {
            JsonObject each = new JsonObject();
            SetUpPaths paths = choice.modification.paths();
            each.addProperty("name", choice.name);
            each.addProperty("gateInputs", choice.modification.gateInputs());
            each.addProperty("clocks", choice.modification.clocks() < 0 ? null : choice.modification.clocks());
            each.add("added", FsmResult.strings(added(choice)));
            each.add("cycle", FsmResult.strings(cycle(choice)));
            each.add(
                    "controllability",
                    FsmResult.array(
                            IntStream.range(0, machine.size()).boxed().toList(),
                            state -> paths.reaches(state)
                                    ? new JsonPrimitive(paths.controllability(state))
                                    : JsonNull.INSTANCE));
            return each;
        }));
        json.add("notes", FsmResult.strings(notes));
    }
}
