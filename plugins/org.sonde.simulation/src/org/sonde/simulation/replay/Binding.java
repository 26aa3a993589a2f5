package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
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
import org.sonde.rtl.wave.Match;
import org.sonde.rtl.wave.Matching;
import org.sonde.rtl.wave.MissingPorts;
import org.sonde.rtl.wave.Recorded;
import org.sonde.rtl.wave.ScopeFinder;
import org.sonde.rtl.wave.Waveform;
import org.sonde.simulation.engine.Lowering;

/** Ties a waveform's variables to a design's signals, and says for each slot of the store what the replay does with it. */
final class Binding {
    /** The number of bits in an order of inputs; further inputs share them. */
    static final int ORDER_BITS = 61;

    final String scope;
    final Set<Signal> recorded = new LinkedHashSet<>();
    final Set<Signal> supplied = new LinkedHashSet<>();
    /** See {@link SharedVariables}. */
    final Set<Signal> shared;
    /** The inputs, and the recorded outputs of opaque blocks. */
    final List<Signal> driven = new ArrayList<>();
    /** For each slot of a driven signal, where its value enters the simulator. */
    int[] entry;
    /** For each slot of a driven signal, its bit in an order; otherwise 0. */
    long[] orderBit;
    /** For each slot that is compared, its signal; otherwise null. */
    Signal[] compared;

    private final Design design;
    private final Waveform wave;
    private final List<Match> matches = new ArrayList<>();

    Binding(Design design, Waveform wave, String wantedScope, Diagnostics diagnostics) {
        this.design = design;
        this.wave = wave;
        ScopeFinder finder = new ScopeFinder(design, wave);
        scope = finder.find(wantedScope);
        Matching matching = finder.match(scope);
        matching.signals().forEach(found -> take(found, diagnostics));
        requireInputs(matching);
        matching.reportMissingOutputs(design, wave.path(), diagnostics);
        shared = SharedVariables.of(design);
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

    private void take(Recorded found, Diagnostics diagnostics) {
        Signal signal = found.signal();
        if (!found.fits() && signal.isPrimaryInput()) {
            throw refusal("input '" + signal.name() + "' has " + found.width() + " bits in the waveform and "
                    + signal.width() + " in the design; check the parameters (-P)");
        }
        if (!found.fits()) {
            diagnostics.report(Problem.WIDTH_DIFFERS.at(signal.range(), signal.path(), found.width(), signal.width()));
        } else if (signal.isPrimaryInput()
                ? found.isComplete()
                : !found.matches().isEmpty()) {
            recorded.add(signal);
            matches.addAll(found.matches());
        }
    }

    private void requireInputs(Matching matching) {
        Set<Signal> used = new HashSet<>();
        for (Process process : design.processes()) {
            used.addAll(process.body().reads());
            process.triggers().forEach(trigger -> trigger.expression().forEachSignal(used::add));
        }
        List<Signal> missing = design.inputs().stream()
                .filter(input -> used.contains(input) && !recorded.contains(input))
                .toList();
        if (!missing.isEmpty() || recorded.isEmpty()) {
            String reasons = MissingPorts.reasons(matching, missing);
            throw refusal("scope '" + scope + "' lacks "
                    + (missing.isEmpty() ? "the signals" : MissingPorts.listed("input", missing)) + " of '"
                    + design.name() + "'"
                    + (reasons.isEmpty()
                            ? "; is the waveform of this design, and does it hold all its ports?"
                            : reasons));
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
        matches.forEach(match -> wave.route(match, store, false));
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
