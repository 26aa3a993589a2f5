package org.sonde.analysis.logic;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/** The nodes that stand for the bits of signals. A large memory has one word of them, which stands for any of its words. */
final class Storage {
    private static final int MOST_ADDRESSED_WORDS = 32;
    private static final int MOST_WIRED_BITS = 1 << 16;

    final int[][][] words;
    /** For each signal, the bits of values that a procedure gave it and read back: pairs of a bit's number and a node. */
    final Map<Signal, List<int[]>> passing = new HashMap<>();

    private final Set<Signal> addressed = new HashSet<>();
    private final Set<Signal> loopIndices = new HashSet<>();
    private final Network net;

    Storage(Design design, Network net) {
        this.net = net;
        words = new int[design.signals().size()][][];
        for (Process process : design.processes()) {
            process.body().forEach(statement -> {
                if (statement instanceof Stmt.Loop loop) {
                    noteIndex(loop);
                }
            });
        }
        for (Process process : design.processes()) {
            process.body().forEach(this::noteAddresses);
        }
    }

    /** An index is what a loop both tests and steps at its end. */
    private void noteIndex(Stmt.Loop loop) {
        List<Stmt> body = loop.body() instanceof Stmt.Sequence ? loop.body().children() : List.of(loop.body());
        if (!body.isEmpty() && body.get(body.size() - 1) instanceof Stmt.Assign step && !step.deferred()) {
            loop.condition().forEachSignal(signal -> {
                if (step.targets().get(0).signal() == signal) {
                    loopIndices.add(signal);
                }
            });
        }
    }

    private void noteAddresses(Stmt statement) {
        for (Target target : statement.targets()) {
            noteAddress(target.signal(), target.word());
        }
        for (Expr expression : statement.expressions()) {
            expression.forEach(part -> {
                if (part instanceof Expr.Read read) {
                    noteAddress(read.signal(), read.word());
                }
            });
        }
    }

    private void noteAddress(Signal array, Expr word) {
        if (word != null) {
            word.forEachSignal(signal -> {
                if (!loopIndices.contains(signal)) {
                    addressed.add(array);
                }
            });
        }
    }

    boolean isLoopIndex(Signal signal) {
        return loopIndices.contains(signal);
    }

    boolean isSummary(Signal signal) {
        int count = signal.shape().words();
        return count > MOST_ADDRESSED_WORDS
                && !signal.isNet()
                && (addressed.contains(signal) || (long) count * signal.width() > MOST_WIRED_BITS);
    }

    int count(Signal signal) {
        return isSummary(signal) ? 1 : signal.shape().words();
    }

    int[] word(Signal signal, int index) {
        if (words[signal.id()] == null) {
            words[signal.id()] = new int[count(signal)][];
        }
        if (words[signal.id()][index] == null) {
            int[] bits = new int[signal.width()];
            for (int i = 0; i < bits.length; i++) {
                bits[i] = net.wire(Network.NONE);
            }
            words[signal.id()][index] = bits;
        }
        return words[signal.id()][index];
    }
}
