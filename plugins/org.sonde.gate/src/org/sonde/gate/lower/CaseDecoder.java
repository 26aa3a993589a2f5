package org.sonde.gate.lower;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;

/**
 * Gives the conditions of a case's arms, in order. A constant label asks only for the bits that earlier labels leave
 * open. So no fault in it is redundant, and the last label of a full case is always true, which avoids a latch.
 */
final class CaseDecoder {
    private static final int MAX_ENUMERATED_BITS = 10;

    private final Formulas formulas;
    private final Datapath path;
    private final Stmt.Wildcards wildcards;
    private final int[] selector;
    /** The selector's nodes. A row gives each of them a value. */
    private final List<Integer> free;

    private final BitSet taken = new BitSet();

    CaseDecoder(Formulas formulas, Datapath path, Stmt.Case cases, int[] selector) {
        this.formulas = formulas;
        this.path = path;
        this.wildcards = cases.wildcards();
        this.selector = selector;
        free = IntStream.of(selector)
                .filter(bit -> !GateGraph.isConstant(bit))
                .map(bit -> bit >> 1)
                .distinct()
                .boxed()
                .toList();
    }

    int next(Stmt.Arm arm) {
        return path.any(arm.labels().stream().mapToInt(this::next).toArray());
    }

    private int next(Expr label) {
        if (free.size() > MAX_ENUMERATED_BITS || !(label instanceof Expr.Const)) {
            return formulas.matches(selector, label, wildcards);
        }
        int[] rows = IntStream.range(0, 1 << free.size())
                .filter(row -> formulas.matches(fixed(-1, row), label, wildcards) == GateGraph.TRUE)
                .toArray();
        if (IntStream.of(rows).allMatch(taken::get)) {
            return GateGraph.FALSE;
        }
        IntStream.of(rows).forEach(taken::set);
        int unasked = 0;
        for (int k = 0; k < free.size(); k++) {
            int wider = unasked | 1 << k;
            BitSet cube = new BitSet();
            IntStream.of(rows).forEach(row -> cube.set(row | wider));
            unasked = IntStream.range(0, 1 << free.size()).allMatch(row -> taken.get(row) || !cube.get(row | wider))
                    ? wider
                    : unasked;
        }
        return formulas.matches(fixed(unasked, rows[0]), label, wildcards);
    }

    /** The selector with some of its nodes at the values of a row. */
    private int[] fixed(int mask, int row) {
        return Datapath.word(selector.length, i -> {
            int k = free.indexOf(selector[i] >> 1);
            return k < 0 || (mask >> k & 1) == 0 ? selector[i] : (row >> k ^ selector[i]) & 1;
        });
    }
}
