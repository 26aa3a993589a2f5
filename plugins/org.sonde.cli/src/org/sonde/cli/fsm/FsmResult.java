package org.sonde.cli.fsm;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.model.AutomatonTransition;
import org.sonde.model.InputSequence;
import org.sonde.model.Location;

/**
 * The machines that {@code sonde fsm} found.
 *
 * @param extra an experiment or a comparison, which is printed in place of the tables; or null
 * @param written or null
 */
record FsmResult(List<Automaton> automata, Result extra, Path written) implements Result {
    private static final int LONGEST_GUARD = 100;
    private static final int LONGEST_LIST = 8;

    @Override
    public void print(PrintWriter out) {
        if (automata.isEmpty()) {
            out.println("No state machines.");
        }
        for (Automaton automaton : automata) {
            out.print(automaton == automata.get(0) ? "" : System.lineSeparator());
            out.println(Text.harmless(
                    automaton.getRegister() + " (" + automaton.getLocation().getFile() + ":"
                            + automaton.getLocation().getLine() + "): " + (automaton.isMealy() ? "Mealy, " : "Moore, ")
                            + Text.count(automaton.getStates().size(), "state") + ", "
                            + Text.count(automaton.getTransitions().size(), "transition")));
            if (extra != null) {
                out.println();
                extra.print(out);
            } else if (written == null) {
                printStates(automaton, out);
                printTransitions(automaton, out);
                printNotes(automaton, out);
            }
        }
        if (written != null) {
            out.println(Text.harmless("Wrote " + written));
        }
    }

    private static void printStates(Automaton automaton, PrintWriter out) {
        TextTable table = new TextTable(
                "state", "code", ">controllability", ">UIO", automaton.isMeasured() ? ">visits" : "", "set-up path");
        for (AutomatonState state : automaton.getStates()) {
            InputSequence unique = state.getUnique();
            table.add(
                    state.getName(),
                    state.getCode(),
                    state.getControllability() == 0 ? "-" : state.getControllability(),
                    unique == null || unique.getOutcome().equals("none")
                            ? "-"
                            : unique.getOutcome().equals("budget-ended")
                                    ? "?"
                                    : unique.getClocks().size(),
                    automaton.isMeasured() ? state.getVisits() : "",
                    state.getControllability() == 0 ? "unreachable" : shortened(names(state.getSetUpPath()), " "));
        }
        out.println();
        table.print(out);
    }

    private static void printTransitions(Automaton automaton, PrintWriter out) {
        TextTable table = new TextTable("from", "to", ">weight", automaton.isMeasured() ? ">taken" : "", "guard");
        for (AutomatonTransition move : automaton.getTransitions()) {
            String guard = move.getGuard();
            table.add(
                    move.getSource().getName(),
                    move.getTarget().getName(),
                    move.getSource() == move.getTarget() ? "-" : move.getWeight(),
                    automaton.isMeasured() ? move.getTaken() : "",
                    (guard.length() > LONGEST_GUARD
                                    ? guard.substring(0, guard.lastIndexOf(' ', LONGEST_GUARD) + 1) + "..."
                                    : guard)
                            + (move.getData().isEmpty() ? "" : "  *"));
        }
        out.println();
        table.print(out);
    }

    private static void printNotes(Automaton automaton, PrintWriter out) {
        List<String> notes = new ArrayList<>();
        List<String> data = automaton.getTransitions().stream()
                .flatMap(move -> move.getData().stream())
                .distinct()
                .toList();
        if (!data.isEmpty()) {
            notes.add("* depends on internal data: " + shortened(data, ", "));
        }
        notes.add("Synchronising sequence: " + describe(automaton.getSynchronising()));
        notes.add("Homing sequence: " + describe(automaton.getHoming()));
        notes.add("Distinguishing sequence: " + describe(automaton.getDistinguishing()));
        List<AutomatonState> passing =
                automaton.getStates().stream().filter(AutomatonState::isPassing).toList();
        if (!passing.isEmpty()) {
            notes.add("Can be left for good: " + shortened(names(passing), ", "));
        }
        if (automaton.getUnusedCodes() != null) {
            notes.add(automaton.getUnusedCodes());
        }
        if (automaton.isMeasured()) {
            notes.add("Coverage: "
                    + automaton.getStates().stream()
                            .filter(state -> state.getVisits() > 0)
                            .count() + " of " + automaton.getStates().size() + " states, "
                    + automaton.getTransitions().stream()
                            .filter(move -> move.getTaken() > 0)
                            .count() + " of " + automaton.getTransitions().size() + " transitions");
        }
        out.println();
        notes.forEach(note -> out.println("  " + Text.harmless(note)));
    }

