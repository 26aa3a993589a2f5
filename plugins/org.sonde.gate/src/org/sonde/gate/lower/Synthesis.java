package org.sonde.gate.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Simulator;

/** Takes a design through its graph, the sweep and the mapper, and keeps track of which net is which bit. */
final class Synthesis {
    private final Design design;
    private final Progress progress;
    private final DesignGraph whole;
    private final Store start;
    private Sweep sweep;
    private Mapper mapper;

    Synthesis(Design design, Progress progress) {
        this.design = design;
        this.progress = progress;
        whole = new DesignGraph(design, progress);
        Simulator simulator = new Simulator(design.withProcesses(design.processes().stream()
                .filter(process -> process.kind() == Process.Kind.INITIAL || process.isDriver())
                .toList()));
        simulator.settle();
        start = simulator.store();
    }

    private static List<Bit> bitsOf(List<Signal> signals) {
        List<Bit> bits = new ArrayList<>();
        for (Signal signal : signals) {
            for (int word = 0; word < signal.words() && !signal.isTemporary(); word++) {
                for (int offset = signal.width() - 1; offset >= 0; offset--) {
                    bits.add(new Bit(signal, word, offset));
                }
            }
        }
        return bits;
    }

    private int wire(Bit bit) {
        return whole.wires(bit.signal(), bit.word())[bit.offset()];
    }

    Lowered lower(List<Signal> observed, boolean wantsTicks, Diagnostics diagnostics) {
        List<Bit> outputs = bitsOf(observed);
        if (outputs.isEmpty()) {
            throw Problem.NOT_LOWERED
                    .at(
                            design.top().range(),
                            "'" + design.name()
                                    + "' has no outputs at which a fault could show; name the design, not its test bench, with --top")
                    .refusal();
        }
        GateGraph graph = whole.graph;
        List<Bit> named = bitsOf(design.signals());
        named.forEach(this::wire);
        boolean ticks = wantsTicks || whole.ticks.size() > 1;
        Map<Lowered.Clock, Integer> clocks = new LinkedHashMap<>();
        whole.ticks.forEach((edge, tick) -> {
            graph.origin = graph.node(edge).origin;
            graph.node(tick).a = ticks ? graph.add(GateGraph.Kind.INPUT, null) : GateGraph.TRUE;
            clocks.put(new Lowered.Clock(graph.node(edge).bit, (edge & 1) == 0), tick);
        });
        List<Integer> roots = new ArrayList<>(clocks.values());
        outputs.forEach(bit -> roots.add(wire(bit)));
        List<Bit> inputs = new ArrayList<>(bitsOf(design.inputs()));
        // A clock stays an input only where logic reads it.
        sweep = Sweep.of(graph, roots, start, progress);
        clocks.keySet().stream()
                .map(Lowered.Clock::input)
                .filter(bit -> sweep.copied(wire(bit)) < 0)
                .forEach(inputs::remove);
        List<Integer> sources =
                inputs.stream().map(bit -> sweep.copy(wire(bit))).toList();
        mapper = new Mapper(design.name(), sweep.graph);
        for (int i = 0; i < inputs.size(); i++) {
            mapper.input(sources.get(i), inputs.get(i).name());
        }
        if (ticks) {
            clocks.forEach((clock, tick) -> mapper.input(sweep.copied(tick), clock.name()));
        }
        Netlist netlist = map(outputs, named, diagnostics);
        return new Lowered(
                netlist,
                inputs,
                outputs,
                List.copyOf(clocks.keySet()),
                ticks,
                List.copyOf(whole.resets),
                named.stream().map(this::probe).filter(Objects::nonNull).toList());
    }

    private Netlist map(List<Bit> outputs, List<Bit> named, Diagnostics diagnostics) {
        named.stream()
                .filter(bit -> sweep.copied(wire(bit)) >= 0)
                .forEach(bit -> mapper.name(sweep.copied(wire(bit)), bit.name()));
        for (Bit bit : outputs) {
            int literal = GateGraph.decided(sweep.copied(wire(bit)));
            mapper.builder.output(
                    bit.name(),
                    literal > GateGraph.TRUE
                            ? mapper.net(literal)
                            : mapper.at(bit.signal().range())
                                    .constant(mapper.builder.fresh(bit.name()), literal == GateGraph.TRUE));
        }
        mapper.addFlipFlops(start);
        mapper.refusals.forEach(diagnostics::report);
        if (!mapper.refusals.isEmpty()) {
            throw mapper.refusals.iterator().next().refusal();
        }
        sweep.undriven.forEach(signal -> diagnostics.report(Problem.UNDRIVEN_NET.at(
                signal.range(),
                "nothing drives '" + signal.path() + "', or a part of it, so the gates take that as 0")));
        return mapper.builder.build(diagnostics);
    }

    private Lowered.Probe probe(Bit bit) {
        int literal = sweep.copied(wire(bit));
        if (literal <= GateGraph.TRUE) {
            return literal < 0 ? null : new Lowered.Probe(bit, -1, literal == GateGraph.TRUE);
        }
        boolean inverted = mapper.mapped(literal) == null;
        NetlistBuilder.Net net = mapper.mapped(inverted ? literal ^ 1 : literal);
        return net == null ? null : new Lowered.Probe(bit, net.gate(), inverted);
    }
}
