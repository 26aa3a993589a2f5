package org.sonde.simulation.slice;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Words;

/**
 * How an if, a case or a loop takes part in slices: through the statements that it let run, and through those that it
 * kept from running and that would have changed a demanded value (the relevant slices of Agrawal et al., 1993).
 */
final class DecisionSlice extends StatementSlice {
    private final Stmt statement;
    private final Site site;
    private final Site otherwise;
    private final Flow subject;
    private final Flow[][] labels;
    private final Site[] labelSites;
    /** The statements directly in each child. */
    final StatementSlice[][] branches;

    private final Signal[] written;
    private final Omissions[] omissions;
    /** The rows of the statements in it that the walk has already passed. */
    private long controlled;

    private Link link;

    /** @param variables those of the whole process */
    DecisionSlice(Stmt statement, Signal[] variables, DecisionSlice guard, Pass pass) {
        super(guard, pass);
        this.statement = statement;
        site = pass.sites.at(statement.range(), Site.Kind.CONDITION);
        otherwise = pass.sites.at(statement.range(), Site.Kind.FALSE_CONDITION);
        subject = Flow.of(statement.expressions().get(0), pass);
        List<Stmt.Arm> arms = statement instanceof Stmt.Case choice ? choice.arms() : List.of();
        labels = arms.stream()
                .map(arm ->
                        arm.labels().stream().map(label -> Flow.of(label, pass)).toArray(Flow[]::new))
                .toArray(Flow[][]::new);
        labelSites = arms.stream()
                .map(arm -> pass.sites.at(arm.range(), Site.Kind.LABEL))
                .toArray(Site[]::new);
        branches = new StatementSlice[statement.children().size()][];
        omissions = IntStream.range(0, branches.length)
                .mapToObj(branch -> new Omissions(statement.range(), branch, variables))
                .toArray(Omissions[]::new);
        written = statement.writes().toArray(Signal[]::new);
    }

    void control(long rows) {
        link = (rows & ~controlled) != 0 ? pass.link : link;
        controlled |= rows;
    }

    void forget() {
        controlled = 0;
    }

    @Override
    long executed(int taken) {
        if (!(statement instanceof Stmt.Loop)) {
            omissions[taken].ran(pass);
        }
        long rows = controlled;
        controlled = 0;

        Link nearest = link;
        boolean mayMatter =
                writesDemanded() && (pass.mode != Pass.Mode.UNKNOWNS || !Words.isZero(subject.value().unknown));
        for (int branch = 0; branch < branches.length && mayMatter; branch++) {
            long missed = branch == taken ? 0 : pass.further(wouldChange(branch), 1);
            demandLabels(branch, pass.further(missed, 1));
            nearest = (missed & ~rows) != 0 ? pass.link : nearest;
            rows |= missed;
        }
        rows = pass.further(rows, 1);
        pass.link = nearest;
        demandLabels(taken, rows);
        pass.hit(taken == branches.length - 1 && !(statement instanceof Stmt.Loop) ? otherwise : site, rows);
        subject.demandAll(rows);
        return rows;
    }

    private void demandLabels(int branch, long rows) {
        if (branch < labels.length && rows != 0) {
            pass.hit(labelSites[branch], rows);
            for (Flow label : labels[branch]) {
                label.demandAll(rows);
            }
        }
    }

    private boolean writesDemanded() {
        for (Signal signal : written) {
            if (pass.demands.onAnyWordOf(signal)) {
                return true;
            }
        }
        return false;
    }

    private long wouldChange(int branch) {
        long rows = 0;
        Link nearest = pass.link;
        for (StatementSlice inner : branches[branch]) {
            long changed = inner.wouldChange();
            nearest = (changed & ~rows) != 0 ? pass.link : nearest;
            rows |= changed;
        }
        pass.link = nearest;
        return rows;
    }

    @Override
    long wouldChange() {
        if (!writesDemanded()) {
            return 0;
        }
        // A loop that never began has no counter to judge by.
        return wouldChange(
                statement instanceof Stmt.Case choice
                        ? matchingArm(choice)
                        : statement instanceof Stmt.Loop || Flow.isDigit(subject.value(), 0, true) ? 0 : 1);
    }

    private int matchingArm(Stmt.Case choice) {
        Wide selector = subject.value();
        for (int arm = 0; arm < labels.length; arm++) {
            for (Flow label : labels[arm]) {
                Wide value = label.value();
                boolean matches = true;
                for (int i = 0; i < value.bits.length; i++) {
                    matches &= choice.wildcards()
                            .match(selector.bits[i], selector.unknown[i], value.bits[i], value.unknown[i]);
                }
                if (matches) {
                    return arm;
                }
            }
        }
        return labels.length;
    }
}
