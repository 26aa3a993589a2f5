package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.eval.Exprs;

/** A sequence as an automaton whose nodes are conditions. No edge within a tick leads to an earlier node. */
final class SequenceGraph {
    /** A thread that finds the condition true goes on to some nodes in the same tick, and to some in the next. */
    static final class Node {
        final Expr condition;
        final List<Integer> now = new ArrayList<>();
        final List<Integer> next = new ArrayList<>();

        /** A thread that gets here can wait for ever. */
        boolean waits;

        private Node(Expr condition) {
            this.condition = condition;
        }
    }

    /** A thread starts in the first, and matches in the last. */
    final List<Node> nodes = new ArrayList<>();

    boolean repeatsEndlessly;

    SequenceGraph(Temporal sequence) {
        add(sequence);
    }

    int last() {
        return nodes.size() - 1;
    }

    private void add(Temporal sequence) {
        if (sequence instanceof Temporal.Step step) {
            append(step.condition());
        } else if (sequence instanceof Temporal.Delayed delayed) {
            delay(delayed);
        } else if (sequence instanceof Temporal.Repeated repeated) {
            repeat(repeated);
        } else {
            throw CheckerBuilder.refusal("a property stands where only a sequence may");
        }
    }

    private void append(Expr condition) {
        CheckerBuilder.checkSize(nodes.size());
        nodes.add(new Node(condition));
    }

    private void delay(Temporal.Delayed delayed) {
        add(delayed.first());
        int start = last();
        boolean endless = delayed.most() == Temporal.ENDLESS;
        for (int tick = endless ? Math.max(1, delayed.least()) : delayed.most(); tick > 0; tick--) {
            nodes.get(last()).next.add(nodes.size());
            append(Exprs.TRUE);
        }
        if (endless) {
            nodes.get(last()).next.add(last());
            nodes.get(last()).waits = true;
        }
        nodes.subList(start + delayed.least(), nodes.size()).forEach(node -> node.now.add(nodes.size()));
        add(delayed.then());
    }

    private void repeat(Temporal.Repeated repeated) {
        List<Node> ends = new ArrayList<>();
        int start = 0;
        for (int round = 1; round <= Math.max(repeated.least(), repeated.most()); round++) {
            start = nodes.size();
            if (round > 1) {
                nodes.get(last()).next.add(start);
            }
            add(repeated.operand());
            if (round >= repeated.least()) {
                ends.add(nodes.get(last()));
            }
        }
        if (repeated.most() == Temporal.ENDLESS) {
            nodes.get(last()).next.add(start);
            repeatsEndlessly = true;
        }
        ends.forEach(end -> end.now.add(nodes.size()));
        append(Exprs.TRUE);
    }
}
