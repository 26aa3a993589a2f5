package org.sonde.analysis.automata.extract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.FoundMachine;
import org.sonde.analysis.automata.Machine;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/**
 * Finds the automata of a design from its dataflow. The logic of each likely register is run symbolically from every
 * code, with all inputs and other registers free, so the coding style does not matter. Call it on a {@link DeepStack}.
 */
public final class MachineFinder {
    private static final int WIDEST = 1024;

    private final Design design;
    private final Map<Signal, Machine.Element> elements;
    private final SignalSlices slices;
    private final Diagnostics diagnostics;
    private final Progress progress;

    private MachineFinder(
            Design design,
            Map<Signal, Machine.Element> elements,
            SignalSlices slices,
            Diagnostics diagnostics,
            Progress progress) {
        this.design = design;
        this.elements = elements;
        this.slices = slices;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    public static List<FoundMachine> find(Design design, Diagnostics diagnostics, Progress progress) {
        Design hardware = design.withoutCheckers();
        MachineFinder finder = new MachineFinder(hardware, Map.of(), new SignalSlices(hardware), diagnostics, progress);
        Map<Signal, List<FoundMachine>> inArrays = finder.inArrays();
        return hardware.signals().stream()
                .filter(finder.slices::isRegister)
                .flatMap(signal -> inArrays.containsKey(signal)
                        ? inArrays.get(signal).stream()
                        : signal.shape().isArray() ? Stream.empty() : finder.within(signal))
                .toList();
    }

    /** The machines in the elements of each array that has any. */
    private Map<Signal, List<FoundMachine>> inArrays() {
        StateArrays arrays = new StateArrays(design, slices);
        arrays.tooLong.forEach(array -> leaveOut(array, "it has more than " + StateArrays.MOST_ELEMENTS + " elements"));
        if (arrays.elementWidths.isEmpty()) {
            return Map.of();
        }
        try {
            ArraySplitting split = new ArraySplitting(design, arrays.elementWidths);
            MachineFinder finder =
                    new MachineFinder(design, split.origins, new SignalSlices(split.design), diagnostics, progress);
            return split.origins.keySet().stream()
                    .filter(finder.slices::isRegister)
                    .flatMap(finder::within)
                    .collect(Collectors.groupingBy(found -> split.origins
                            .get(found.machine().wiring().register())
                            .signal()));
        } catch (ConstantIndices.TooLarge e) {
            arrays.elementWidths.keySet().stream()
                    .filter(slices::isRegister)
                    .forEach(array -> leaveOut(array, "the budget for the loops and indices of arrays ended"));
            return Map.of();
        }
    }

    private void leaveOut(Signal array, String reason) {
        diagnostics.report(Problem.PARTIAL_RESULT.at(
                array.range(),
                "the elements of '" + array.name() + "' may hold automata, but " + reason + ", so they are left out"));
    }

    private Stream<FoundMachine> within(Signal signal) {
        progress.working("Looking for automata");
        if (slices.isUnmodelled(signal)) {
            if (new StateRegister(slices, signal, 0, signal.width()).isCalledState()) {
                diagnostics.report(
                        Problem.PARTIAL_RESULT.at(
                                signal.range(),
                                "'" + StateRegister.withoutIndices(signal)
                                        + "' is written by an opaque block or by a procedure that waits, so no automaton is extracted from it"));
            }
            return Stream.empty();
        }
        Map<List<Integer>, String> fields = fields(signal);
        Optional<FoundMachine> whole = signal.width() > WIDEST
                ? Optional.empty()
                : extract(signal, 0, signal.width(), signal.path(), fields.isEmpty());
        return whole.isPresent()
                ? whole.stream()
                : fields.entrySet().stream()
                        .flatMap(
                                field -> extract(
                                        signal,
                                        field.getKey().get(0),
                                        field.getKey().get(1),
                                        field.getValue(),
                                        false)
                                        .stream());
    }

    /** The parts of a register on which a case selects, as the state in a structure is, each with its name. */
    private Map<List<Integer>, String> fields(Signal signal) {
        Map<List<Integer>, String> fields = new LinkedHashMap<>();
        slices.readers(signal)
                .forEach(process -> process.body().forEach(statement -> {
                    if (statement instanceof Stmt.Case choice
                            && (choice.selector() instanceof Expr.Extend extend ? extend.operand() : choice.selector())
                                    instanceof Expr.Slice slice
                            && slice.operand() instanceof Expr.Read read
                            && read.signal() == signal
                            && slice.width() > 1) {
                        long offset = slice.offset().constantIndex().orElse(-1);
                        Matcher member = Pattern.compile("(?i)\\b" + Pattern.quote(StateRegister.withoutIndices(signal))
                                        + "(?:\\[[^.]*])?((\\.\\w+)+)")
                                .matcher(
                                        choice.range() == null
                                                ? ""
                                                : choice.range().lineText());
                        if (offset >= 0 && offset + slice.width() <= signal.width()) {
                            fields.putIfAbsent(
                                    List.of((int) offset, slice.width()),
                                    signal.path()
                                            + (member.find()
                                                    ? member.group(1)
                                                    : Atoms.indices(signal, offset, slice.width())));
                        }
                    }
                }));
        return fields;
    }

    private Optional<FoundMachine> extract(Signal signal, int offset, int width, String name, boolean mayComplain) {
        StateRegister register = new StateRegister(slices, signal, offset, width);
        if (register.sources.contains(StateRegister.Source.DATA)
                && register.assigned.size() < 2
                && !register.isCalledState()) {
            return Optional.empty();
        }
        Set<Signal> cone = slices.cone(signal);
        if (cone.stream().noneMatch(member -> slices.reads(member).contains(signal))) {
            return Optional.empty();
        }
        register.findDecoding(cone);
        if (!register.mayBeMachine()) {
            return Optional.empty();
        }
        boolean likely = register.arms >= 2 && register.sources.isEmpty()
                || register.isCalledState() && !register.decoded.isEmpty();
        for (int largestMeaning : likely ? List.of(Atoms.EXACT, Atoms.COARSE) : List.of(Atoms.EXACT)) {
            try {
                Exploration exploration = new Exploration(slices, register, cone, largestMeaning, progress);
                Optional<FoundMachine> found = exploration.run(design, elements, name);
                found.ifPresent(
                        each -> qualify(each.machine(), exploration.hasStart(), largestMeaning == Atoms.COARSE));
                return found;
            } catch (Bdd.TooLarge e) {
                progress.working("Looking for automata");
            }
        }
        if (mayComplain && likely) {
            diagnostics.report(
                    Problem.PARTIAL_RESULT.at(
                            signal.range(),
                            "'" + StateRegister.withoutIndices(signal)
                                    + "' may hold an automaton, but the budget for its states and its logic ended, so it is left out"));
        }
        return Optional.empty();
    }

    private void qualify(Machine machine, boolean hasStart, boolean coarse) {
        String name = "'" + machine.wiring().declaredName() + "'";
        if (!hasStart) {
            diagnostics.report(Problem.PARTLY_SPECIFIED.at(
                    machine.range(),
                    name + " has no reset and no initial value, so " + machine.nameOf(machine.initial())
                            + " is taken as its first state"));
        }
        if (coarse) {
            diagnostics.report(
                    Problem.PARTIAL_RESULT.at(
                            machine.range(),
                            "the budget for the logic of " + name
                                    + " ended, so its conditions count as independent, and a listed transition may be impossible"));
        }
    }
}
