package org.sonde.verilog.elaborate;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.verilog.parse.Gap;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.EventTrigger;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Force;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.NetAssignment;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.Step;
import org.sonde.verilog.syntax.SystemCall;
import org.sonde.verilog.syntax.SystemTask;

/** The signals that a piece of syntax names, for when it cannot be elaborated. It errs on the side of too many. */
final class Mentions {
    final Set<Signal> read = new LinkedHashSet<>();
    final Set<Signal> written = new LinkedHashSet<>();
    private final Set<Routine> entered = new HashSet<>();

    Mentions(Namespace names, EObject node) {
        visit(node, names, false);
    }

    Stmt.Opaque opaque(SourceRange place) {
        return new Stmt.Opaque(List.copyOf(read), List.copyOf(written), place);
    }

    private void visit(EObject node, Namespace outer, boolean assigned) {
        if (node == null || node instanceof Statement statement && Statements.hasNoEffect(statement)) {
            return;
        }
        Namespace names = outer.inside(node);
        if (node instanceof Reference reference) {
            reference(reference, names, assigned);
        } else if (node instanceof Skipped skipped) {
            Gap gap = names.shared.library.places().gapOf(skipped);
            gap.names()
                    .forEach(name ->
                            note(quietly(() -> names.find(name)), gap.assigned().contains(name)));
        } else if (node instanceof Connection connection && connection.getName() != null && !connection.isExplicit()) {
            note(quietly(() -> names.find(connection.getName())), assigned);
            noteInterface(connection.getName(), names, assigned);
        } else if (node instanceof Declarator declarator) {
            note(declarator.getValue() == null ? null : quietly(() -> names.find(declarator.getName())), true);
            visit(declarator.getValue(), names, false);
        } else {
            for (EObject child : node.eContents()) {
                visit(child, names, assigned || child == targetOf(node));
                if (node instanceof Expression && child == targetOf(node) && child instanceof Reference changed) {
                    note(resolve(changed, names), false);
                }
                if (node instanceof SystemCall call
                        && writesArguments(call)
                        && child instanceof Reference argument
                        && resolve(argument, names) instanceof Symbol.Variable variable
                        && !variable.signal().isNet()) {
                    note(variable, true);
                }
            }
        }
    }

    private static EObject targetOf(EObject node) {
        if (node instanceof Assignment assignment) {
            return assignment.getTarget();
        }
        if (node instanceof NetAssignment assignment) {
            return assignment.getTarget();
        }
        if (node instanceof Step step) {
            return step.getTarget();
        }
        if (node instanceof Group group) {
            return group.getOperator() == null ? null : group.getInner();
        }
        return node instanceof Force force
                ? force.getTarget()
                : node instanceof EventTrigger trigger ? trigger.getEvent() : null;
    }

    private static boolean writesArguments(SystemCall call) {
        return call.eContainer() instanceof SystemTask
                || Set.of("$value$plusargs", "$fscanf", "$sscanf", "$fread", "$fgets", "$random", "$cast")
                        .contains(call.getName());
    }

    private void reference(Reference reference, Namespace names, boolean assigned) {
        Symbol symbol = resolve(reference, names);
        note(symbol, assigned);
        reference.getSegments().forEach(segment -> segment.getSelects().forEach(select -> visit(select, names, false)));
        if (symbol == null) {
            noteInterface(reference.getSegments().get(0).getName(), names, assigned);
        }
        // A method that stands as a statement, such as sort, changes what it is called on.
        if (reference.eContainer() instanceof Assignment call && call.getOperator() == null) {
            note(symbol, false);
        }
        Routine.Frame signature = symbol instanceof Routine routine ? quietly(routine::signature) : null;
        for (int i = 0; i < reference.getArguments().size(); i++) {
            visit(reference.getArguments().get(i), names, false);
            if (signature != null
                    && i < signature.arguments().size()
                    && signature.arguments().get(i).direction() != Signal.Direction.INPUT) {
                visit(reference.getArguments().get(i), names, true);
            }
        }
    }

    private void noteInterface(String name, Namespace names, boolean assigned) {
        List<Namespace> elements = names.interfaceNamed(name);
        if (elements != null) {
            elements.forEach(element -> element.resolveAll().stream()
                    .filter(Symbol.Variable.class::isInstance)
                    .forEach(symbol -> note(symbol, assigned)));
        }
    }

    private static Symbol resolve(Reference reference, Namespace names) {
        return quietly(() -> Expressions.constants(names).resolve(reference));
    }

    private void note(Symbol symbol, boolean assigned) {
        if (symbol instanceof Symbol.Variable variable && !variable.isReal()) {
            (assigned ? written : read).add(variable.signal());
        } else if (symbol instanceof Routine routine && entered.add(routine)) {
            routine.syntax.getStatements().forEach(statement -> visit(statement, routine.home, false));
        }
    }

    /** Null on a failure, which is reported elsewhere. */
    static <T> T quietly(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (BadInputException e) {
            return null;
        }
    }
}
