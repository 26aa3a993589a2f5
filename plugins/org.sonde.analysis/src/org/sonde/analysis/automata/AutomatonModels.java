package org.sonde.analysis.automata;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.model.AutomatonTransition;
import org.sonde.model.InputSequence;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;

/** Turns a rated machine into the model that views, diagrams and reports read. */
public final class AutomatonModels {
    private static final ModelFactory MODEL = ModelFactory.eINSTANCE;

    private AutomatonModels() {}

    public static Automaton of(MachineRating rating, Progress progress) {
        Machine machine = rating.machine();
        Automaton automaton = MODEL.createAutomaton();
        automaton.setRegister(machine.name());
        automaton.setLocation(Locations.of(machine.range()));
        automaton.setMealy(machine.isMealy());
        machine.conditions().stream()
                .forEach(variable -> automaton
                        .getConditions()
                        .add(machine.guards().get(variable).text()));
        machine.outputs().forEach(output -> automaton.getOutputs().add(output.name()));
        automaton.setUnusedCodes(
                rating.found().unused() == null ? null : rating.found().unused().describe(machine));
        List<AutomatonState> states = automaton.getStates();
        IntStream.range(0, machine.size()).forEach(state -> states.add(state(rating, state)));
        automaton.setInitial(states.get(machine.initial()));
        for (int state = 0; state < machine.size(); state++) {
            states.get(state)
                    .getSetUpPath()
                    .addAll(rating.paths().path(state).stream().map(states::get).toList());
        }
        rating.equivalent()
                .forEach(group -> group.forEach(state -> group.stream()
                        .filter(other -> !other.equals(state))
                        .map(states::get)
                        .forEach(states.get(state).getEquivalents()::add)));
        for (Machine.Transition move : machine.transitions()) {
            AutomatonTransition transition = MODEL.createAutomatonTransition();
            transition.setSource(states.get(move.from()));
            transition.setTarget(states.get(move.to()));
            transition.setGuard(machine.guardOf(move));
            transition.setWeight(rating.weights().of(machine, move));
            transition.getData().addAll(machine.dataOf(move));
            transition.setLocation(Locations.of(move.range()));
            automaton.getTransitions().add(transition);
        }
        MachineRating.Sequences sequences = rating.sequences(progress);
        automaton.setSynchronising(sequence(sequences.synchronising()));
        automaton.setHoming(sequence(sequences.homing()));
        automaton.setDistinguishing(sequence(sequences.distinguishing()));
        Arrays.stream(rating.paths().reached())
                .forEach(state ->
                        states.get(state).setUnique(sequence(sequences.unique().get(state))));
        return automaton;
    }

    private static AutomatonState state(MachineRating rating, int number) {
        AutomatonState state = MODEL.createAutomatonState();
        state.setName(rating.machine().nameOf(number));
        state.setCode(rating.machine().codeOf(number));
        state.setLocation(Locations.of(rating.machine().states().get(number).range()));
        state.setControllability(rating.paths().reaches(number) ? rating.paths().controllability(number) : 0);
        state.setDeadEnd(rating.deadEnds().stream().anyMatch(group -> group.contains(number)));
        state.setPassing(rating.passing().contains(number));
        return state;
    }

    private static InputSequence sequence(Identification.Answer answer) {
        InputSequence sequence = MODEL.createInputSequence();
        sequence.setOutcome(answer.ending().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        sequence.getClocks().addAll(answer.word());
        return sequence;
    }

    public static void addCoverage(Automaton automaton, Machine machine, MachineCoverage coverage) {
        automaton.setMeasured(true);
        for (int state = 0; state < machine.size(); state++) {
            automaton.getStates().get(state).setVisits(coverage.visits(state));
        }
        for (int i = 0; i < machine.transitions().size(); i++) {
            automaton
                    .getTransitions()
                    .get(i)
                    .setTaken(coverage.taken(machine.transitions().get(i)));
        }
    }
}
