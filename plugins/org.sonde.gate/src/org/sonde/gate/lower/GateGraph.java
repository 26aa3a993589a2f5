package org.sonde.gate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;

/** One-bit gates, folded as they are made. A literal is twice a node's number, plus one if it is inverted. */
final class GateGraph {
    static final int FALSE = 0;
    static final int TRUE = 1;
    /** An x of the source. A multiplexer drops that arm, as synthesis does; elsewhere it is 0. */
    static final int ANY = 2;

    static final int NONE = -1;
    private static final int MAX_NODES = 4_000_000;

    /** What a node is. A wire, a flip-flop and a buffer read {@code a}; a multiplexer is {@code a ? b : c}. */
    enum Kind {
        CONSTANT,
        INPUT,
        FLIP_FLOP,
        WIRE,
        BUFFER,
        AND,
        XOR,
        MULTIPLEXER,
        REFUSED
    }

    /** A gate, with the place in the source that it stands for. */
    static final class Node {
        final Kind kind;
        final SourceRange origin;
        int a = NONE;
        int b = NONE;
        int c = NONE;
        Bit bit;
        /** Why there are no gates for a refused node. That counts only if an output depends on it. */
        String reason;

        private Node(Kind kind, SourceRange origin) {
            this.kind = kind;
            this.origin = origin;
        }
    }

    /** Gates are shared only inside a statement, so that each fault has one line. */
    private record Key(Kind kind, int a, int b, int c, SourceRange origin) {}

    /** The place to which new nodes belong. */
    SourceRange origin;

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Key, Integer> made = new HashMap<>();
    private final Progress progress;

    GateGraph(Progress progress) {
        this.progress = progress;
        add(Kind.CONSTANT, null);
        add(Kind.CONSTANT, null);
    }

    int size() {
        return nodes.size();
    }

    Node node(int literal) {
        return nodes.get(literal >> 1);
    }

    int add(Kind kind, Bit bit) {
        if (nodes.size() == MAX_NODES) {
            String limit = "4 million gates; choose a smaller module with --top, or smaller memories with -P";
            throw (origin == null
                            ? Problem.LIMIT.nowhere("the logic", limit)
                            : Problem.LIMIT.at(origin, "the logic up to here", limit))
                    .refusal();
        }
        if (nodes.size() % 4096 == 0) {
            progress.working("Lowering to gates");
        }
        Node node = new Node(kind, origin == null && bit != null ? bit.signal().range() : origin);
        node.bit = bit;
        nodes.add(node);
        return 2 * nodes.size() - 2;
    }

    int refused(String reason) {
        int literal = add(Kind.REFUSED, null);
        node(literal).reason = reason;
        return literal;
    }

    private int gate(Kind kind, int a, int b, int c) {
        return made.computeIfAbsent(new Key(kind, a, b, c, origin), key -> {
            int literal = add(kind, null);
            Node node = node(literal);
            node.a = a;
            node.b = b;
            node.c = c;
            return literal;
        });
    }

    static boolean isConstant(int literal) {
        return literal >> 1 <= 1;
    }

    static int decided(int literal) {
        return isConstant(literal) ? literal & 1 : literal;
    }

    /** Gives the present statement a fault site on a value that it only passes on. */
    int buffer(int literal) {
        Node node = node(literal);
        boolean isOwnGate = node.bit == null && node.kind != Kind.WIRE && Objects.equals(node.origin, origin);
        return isConstant(literal) || isOwnGate ? literal : gate(Kind.BUFFER, literal, NONE, NONE);
    }

    int and(int left, int right) {
        int a = Math.min(decided(left), decided(right));
        int b = Math.max(decided(left), decided(right));
        return a == FALSE || a == (b ^ 1) ? FALSE : a == TRUE || a == b ? b : gate(Kind.AND, a, b, NONE);
    }

    int or(int a, int b) {
        return and(a ^ 1, b ^ 1) ^ 1;
    }

    int xor(int left, int right) {
        int a = Math.min(decided(left), decided(right));
        int b = Math.max(decided(left), decided(right));
        return a <= TRUE || a >> 1 == b >> 1 ? a ^ b : gate(Kind.XOR, a & ~1, b & ~1, NONE) ^ (a ^ b) & 1;
    }

    int choice(int condition, int then, int otherwise) {
        if (isConstant(condition)) {
            return decided(condition) == TRUE ? then : otherwise;
        } else if (then == otherwise || otherwise >> 1 == ANY >> 1) {
            return then;
        } else if (then >> 1 == ANY >> 1) {
            return otherwise;
        } else if (then <= TRUE) {
            return then == TRUE ? or(condition, otherwise) : and(condition ^ 1, otherwise);
        } else if (otherwise <= TRUE) {
            return otherwise == TRUE ? or(condition ^ 1, then) : and(condition, then);
        }
        return gate(Kind.MULTIPLEXER, condition, then, otherwise);
    }
}
