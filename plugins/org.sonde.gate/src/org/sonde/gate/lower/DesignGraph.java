package org.sonde.gate.lower;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.lower.GateGraph.Kind;
import org.sonde.gate.lower.Procedure.Place;
import org.sonde.gate.lower.Procedure.Written;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/** All processes of a design as one graph, joined by a wire for each bit of a signal. */
final class DesignGraph {
    /** The wires of a word, and the flip-flops that hold it if it turns out to be a register or a latch. */
    private record Word(int[] wires, int[] held) {}

    final GateGraph graph;
    /** For each edge of an input that clocks something, as a literal, the wire that says that this cycle is one of its own. */
    final Map<Integer, Integer> ticks = new LinkedHashMap<>();

    final Set<Trigger> resets = new LinkedHashSet<>();

    private final Map<Place, Word> words = new LinkedHashMap<>();
    /** The wires of the bits that clocked processes write. */
    private final Map<Integer, Integer> registers = new LinkedHashMap<>();

    DesignGraph(Design design, Progress progress) {
        graph = new GateGraph(progress);
        for (Signal input : design.inputs()) {
            for (int word = 0; word < input.words(); word++) {
                graph.origin = input.range();
                for (int wire : wires(input, word)) {
                    drive(wire, graph.add(Kind.INPUT, graph.node(wire).bit));
                }
            }
        }
        // Clocks are traced through the logic, so that comes first.
        design.processes().stream().filter(process -> !process.isClocked()).forEach(this::add);
        design.processes().stream().filter(Process::isClocked).forEach(this::add);
        registers.forEach(this::drive);
    }

    int[] wires(Signal signal, int word) {
        return word(signal, word).wires;
    }

    private Word word(Signal signal, int index) {
        return words.computeIfAbsent(new Place(signal, index, false), key -> {
            SourceRange outer = graph.origin;
            graph.origin = signal.range() == null ? outer : signal.range();
            int[] wires = Datapath.word(signal.width(), i -> graph.add(Kind.WIRE, new Bit(signal, index, i)));
            int[] held = Datapath.word(wires.length, i -> graph.add(Kind.FLIP_FLOP, graph.node(wires[i]).bit));
            for (int i = 0; i < wires.length; i++) {
                graph.node(held[i]).a = wires[i];
            }
            graph.origin = outer;
            return new Word(wires, held);
        });
    }

    private void drive(int wire, int value) {
        GateGraph.Node node = graph.node(wire);
        node.a = node.a == GateGraph.NONE ? value : contested(node.bit);
    }

    private int contested(Bit bit) {
        graph.origin = bit.signal().range();
        return graph.refused("'" + bit.signal().path()
                + "' has several drivers, and a net of gates has one; join them by a multiplexer");
    }

    private void add(Process process) {
        try {
            graph.origin = process.range();
            if (process.kind() == Process.Kind.INITIAL) {
                process.body().forEach(this::requireInstant);
            } else if (process.isClocked()) {
                addClocked(process);
            } else {
                run(process, this::unassigned, null)
                        .forEach((place, written) -> forEachChange(
                                place,
                                written,
                                unassigned(place),
                                (word, i) -> drive(word.wires[i], written.bits()[i])));
            }
        } catch (Procedure.Refusal refusal) {
            int refused = graph.refused(refusal.getMessage());
            for (Signal signal : process.body().writes()) {
                for (int word = 0; word < signal.words(); word++) {
                    IntStream.of(wires(signal, word)).forEach(wire -> graph.node(wire).a = refused);
                }
            }
        }
    }

    private void requireInstant(Stmt statement) {
        if (statement instanceof Stmt.Await || statement instanceof Stmt.Pause) {
            graph.origin = statement.range();
            throw new Procedure.Refusal(
                    "an initial block that waits has no gates; name the design, not its test bench, with --top");
        }
    }

    /** Logic that leaves a variable alone makes a latch. */
    private int[] unassigned(Place place) {
        return place.signal().isTemporary()
                ? Datapath.word(place.signal().width(), i -> GateGraph.ANY)
                : word(place.signal(), place.word()).held;
    }

    private void forEachChange(Place place, Written written, int[] kept, ObjIntConsumer<Word> action) {
        Word word = word(place.signal(), place.word());
        for (int i = 0; i < kept.length; i++) {
            if (written.bits()[i] != kept[i]) {
                graph.origin = written.origin();
                action.accept(word, i);
            }
        }
    }

