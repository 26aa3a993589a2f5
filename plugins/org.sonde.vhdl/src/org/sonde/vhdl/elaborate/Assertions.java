package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Unplaced;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Assert;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Standard;

/** Lowers an assertion to a bit that tells of its failure. Notes and warnings are no failures. */
final class Assertions {
    private static final int ERROR = Standard.SEVERITY.family().literals().indexOf("error");

    private final Context context;
    private final Assert syntax;
    private final Body body;

    Assertions(Context context, Assert syntax) {
        this.context = context;
        this.syntax = syntax;
        body = context.body();
    }

    void add() {
        try {
            boolean severe = syntax.getSeverity() == null
                    ? syntax.getCondition() != null
                    : context.constant(syntax.getSeverity(), Standard.SEVERITY).number() >= ERROR;
            if (severe) {
                check();
            }
        } catch (Fault fault) {
            Diagnostic cause = fault.at(context.place(syntax)).diagnostic();
            context.shared()
                    .report(
                            cause.problem() == Problem.UNSUPPORTED
                                    ? Problem.ASSERTION_NOT_CHECKED.at(
                                            context.place(syntax),
                                            cause.message().replaceFirst(", so this is an opaque.*", ""))
                                    : cause);
        }
    }

    private void check() {
        Elaboration shared = context.shared();
        Expr[] holds = {Bits.FALSE};
        Stmt calls = body.collect(
                () -> holds[0] = syntax.getCondition() == null ? Bits.FALSE : context.condition(syntax.getCondition()));
        Labelled label = syntax.eContainer() instanceof Labelled labelled ? labelled : null;
        SourceRange place = context.place(label == null ? syntax : label);
        if (Bits.isTrue(holds[0])) {
            return;
        }
        if (Bits.isFalse(holds[0]) && !body.isConditional() && (body.combinational || !body.calls.isEmpty())) {
            throw Fault.invalid("this assertion fails for these generics" + message());
        }
        if (!body.calls.isEmpty()) {
            shared.report(Problem.ASSERTION_NOT_CHECKED.at(place, "it stands in a function or procedure"));
            return;
        }
        Signal failed = body.failures.computeIfAbsent(syntax, key -> {
            Scope scope = context.names().scope;
            String name = shared.uniqueName(
                    scope,
                    label == null ? "assert@" + place.line() : label.getId().getName(),
                    place);
            return shared.design.forChecking(shared.signal(
                    scope, name, Signal.Kind.VARIABLE, Signal.Direction.NONE, CheckerBuilder.FLAG, place));
        });
        Stmt check = Stmt.of(List.of(
                calls,
                Stmt.Assign.of(failed, Exprs.binary(Operator.OR, new Expr.Read(failed), Exprs.not(holds[0])), null)));
        body.add(Unplaced.of(check));
        calls.writes().forEach(shared.design::forChecking);
        // On the other paths through logic, a variable keeps a stale value that nobody sees.
        boolean watchesVariables = !(body.combinational && body.isConditional()) && drives();
        shared.design.add(new Assertion(
                place,
                failed,
                check.reads().stream()
                        .filter(signal -> signal != failed
                                && !signal.isTemporary()
                                && (shared.signals.contains(signal) || watchesVariables))
                        .toList(),
                true));
    }

    private String message() {
        try {
            return syntax.getMessage() == null
                    ? ""
                    : ": "
                            + context.constant(syntax.getMessage(), Standard.STRING)
                                    .text();
        } catch (Fault unknown) {
            return "";
        }
    }

    /** Whether the process around the assertion assigns signals, and so its variables are hardware. */
    private boolean drives() {
        EObject process = Stream.<EObject>iterate(syntax, Objects::nonNull, EObject::eContainer)
                .filter(ProcessStatement.class::isInstance)
                .findFirst()
                .orElse(syntax);
        return new Mentions(context, process).written.stream().anyMatch(context.shared().signals::contains);
    }
}
