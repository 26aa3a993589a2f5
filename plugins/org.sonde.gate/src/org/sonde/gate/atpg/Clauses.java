package org.sonde.gate.atpg;

/** The clauses learned about one fault, each watched at its first two literals (Moskewicz et al., 2001). */
final class Clauses {
    /** A clause is its length, the next clause that watches each of its first two literals, and its literals. */
    private static final int HEADER = 3;

    private final Ints store = new Ints();
    private final Ints starts = new Ints();
    private final int[] firstWatcher;

    Clauses(int literals) {
        firstWatcher = new int[literals];
        // No clause starts at 0, which ends a list of watchers.
        store.add(0);
    }

    boolean isEmpty() {
        return starts.size == 0;
    }

    void clear() {
        while (starts.size > 0) {
            int clause = starts.pop();
            firstWatcher[store.items[clause + HEADER]] = 0;
            firstWatcher[store.items[clause + HEADER + 1]] = 0;
        }
        store.size = 1;
    }

    /** Adds a clause of two or more literals, and returns it as the reason for its first. */
    int reason(Ints literals) {
        int clause = store.size;
        starts.add(clause);
        store.add(literals.size);
        for (int i = 0; i < 2; i++) {
            store.add(firstWatcher[literals.items[i]]);
            firstWatcher[literals.items[i]] = clause;
        }
        for (int i = 0; i < literals.size; i++) {
            store.add(literals.items[i]);
        }
        return ~clause;
    }

    void explain(int reason, int variable, Ints causes) {
        int clause = ~reason;
        for (int i = 0; i < store.items[clause]; i++) {
            causes.addUnless(store.items[clause + HEADER + i] >> 1, variable);
        }
    }

    /** Finds new watches for the clauses that watched a literal, or implies their last literals. */
    void falsified(int literal, Implications values) {
        int[] items = store.items;
        byte[] value = values.value;
        int clause = firstWatcher[literal];
        firstWatcher[literal] = 0;
        while (clause != 0) {
            int first = clause + HEADER;
            int side = items[first] == literal ? 0 : 1;
            int next = items[clause + 1 + side];
            int other = items[first + 1 - side];
            if (value[other >> 1] != (other & 1)) {
                int end = first + items[clause];
                int i = first + 2;
                while (i < end && value[items[i] >> 1] == (~items[i] & 1)) {
                    i++;
                }
                if (i < end) {
                    items[first + side] = items[i];
                    items[i] = literal;
                } else {
                    values.assign(other >> 1, other & 1, ~clause);
                }
            }
            int watched = items[first + side];
            items[clause + 1 + side] = firstWatcher[watched];
            firstWatcher[watched] = clause;
            clause = next;
        }
    }

    /**
     * The most active open literal of the newest clause that is not yet true, as BerkMin decides (Goldberg and Novikov, 2002).
     *
     * @param window how many clauses to look at
     */
    int openLiteral(byte[] value, int[] activity, int window) {
        int[] items = store.items;
        for (int index = starts.size - 1; index >= Math.max(0, starts.size - window); index--) {
            int first = starts.items[index] + HEADER;
            int best = Implications.NONE;
            for (int i = first, end = first + items[first - HEADER]; i < end; i++) {
                int literal = items[i];
                if (value[literal >> 1] == (literal & 1)) {
                    best = Implications.NONE;
                    break;
                }
                if (value[literal >> 1] == Implications.X
                        && (best < 0 || activity[literal >> 1] > activity[best >> 1])) {
                    best = literal;
                }
            }
            if (best != Implications.NONE) {
                return best;
            }
        }
        return Implications.NONE;
    }
}
