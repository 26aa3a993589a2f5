package org.sonde.gate.atpg;

/** The default search. From each conflict it learns a clause, and jumps back to its cause (Marques-Silva and Sakallah, 1997). */
final class LearningSearch extends LineSearch {
    /** Up to this many conflicts, the structure alone decides, which specifies the fewest inputs. */
    private static final int STRUCTURAL_CONFLICTS = 8;

    private static final int RESTART_CONFLICTS = 64;
    private static final int CLAUSE_WINDOW = 64;

    private final int[] activity;
    private final boolean[] seen;
    private final Ints active = new Ints();
    private final Ints causes = new Ints();
    private final Ints clause = new Ints();

    LearningSearch(Circuit circuit, int conflictLimit) {
        super(circuit, conflictLimit);
        activity = new int[values.value.length];
        seen = new boolean[values.value.length];
    }

    @Override
    int urgentLiteral(int conflicts) {
        return conflicts > STRUCTURAL_CONFLICTS
                ? values.learned.openLiteral(values.value, activity, CLAUSE_WINDOW)
                : NONE;
    }

    @Override
    void forget() {
        while (active.size > 0) {
            activity[active.pop()] = 0;
        }
    }

    /** Learns the clause of the conflict's first unique implication point, and goes back to where it implies a value. */
    @Override
    void backtrack(int conflicts) {
        boolean restart = conflicts % RESTART_CONFLICTS == 0;
        clause.size = 0;
        clause.add(NONE);
        causes.size = 0;
        values.explainConflict(causes);
        int open = 0;
        int variable;
        int index = values.assigned;
        while (true) {
            open += noteCauses();
            do {
                variable = values.trail[--index];
            } while (!seen[variable]);
            seen[variable] = false;
            if (--open == 0) {
                break;
            }
            values.explain(variable, causes);
        }
        clause.items[0] = 2 * variable + (values.value[variable] ^ 1);
        int back = 0;
        for (int i = 1; i < clause.size; i++) {
            int literal = clause.items[i];
            seen[literal >> 1] = false;
            if (values.level(literal >> 1) > back) {
                back = values.level(literal >> 1);
                clause.items[i] = clause.items[1];
                clause.items[1] = literal;
            }
        }
        int reason = clause.size == 1 ? NONE : values.learned.reason(clause);
        backTo(restart ? 0 : back);
        if (values.depth == back) {
            values.assign(variable, clause.items[0] & 1, reason);
        }
        for (int i = 0; restart && i < active.size; i++) {
            activity[active.items[i]] = (activity[active.items[i]] + 1) / 2;
        }
    }

    /** Puts the causes from earlier decisions into the clause, and counts the others. */
    private int noteCauses() {
        int recent = 0;
        while (causes.size > 0) {
            int cause = causes.pop();
            if (!seen[cause] && values.level(cause) > 0) {
                seen[cause] = true;
                if (activity[cause]++ == 0) {
                    active.add(cause);
                }
                if (values.level(cause) == values.depth) {
                    recent++;
                } else {
                    clause.add(2 * cause + (values.value[cause] ^ 1));
                }
            }
        }
        return recent;
    }
}
