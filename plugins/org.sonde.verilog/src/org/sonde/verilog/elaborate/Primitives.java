package org.sonde.verilog.elaborate;

import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Table;

/** Gives the output of a user-defined primitive in a bench. */
final class Primitives {
    private final Definition definition;
    private final Statements statements;
    private final Elaboration shared;
    private final PrimitiveTable table;

    Primitives(Definition definition, Instance instance, Statements statements) {
        this.definition = definition;
        this.statements = statements;
        this.shared = statements.expressions.shared;
        int ports = definition.syntax().getPorts().size();
        if (instance.getConnections().size() != ports) {
            throw shared.invalid(instance, "primitive '" + definition.name() + "' has " + ports + " terminals");
        }
        table = definition.syntax().getItems().stream()
                .filter(Table.class::isInstance)
                .findFirst()
                .flatMap(rows -> PrimitiveTable.parse(((Table) rows).getText(), ports - 1))
                .orElseThrow(() -> Problem.INVALID
                        .at(definition.place(), "expected a table with " + (ports - 1) + " inputs in each row")
                        .refusal());
    }

    /** One with state gets a process of its own. */
    Expr output(List<Expr> inputs) {
        Expr all = Exprs.concat(inputs);
        if (!table.isSequential()) {
            return new Expr.Apply(table, List.of(all), 1);
        }
        Signal before = variable("inputs", all.width());
        Signal state = variable("state", 1);
        Signal output = variable("output", 1);
        Expr next = new Expr.Apply(table, List.of(all, new Expr.Read(before), new Expr.Read(state)), 1);
        Stmt update = Stmt.of(List.of(Stmt.Assign.of(state, next, null), Stmt.Assign.of(before, all, null)));
        Expr first = firstValue();
        Stmt start = Stmt.of(List.of(Stmt.Assign.of(state, first, null), Stmt.Assign.of(output, first, null)));
        List<Process> processes = statements.body.threads.processes;
        processes.add(new Process(Process.Kind.INITIAL, output.scope(), List.of(), start, null));
        processes.add(new Process(
                Process.Kind.TRIGGERED,
                output.scope(),
                Timing.changesOf(new Body.Prepared(Stmt.NOTHING, all)),
                update,
                null));
        // The output follows after all other primitives have run, so that a chain of flip-flops shifts by one place.
        Stmt follow = new Stmt.Assign(
                List.of(Target.whole(output)),
                new Expr.Read(state),
                false,
                List.of(new Delay(Exprs.constant(1, 0), 0, false)),
                null);
        processes.add(Process.driver(Process.Kind.DRIVER, output.scope(), follow, null));
        return new Expr.Read(output);
    }

    private Signal variable(String name, int width) {
        return shared.temporaries.temporary(
                statements.expressions.names.scope, name, Shape.vector(width, false), definition.place());
    }

    private Expr firstValue() {
        Expression[] value = new Expression[1];
        definition.syntax().eAllContents().forEachRemaining(node -> {
            if (node instanceof Assignment assignment) {
                value[0] = assignment.getValue();
            } else if (node instanceof Declarator declarator && declarator.getValue() != null) {
                value[0] = declarator.getValue();
            }
        });
        return value[0] == null
                ? Exprs.filled(1, 'x')
                : Expressions.constants(shared.packages.global).of(value[0]).assignedTo(1);
    }
}
