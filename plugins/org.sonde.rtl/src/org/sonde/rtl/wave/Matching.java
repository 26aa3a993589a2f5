package org.sonde.rtl.wave;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.wave.format.Recorder;
import org.sonde.rtl.wave.format.Variable;

/** Walks a design and one scope of a waveform side by side, and finds the bits that each variable records. */
public final class Matching {
    private final Map<Signal, Recorded> recorded = new TreeMap<>(Comparator.comparingInt(Signal::id));
    private final Recorder recorder;
    /** Verilator numbers the rows of {@code logic [0:1][3:0]} as if the range were {@code [1:0]}. */
    private final boolean rowsFromLowBits;

    Matching(NameTree<Signal> design, NameTree<Variable> scope, Recorder recorder) {
        this.recorder = recorder;
        rowsFromLowBits = recorder == Recorder.VERILATOR;
        matchScope(design, scope, List.of());
    }

    /** The signals that the waveform names, in the design's order. */
    public Collection<Recorded> signals() {
        return recorded.values();
    }

    /** The number of signals of which some bits were found. */
    public long count() {
        return signals().stream().filter(found -> !found.matches().isEmpty()).count();
    }

    /** Warns of the outputs that are missing in whole or in part. One of another width is left to the caller. */
    public void reportMissingOutputs(Design design, Path wave, Diagnostics diagnostics) {
        List<Signal> missing = design.outputs().stream()
                .filter(output -> !recorded.containsKey(output)
                        || recorded.get(output).fits() && !recorded.get(output).isComplete())
                .toList();
        if (!missing.isEmpty()) {
            diagnostics.report(Problem.OUTPUT_NOT_RECORDED.in(
                    wave, 0, MissingPorts.listed("output", missing), MissingPorts.reasons(this, missing)));
        }
    }

    /** Why a port is not in the waveform, or not all of it, and what to do. Empty if the file gives no hint. */
    Optional<String> whyMissing(Signal port) {
        return MissingPorts.reason(port, recorded.get(port), recorder);
    }

    /** @param outer the indices of the arrays of records around this scope, which the design has after the field's name */
    private void matchScope(NameTree<Signal> design, NameTree<Variable> wave, List<Integer> outer) {
        MemberPairs.forEach(
                design,
                wave,
                (ours, theirs) -> theirs.elements().forEach((indices, node) -> {
                    // The design's name takes the indices that it has, as in a loop's round. The rest select from it.
                    int taken = indices.size();
                    while (taken > 0 && !ours.elements().containsKey(indices.subList(0, taken))) {
                        taken--;
                    }
                    NameTree<Signal> own = ours.elements().get(indices.subList(0, taken));
                    if (own != null) {
                        matchElement(own, theirs.name(), node, outer, indices.subList(taken, indices.size()));
                    }
                }));
    }

    private void matchElement(
            NameTree<Signal> design, String name, NameTree<Variable> wave, List<Integer> outer, List<Integer> indices) {
        if (!design.items.isEmpty()
                && outer.size() <= design.items.get(0).shape().unpacked().size()) {
            Selection.of(design.items.get(0))
                    .index(outer, false)
                    .ifPresent(signal -> matchParts(signal, new Segment(name, indices), wave));
        }
        if (!design.children.isEmpty() && !wave.children.isEmpty()) {
            matchScope(
                    design,
                    wave,
                    Stream.concat(outer.stream(), indices.stream()).toList());
        }
    }

    /** @param named the signal or field that the segment's name stands for */
    private void matchParts(Selection named, Segment segment, NameTree<Variable> wave) {
        wave.items.forEach(variable -> matchVariable(named, segment.indices(), variable));
        Optional<Selection> selected = named.index(segment.indices(), rowsFromLowBits);
        wave.children.forEach((text, child) -> {
            Segment inner = Segment.of(text);
            Optional<Selection> field = selected.flatMap(structure -> structure.field(inner.name()));
            if (field.isPresent()) {
                of(named.signal()).byFields = true;
                matchParts(field.get(), inner, child);
            } else if (inner.name().equals(segment.name()) && !inner.indices().isEmpty()) {
                // An array may be a scope, in which its elements repeat its name.
                matchParts(named, inner, child);
            } else if (selected.isEmpty()) {
                child.all().forEach(variable -> misplace(named, segment.indices(), variable));
            }
        });
    }

    private void matchVariable(Selection named, List<Integer> indices, Variable variable) {
        Optional<Selection> selected = named.index(indices, rowsFromLowBits).filter(Selection::isBits);
        if (!variable.hasDigits() || variable.kind() == Variable.Kind.PARAMETER) {
            selected.filter(any -> variable.kind() == Variable.Kind.TEXT)
                    .map(enumeration -> new Match(variable, enumeration.part(), enumeration.literals()))
                    .filter(match -> !match.literals().isEmpty())
                    .ifPresentOrElse(of(named.signal())::add, () -> of(named.signal()).unusable = variable);
            return;
        }
        selected.flatMap(bits -> fitted(bits, variable))
                .or(() -> flatBit(named, indices, variable))
                .ifPresentOrElse(
                        bits -> of(named.signal()).add(new Match(variable, bits.part(), Map.of())),
                        () -> misplace(named, indices, variable));
    }

    private static Optional<Selection> fitted(Selection selected, Variable variable) {
        // An integer of VHDL has only the bits that its range needs.
        if (selected.width() == variable.width()
                || variable.kind() == Variable.Kind.INTEGER
                        && selected.signal().typing() != null
                        && selected.signal().shape().twoState()
                        && selected.width() < variable.width()) {
            return Optional.of(selected);
        }
        return Stream.ofNullable(variable.range())
                .flatMap(range -> Stream.of(selected.bits(range), selected.elements(range)))
                .flatMap(Optional::stream)
                .filter(slice -> slice.width() == variable.width())
                .findFirst();
    }

    /** A tool that records bit by bit may count through all packed dimensions at once. */
    private Optional<Selection> flatBit(Selection named, List<Integer> indices, Variable variable) {
        if (variable.width() != 1 || indices.isEmpty()) {
            return Optional.empty();
        }
        int last = indices.get(indices.size() - 1);
        return named.index(indices.subList(0, indices.size() - 1), rowsFromLowBits)
                .flatMap(word -> word.bits(new Dimension(last, last)));
    }

    /** Notes a variable that names a word of the design but does not fit it. Words that the design lacks do no harm. */
    private void misplace(Selection named, List<Integer> indices, Variable variable) {
        int needed = named.signal().shape().unpacked().size() - named.indexed();
        if (indices.size() >= needed && variable.hasDigits()) {
            named.index(indices.subList(0, needed), false)
                    .ifPresent(word -> of(named.signal()).addMisplaced(word.word(), variable));
        }
    }

    private Recorded of(Signal signal) {
        return recorded.computeIfAbsent(signal, Recorded::new);
    }
}
