package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.model.AutomatonTransition;
import org.sonde.model.InputSequence;
import org.sonde.model.Location;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Palette;

/** What is known of an automaton, or of one of its states or transitions, with links to the others and to the source. */
final class AutomatonFacts {
    private static final int MOST_CLOCKS = 12;

    private final Prose page;
    private final Consumer<Object> chosen;

    /** @param chosen is told of a state or a transition whose link was clicked */
    AutomatonFacts(Composite parent, Consumer<Object> chosen) {
        this.page = new Prose(parent, SWT.V_SCROLL);
        this.chosen = chosen;
    }

    void say(String refusal) {
        page.write(() -> page.plain(Words.sentence(refusal)));
    }

    /** @param subject a state, a transition, or null for the whole machine */
    void show(Automaton automaton, Object subject) {
        page.write(() -> {
            if (subject instanceof AutomatonState state) {
                describe(automaton, state);
            } else if (subject instanceof AutomatonTransition move) {
                state(move.getSource()).plain(" \u2192 ");
                state(move.getTarget());
                place(move.getLocation()).line();
                guard(automaton, move);
            } else {
                describe(automaton);
            }
        });
    }

    private void describe(Automaton automaton) {
        List<AutomatonState> states = automaton.getStates();
        List<AutomatonTransition> moves = automaton.getTransitions();
        page.bold((automaton.isMealy() ? "Mealy, " : "Moore, ") + Words.count(states.size(), "state") + ", "
                + Words.count(moves.size(), "transition"));
        place(automaton.getLocation());
        if (automaton.isMeasured()) {
            page.line()
                    .plain("The runs cover "
                            + states.stream()
                                    .filter(state -> state.getVisits() > 0)
                                    .count() + " of the states and "
                            + moves.stream().filter(move -> move.getTaken() > 0).count() + " of the transitions.");
        }
        states(
                "Unreachable: ",
                states.stream().filter(state -> state.getControllability() == 0).toList());
        states("Dead ends: ", states.stream().filter(AutomatonState::isDeadEnd).toList());
        sequence("Synchronising", automaton.getSynchronising());
        sequence("Homing", automaton.getHoming());
        sequence("Distinguishing", automaton.getDistinguishing());
        if (automaton.getUnusedCodes() != null) {
            page.line().plain(Words.sentence(automaton.getUnusedCodes()));
        }
    }

    private void describe(Automaton automaton, AutomatonState state) {
        page.bold(state.getName() + " = " + state.getCode())
                .plain(state.getControllability() == 0 ? ", unreachable" : ", cost " + state.getControllability())
                .plain(automaton.isMeasured() ? ", " + Words.count(state.getVisits(), "visit") : "");
        place(state.getLocation());
        states("Set-up path: ", state.getSetUpPath());
        states("Behaves like: ", state.getEquivalents());
        for (AutomatonTransition move : automaton.getTransitions()) {
            if (move.getSource() == state) {
                page.line().plain("\u2192 ");
                state(move.getTarget()).plain("  ");
                guard(automaton, move);
                place(move.getLocation());
            }
        }
        sequence("Unique input-output", state.getUnique());
    }

    private void guard(Automaton automaton, AutomatonTransition move) {
        List<String> notes = new ArrayList<>();
        if (move.getSource() != move.getTarget()) {
            notes.add("weight " + move.getWeight());
        }
        if (automaton.isMeasured()) {
            notes.add(move.getTaken() == 0 ? "not taken" : "taken " + Words.count(move.getTaken(), "time"));
        }
        if (!move.getData().isEmpty()) {
            notes.add("depends on internal data");
        }
        page.code(move.getGuard().equals("1") ? "always" : move.getGuard(), Palette.TEXT)
                .coloured(notes.isEmpty() ? "" : "  " + String.join(", ", notes), Palette.MUTED);
    }

    private void sequence(String kind, InputSequence sequence) {
        if (sequence == null) {
            return;
        }
        List<String> clocks = sequence.getClocks();
        page.line()
                .plain(kind + " sequence: "
                        + switch (sequence.getOutcome()) {
                            case "none" -> "none exists";
                            case "budget-ended" -> "none found before the budget ended";
                            case "found" -> Words.count(clocks.size(), "clock") + ", perhaps not the shortest";
                            default -> Words.count(clocks.size(), "clock");
                        });
        if (!clocks.isEmpty()) {
            page.code(
                    "  " + clocks.stream().limit(MOST_CLOCKS).collect(Collectors.joining("; "))
                            + (clocks.size() > MOST_CLOCKS ? "; \u2026" : ""),
                    Palette.MUTED);
        }
    }

    private void states(String heading, List<AutomatonState> states) {
        if (!states.isEmpty()) {
            page.line().plain(heading);
            states.forEach(state -> state(state).plain("  "));
        }
    }

    private Prose state(AutomatonState state) {
        return page.link(state.getName(), () -> chosen.accept(state));
    }

    private Prose place(Location location) {
        return location == null
                ? page
                : page.plain("  ").link(Words.place(location), () -> Editors.open(location, true));
    }
}
