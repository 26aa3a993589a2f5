package org.sonde.diagnosis.whatif;

import java.util.Optional;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** Makes one statement give the other value: a condition its opposite, an assignment its critical bits inverted. */
final class Forcing {
    private Forcing() {}

    /** Empty if the process has nothing at that place to invert. */
    static Optional<Process> inverted(Process process, SourceRange place, Value bits) {
        boolean[] found = {false};
        Stmt body = invert(process.body(), place, bits, found);
        return found[0] ? Optional.of(process.withBody(body)) : Optional.empty();
    }

    private static Stmt invert(Stmt statement, SourceRange place, Value bits, boolean[] found) {
        if (statement instanceof Stmt.If branch && place.equals(branch.range())) {
            found[0] = true;
            return new Stmt.If(branch.condition(), branch.otherwise(), branch.then(), place);
        }
        if (!(statement instanceof Stmt.Assign assign)) {
            // What is not changed stays the same object, so that the simulator keeps its ops.
            boolean[] inside = {false};
            Stmt copy = statement.withChildren(child -> invert(child, place, bits, inside));
            found[0] |= inside[0];
            return inside[0] ? copy : statement;
        }
        boolean[] here = {false};
        Expr value = invertChoice(assign.value(), place, here);
        if (place.equals(assign.range()) && bits != null && bits.width() == value.width()) {
            here[0] = true;
            value = Exprs.binary(Operator.XOR, value, new Expr.Const(bits));
        }
        found[0] |= here[0];
        return !here[0]
                ? assign
                : new Stmt.Assign(assign.targets(), value, assign.deferred(), assign.delays(), assign.range());
    }

    /** Looks through chains of choices and changes of width, which is where conditions stand. */
    private static Expr invertChoice(Expr expr, SourceRange place, boolean[] found) {
        if (expr instanceof Expr.Slice slice) {
            return new Expr.Slice(invertChoice(slice.operand(), place, found), slice.offset(), slice.width());
        }
        if (!(expr instanceof Expr.Choice choice)) {
            return expr;
        }
        boolean here = choice.places().indexOf(place) == 0;
        found[0] |= here;
        return new Expr.Choice(
                here ? Exprs.not(choice.condition()) : choice.condition(),
                invertChoice(choice.then(), place, found),
                invertChoice(choice.otherwise(), place, found),
                choice.places());
    }
}