    private static String describe(InputSequence sequence) {
        String word = String.join("; ", sequence.getClocks());
        return switch (sequence.getOutcome()) {
            case "none" -> "none exists";
            case "budget-ended" -> "none found before the budget ended";
            default ->
                Text.count(sequence.getClocks().size(), "clock")
                        + (sequence.getOutcome().equals("found") ? ", perhaps not the shortest" : "")
                        + (word.isEmpty()
                                ? ""
                                : word.length() > LONGEST_GUARD ? " (listed with --format json)" : " (" + word + ")");
        };
    }

    private static List<String> names(List<AutomatonState> states) {
        return states.stream().map(AutomatonState::getName).toList();
    }

    static String shortened(List<String> words, String separator) {
        return words.size() <= LONGEST_LIST
                ? String.join(separator, words)
                : String.join(separator, words.subList(0, 2)) + " ... "
                        + String.join(separator, words.subList(words.size() - 3, words.size()));
    }

    @Override
    public void addTo(JsonObject json) {
        json.add("machines", array(automata, FsmResult::machine));
        if (extra != null) {
            extra.addTo(json);
        }
        if (written != null) {
            json.addProperty("file", written.toString());
        }
    }

    static <T> JsonArray array(List<T> items, Function<T, JsonElement> conversion) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(conversion.apply(item)));
        return array;
    }

    static JsonArray strings(List<String> words) {
        return array(words, JsonPrimitive::new);
    }

    private static JsonObject machine(Automaton automaton) {
        JsonObject json = new JsonObject();
        json.addProperty("register", automaton.getRegister());
        addPlace(json, automaton.getLocation());
        json.addProperty("kind", automaton.isMealy() ? "mealy" : "moore");
        json.addProperty("initial", automaton.getInitial().getName());
        json.add("outputs", strings(automaton.getOutputs()));
        json.add("states", array(automaton.getStates(), state -> state(state, automaton.isMeasured())));
        json.add("transitions", array(automaton.getTransitions(), move -> transition(move, automaton.isMeasured())));
        json.add("synchronising", sequence(automaton.getSynchronising()));
        json.add("homing", sequence(automaton.getHoming()));
        json.add("distinguishing", sequence(automaton.getDistinguishing()));
        json.addProperty("unusedCodes", automaton.getUnusedCodes());
        return json;
    }

    private static JsonObject state(AutomatonState state, boolean measured) {
        JsonObject json = new JsonObject();
        json.addProperty("name", state.getName());
        json.addProperty("code", state.getCode());
        json.addProperty("controllability", state.getControllability() == 0 ? null : state.getControllability());
        json.add("setUpPath", strings(names(state.getSetUpPath())));
        json.add("unique", state.getUnique() == null ? JsonNull.INSTANCE : sequence(state.getUnique()));
        addPlace(json, state.getLocation());
        if (measured) {
            json.addProperty("visits", state.getVisits());
        }
        return json;
    }

    private static JsonObject transition(AutomatonTransition move, boolean measured) {
        JsonObject json = new JsonObject();
        json.addProperty("from", move.getSource().getName());
        json.addProperty("to", move.getTarget().getName());
        json.addProperty("guard", move.getGuard());
        json.addProperty("weight", move.getWeight());
        json.add("data", strings(move.getData()));
        addPlace(json, move.getLocation());
        if (measured) {
            json.addProperty("taken", move.getTaken());
        }
        return json;
    }

    private static JsonObject sequence(InputSequence sequence) {
        JsonObject json = new JsonObject();
        json.addProperty("outcome", sequence.getOutcome());
        json.add("clocks", strings(sequence.getClocks()));
        return json;
    }

    private static void addPlace(JsonObject json, Location place) {
        json.addProperty("file", place.getFile());
        json.addProperty("line", place.getLine());
    }
}