    /**
     * Runs a process, and lays its deferred writes over its others.
     *
     * @param asserted an asynchronous control to take as active, or null
     */
    private Map<Place, Written> run(Process process, Function<Place, int[]> kept, Trigger asserted) {
        Map<Place, int[]> beneath = new HashMap<>();
        Map<Place, Written> written = Procedure.run(process, graph, new Procedure.Surroundings() {
            @Override
            public int[] read(Signal signal, int word) {
                return asserted != null && ((Expr.Read) asserted.expression()).signal() == signal
                        ? new int[] {asserted.edge() == Trigger.Edge.RISING ? GateGraph.TRUE : GateGraph.FALSE}
                        : wires(signal, word);
            }

            @Override
            public int[] kept(Place place) {
                return !place.deferred()
                        ? kept.apply(place)
                        : beneath.computeIfAbsent(
                                place, key -> Datapath.word(key.signal().width(), i -> graph.add(Kind.WIRE, null)));
            }
        });
        beneath.forEach((place, wires) -> {
            Written earlier = written.remove(new Place(place.signal(), place.word(), false));
            Written later = written.get(place);
            int[] under = earlier == null ? kept.apply(place) : earlier.bits();
            for (int i = 0; i < wires.length; i++) {
                graph.node(wires[i]).a = under[i];
            }
            written.put(
                    place,
                    new Written(
                            Datapath.word(wires.length, i -> later.bits()[i] == wires[i] ? under[i] : later.bits()[i]),
                            later.origin()));
        });
        return written;
    }

    /** What earlier processes have left as the next state, so that several can write one memory. */
    private int[] nextState(Place place) {
        int[] held = word(place.signal(), place.word()).held;
        return Datapath.word(held.length, i -> graph.node(held[i]).a);
    }

    private void addClocked(Process process) {
        List<Trigger> clocks = Clocks.of(process);
        List<Trigger> controls = process.triggers().stream()
                .filter(trigger -> !clocks.contains(trigger))
                .toList();
        if (clocks.size() != 1
                || !controls.stream()
                        .allMatch(control -> control.edge() != Trigger.Edge.ANY
                                && control.expression() instanceof Expr.Read read
                                && read.width() == 1
                                && read.word() == null)) {
            throw new Procedure.Refusal(
                    "no flip-flop has these events; use one clock edge, and one-bit signals as asynchronous resets");
        }
        int tick = tick(clocks.get(0));
        run(process, this::nextState, null)
                .forEach((place, written) -> forEachChange(place, written, nextState(place), (word, i) -> {
                    GateGraph.Node flipFlop = graph.node(word.held[i]);
                    flipFlop.a = graph.choice(tick, written.bits()[i], flipFlop.a);
                    registers.putIfAbsent(word.wires[i], word.held[i]);
                }));
        Function<Place, int[]> held = place -> word(place.signal(), place.word()).held;
        for (Trigger control : controls) {
            resets.add(control);
            int active = level(control);
            run(process, held, control)
                    .forEach((place, written) -> forEachChange(
                            place,
                            written,
                            held.apply(place),
                            (word, i) -> registers.computeIfPresent(
                                    word.wires[i], (wire, shown) -> graph.choice(active, written.bits()[i], shown))));
        }
    }

    /** The literal that is 1 after an edge. */
    private int level(Trigger trigger) {
        return new Formulas(graph, this::wires).of(trigger.expression())[0]
                ^ (trigger.edge() == Trigger.Edge.FALLING ? 1 : 0);
    }

    private int tick(Trigger clock) {
        int source = level(clock);
        for (int steps = 0; steps < graph.size(); steps++) {
            GateGraph.Node node = graph.node(source);
            if (node.kind == Kind.INPUT) {
                return ticks.computeIfAbsent(source, key -> graph.add(Kind.WIRE, null));
            } else if (node.kind == Kind.CONSTANT) {
                return GateGraph.FALSE;
            } else if (node.kind != Kind.WIRE && node.kind != Kind.BUFFER || node.a == GateGraph.NONE) {
                break;
            }
            source = node.a ^ source & 1;
        }
        throw new Procedure.Refusal(
                "this clock does not come straight from an input; use a clock enable, or choose a module below the clock's logic with --top");
    }
}
