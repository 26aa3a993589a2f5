package org.sonde.simulation.slice;

import java.util.Set;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** How one statement takes part in slices. */
abstract class StatementSlice {
    /** The decision on which this statement's running depends, or null. */
    final DecisionSlice guard;

    final Pass pass;

    StatementSlice(DecisionSlice guard, Pass pass) {
        this.guard = guard;
        this.pass = pass;
    }

    /** Meets the demands on what the statement did, makes those on what it read, and returns the rows concerned. */
    abstract long executed(int taken);

    /** The rows that would have seen another value, had this statement run at the present moment. */
    abstract long wouldChange();

    /** For a statement whose outputs all depend on all its inputs: an opaque block, or the loading of a memory. */
    static StatementSlice whole(Stmt statement, DecisionSlice guard, Pass pass) {
        Site site = pass.sites.at(
                statement.range(), statement instanceof Stmt.Opaque ? Site.Kind.OPAQUE : Site.Kind.ASSIGNMENT);
        Set<Signal> outputs = statement.writes();
        Flow[] inputs = statement.expressions().stream()
                .filter(input -> !(input instanceof Expr.Read read
                        && read.signal().shape().isArray()))
                .map(input -> Flow.of(input, pass))
                .toArray(Flow[]::new);
        return new StatementSlice(guard, pass) {
            @Override
            long executed(int taken) {
                long rows = 0;
                for (Demands.Word word : pass.demands.words()) {
                    if (word.demanded && outputs.contains(word.signal)) {
                        rows |= word.union();
                        pass.link = word.link;
                        pass.demands.drop(word);
                    }
                }
                pass.hit(site, rows);
                for (Flow input : inputs) {
                    input.demandAll(pass.further(rows, 1));
                }
                return rows;
            }

            @Override
            long wouldChange() {
                return 0;
            }
        };
    }
}
