package org.sonde.analysis.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;

/** A design as a network of one-bit gates, in which every bit of every signal has a node. */
public final class Circuit {
    /**
     * A variable that logic without a clock may leave as it was.
     *
     * @param kept the registers that stand for its earlier value
     * @param firstNode the process's nodes lie from here up to the end node
     */
    public record Hold(Process process, Signal signal, int[] kept, int[] value, int firstNode, int endNode) {}

    final Storage storage;
    /** What opaque blocks, memory files and loops without a constant bound write. */
    final Set<Signal> guessed = new HashSet<>();

    private final Design design;
    private final Network net = new Network();
    private final Map<Frame.Place, int[]> latches = new HashMap<>();
    private final Map<Signal, Set<Signal>> folded = new LinkedHashMap<>();
    private final Set<Signal> foldedHere = new LinkedHashSet<>();
    private final List<Hold> holds = new ArrayList<>();
    private final int[][] nodes;
    private final Signal[] owners;
    private final Schedule schedule;

    public Circuit(Design design, Progress progress) {
        this.design = design;
        storage = new Storage(design, net);
        Map<Frame.Place, int[]> initial = new LinkedHashMap<>();
        for (Process process : design.processes()) {
            progress.working("Reading the logic");
            net.origin = process.range();
            ProcessGates gates = new ProcessGates(this, process);
            int first = net.size();
            if (gates.isLogic()) {
                gates.run().forEach((place, value) -> addLogic(process, place, value, first));
            } else if (process.kind() == Process.Kind.INITIAL && !gates.waits) {
                initial.putAll(gates.run());
            } else {
                int clock = gates.clock();
                gates.run()
                        .forEach((place, value) ->
                                addRegister(storage.word(place.signal(), place.word()), value, clock));
            }
            Set<Signal> written =
                    foldedHere.isEmpty() ? Set.of() : process.body().writes();
            foldedHere.forEach(signal ->
                    folded.computeIfAbsent(signal, key -> new HashSet<>()).addAll(written));
            foldedHere.clear();
        }
        initial.forEach(this::addInitial);
        net.origin = null;
        nodes = new int[design.signals().size()][];
        for (Signal signal : design.signals()) {
            nodes[signal.id()] = signal.isTemporary() ? new int[0] : finish(signal);
        }
        owners = new Signal[net.size()];
        for (Signal signal : design.signals()) {
            for (int node : nodes[signal.id()]) {
                owners[node] = signal;
            }
        }
        schedule = new Schedule(net);
    }

    /** What a procedure leaves in a place that it does not write. */
    int[] kept(Frame.Place place, boolean logic) {
        if (logic && place.signal().isTemporary()) {
            return new int[place.signal().width()];
        }
        int[] own = storage.word(place.signal(), place.word());
        return !logic
                ? own
                : latches.computeIfAbsent(place, key -> {
                    int[] kept = new int[own.length];
                    for (int i = 0; i < own.length; i++) {
                        kept[i] = net.add(Gate.REGISTER, own[i], Network.NONE, Network.NONE);
                    }
                    return kept;
                });
    }

    void drive(int[] word, long offset, int[] value) {
        for (int i = (int) Math.max(0, Math.min(value.length, -offset));
                i < value.length && offset + i < word.length;
                i++) {
            join(word[(int) offset + i] >> 1, Gate.WIRE, value[i]);
        }
    }

    /** Of several drivers, any may be the one that counts. */
    private void join(int node, Gate gate, int literal) {
        int other = net.input(node, 0);
        net.connect(
                node,
                net.gate(node) == Gate.REGISTER ? Gate.REGISTER : gate,
                0,
                other == Network.NONE ? literal : net.choice(net.unknown(), literal, other));
    }

    private void addLogic(Process process, Frame.Place place, int[] value, int firstNode) {
        int[] kept = latches.get(place);
        int[] own = storage.word(place.signal(), place.word());
        for (int i = 0; i < own.length; i++) {
            if (kept == null || value[i] != kept[i]) {
                join(own[i] >> 1, Gate.WIRE, value[i]);
            }
        }
        if (kept != null && !process.isDriver()) {
            holds.add(new Hold(process, place.signal(), kept, value, firstNode, net.size()));
        }
    }

    private void addRegister(int[] own, int[] value, int clock) {
        for (int i = 0; i < own.length; i++) {
            if (value[i] != own[i]) {
                join(own[i] >> 1, Gate.REGISTER, value[i]);
                net.connect(own[i] >> 1, Gate.REGISTER, 1, clock);
            }
        }
    }

    private void addInitial(Frame.Place place, int[] value) {
        int[] own = storage.word(place.signal(), place.word());
        for (int i = 0; i < own.length; i++) {
            int node = own[i] >> 1;
            int start = value[i] <= Network.TRUE ? value[i] : net.unknown();
            if (value[i] != own[i] && net.gate(node) == Gate.REGISTER) {
                net.connect(node, Gate.REGISTER, 2, start);
            } else if (value[i] != own[i] && net.input(node, 0) == Network.NONE) {
                net.connect(node, Gate.WIRE, 0, start);
            }
        }
    }

    private int[] finish(Signal signal) {
        int[] all = new int[storage.count(signal) * signal.width()];
        for (int word = 0; word < storage.count(signal); word++) {
            int[] bits = storage.word(signal, word);
            for (int i = 0; i < bits.length; i++) {
                all[word * bits.length + i] = bits[i] >> 1;
                if (signal.isPrimaryInput()) {
                    join(bits[i] >> 1, Gate.WIRE, net.unknown());
                }
            }
        }
        return all;
    }

    void noteFolded(Signal signal) {
        foldedHere.add(signal);
    }

    /** Whether a directive to synthesis stands on a statement's first line, or alone on the line above. */
    public static boolean isMarked(SourceRange range, String directive) {
        if (range == null) {
            return false;
        }
        String above =
                range.line() > 1 ? range.file().lineText(range.line() - 1).strip() : "";
        return range.lineText().contains(directive)
                || above.startsWith("(*") && above.endsWith("*)") && above.contains(directive);
    }

    public Design design() {
        return design;
    }

    public Network network() {
        return net;
    }

    public Schedule schedule() {
        return schedule;
    }

    public List<Hold> holds() {
        return holds;
    }
    /** The nodes of a signal's bits, word after word. A temporary has none. */
    public int[] nodes(Signal signal) {
        return signal.id() < nodes.length ? nodes[signal.id()] : new int[0];
    }
    /** A signal's own nodes and its passing ones. */
    public IntStream allNodes(Signal signal) {
        return IntStream.concat(
                Arrays.stream(nodes(signal)), passing(signal).stream().mapToInt(pair -> pair[1]));
    }

    /** The signal of which a node is a bit, or null. */
    public Signal owner(int node) {
        return owners[node];
    }
    /** The values that a procedure gave a signal and read back: pairs of an index into its nodes, and a node. */
    public List<int[]> passing(Signal signal) {
        return storage.passing.getOrDefault(signal, List.of());
    }
    /** The variables that a procedure read while they were constant, as it does a loop's index, so that no gate shows the use; and all that the procedure writes. */
    public Map<Signal, Set<Signal>> folded() {
        return folded;
    }

    public boolean isLoopIndex(Signal signal) {
        return storage.isLoopIndex(signal);
    }
    /** Whether the gates only say what the signal may depend on. */
    public boolean isGuessed(Signal signal) {
        return guessed.contains(signal);
    }
}
