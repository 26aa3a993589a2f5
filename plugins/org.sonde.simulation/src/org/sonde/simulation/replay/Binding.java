package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.wave.ScopeFinder;
import org.sonde.rtl.wave.SignalNames;
import org.sonde.rtl.wave.Variable;
import org.sonde.rtl.wave.VcdReader;
import org.sonde.simulation.engine.Lowering;

/** Ties a waveform's variables to a design's signals, and says for each slot of the store what the replay does with it. */
final class Binding {
    /** The number of bits in an order of inputs; further inputs share them. */
    static final int ORDER_BITS = 61;

    final String scope;
    final Set<Signal> recorded = new LinkedHashSet<>();
    final Set<Signal> supplied = new LinkedHashSet<>();
    /** The inputs, and the recorded outputs of opaque blocks. */
    final List<Signal> driven = new ArrayList<>();
    /** For each slot of a driven signal, where its value enters the simulator. */
    int[] entry;
    /** For each slot of a driven signal, its bit in an order; otherwise 0. */
    long[] orderBit;
    /** For each slot that is compared, its signal; otherwise null. */
    Signal[] compared;

    private final Design design;
    private final VcdReader wave;
    private final Map<Variable, SignalNames.Part> parts;

    Binding(Design design, VcdReader wave, String wantedScope, Diagnostics diagnostics) {
        this.design = design;
        this.wave = wave;
        ScopeFinder finder = new ScopeFinder(design, new SignalNames(design), wave);
        scope = finder.find(wantedScope);
        parts = finder.below(scope);
        parts.entrySet()
                .removeIf(bound -> !fits(
                        bound.getValue().signal(),
                        bound.getKey().width(),
                        bound.getValue().width(),
                        diagnostics));
        dropIncomplete(diagnostics);
        parts.values().forEach(part -> recorded.add(part.signal()));
        requireInputs();
        design.inputs().stream().filter(recorded::contains).forEach(driven::add);
        for (Stmt.Opaque block : design.statements(Stmt.Opaque.class)) {
            for (Signal output : block.outputs()) {
                if (!recorded.contains(output) && !output.isTemporary()) {
                    diagnostics.report(Problem.OPAQUE_NOT_RECORDED.at(block.range(), output.path()));
                } else if (recorded.contains(output) && supplied.add(output) && !output.isPrimaryInput()) {
                    driven.add(output);
                }
            }
        }
    }

    /** A narrower signal of the same name looks like a part of the design's. */
    private void dropIncomplete(Diagnostics diagnostics) {
        Map<Signal, BitSet> covered = new HashMap<>();
        parts.values()
                .forEach(part -> covered.computeIfAbsent(part.signal(), signal -> new BitSet())
                        .set(part.offset(), part.offset() + part.width()));
        parts.values()
                .removeIf(part -> !fits(
                        part.signal(),
                        covered.get(part.signal()).cardinality(),
                        part.signal().width(),
                        diagnostics));
    }

    private boolean fits(Signal signal, int recordedWidth, int width, Diagnostics diagnostics) {
        if (recordedWidth != width && signal.isPrimaryInput()) {
            throw refusal("input '" + signal.name() + "' has " + recordedWidth + " bits in the waveform and " + width
                    + " in the design; check the parameters (-P)");
        }
        if (recordedWidth != width) {
            diagnostics.report(Problem.WIDTH_DIFFERS.at(signal.range(), signal.path(), recordedWidth, width));
        }
        return recordedWidth == width;
    }

    private void requireInputs() {
        Set<Signal> used = new HashSet<>();
        for (Process process : design.processes()) {
            used.addAll(process.body().reads());
            process.triggers().forEach(trigger -> trigger.expression().forEachSignal(used::add));
        }
        List<String> missing = design.inputs().stream()
                .filter(input -> used.contains(input) && !recorded.contains(input))
                .map(input -> "'" + input.name() + "'")
                .toList();
        if (!missing.isEmpty() || recorded.isEmpty()) {
            String lacking = missing.isEmpty()
                    ? "the signals"
                    : "the input" + (missing.size() > 1 ? "s " : " ")
                            + String.join(", ", missing.subList(0, Math.min(5, missing.size())))
                            + (missing.size() > 5 ? " and others" : "");
            throw refusal("scope '" + scope + "' lacks " + lacking + " of '" + design.name()
                    + "'; is the waveform of this design, and does it hold all its ports?");
        }
    }

    private BadInputException refusal(String message) {
        return Problem.WRONG_WAVEFORM.in(wave.path(), 0, message).refusal();
    }

    /** Has the waveform's values written where the store keeps those signals. */
    void route(Store store, Lowering lowering) {
        entry = new int[store.bits.length];
        orderBit = new long[store.bits.length];
        compared = new Signal[store.bits.length];
        parts.forEach((variable, part) -> wave.route(variable, part.position(store)));
        for (Signal signal : recorded) {
            if (!signal.isPrimaryInput() || lowering.entryOf(signal) != signal) {
                Arrays.fill(
                        compared,
                        store.slot(signal, 0),
                        store.slot(signal, signal.shape().words()),
                        signal);
            }
        }
        for (int i = 0; i < driven.size(); i++) {
            Signal signal = driven.get(i);
            int first = store.slot(signal, 0);
            for (int slot = first; slot < store.slot(signal, signal.shape().words()); slot++) {
                entry[slot] = store.slot(lowering.entryOf(signal), 0) + slot - first;
                orderBit[slot] = 1L << i % ORDER_BITS;
            }
        }
    }

    /** The bits of an order that stand for some signals. */
    long orderOf(Set<Signal> signals) {
        return IntStream.range(0, driven.size())
                .filter(i -> signals.contains(driven.get(i)))
                .mapToLong(i -> 1L << i % ORDER_BITS)
                .reduce(0, (a, b) -> a | b);
    }
}
