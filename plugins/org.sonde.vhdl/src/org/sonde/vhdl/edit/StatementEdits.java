package org.sonde.vhdl.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.vhdl.syntax.Alternative;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Branch;
import org.sonde.vhdl.syntax.Choices;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.syntax.Return;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Subprogram;

/** Finds what can be edited at a place of the design: a statement, a condition, a choice, a connection or a declaration. */
record StatementEdits(Proposals proposals, ExpressionEdits expressions) {
    void add(EObject node) {
        if (node instanceof Assignment assignment) {
            addAssignment(assignment);
            addLostCondition(assignment);
        } else if (node instanceof ObjectDeclaration declaration && declaration.getValue() != null) {
            expressions.addValue(declaration.getValue());
        } else if (node instanceof Association association) {
            expressions.addValue(association.getValue());
        } else if (node instanceof Return result && result.getValue() != null) {
            expressions.addValue(result.getValue());
        } else if (node instanceof Choices choices) {
            choices.getValues().forEach(expressions::add);
        } else if (node instanceof ProcessStatement process) {
            addSensitivity(process);
        } else if (node instanceof Expression expression) {
            addExpression(expression);
        }
    }

    private void addExpression(Expression node) {
        EObject outer = node.eContainer();
        if (outer instanceof Choices choices) {
            add(choices);
        } else if (node.eContainingFeature().getName().equals("condition")) {
            expressions.addCondition(node);
        } else {
            expressions.addValue(node);
            if (outer instanceof Alternative alternative && alternative.getChoices() != null) {
                add(alternative.getChoices());
            }
        }
    }

    private void addAssignment(Assignment assignment) {
        for (Alternative alternative : assignment.getAlternatives()) {
            expressions.addValue(alternative.getValue());
            if (alternative.getCondition() != null) {
                expressions.addCondition(alternative.getCondition());
            }
        }
        // A concurrent assignment is its signal's only driver.
        if (Stream.<EObject>iterate(assignment, Objects::nonNull, EObject::eContainer)
                .anyMatch(outer -> outer instanceof ProcessStatement || outer instanceof Subprogram)) {
            proposals.replace(assignment, "null;", Edit.Kind.EXTRA_ASSIGNMENT, 0.1);
        }
        if (assignment.getTarget() instanceof Applied part) {
            part.getArguments().forEach(expressions::add);
        }
    }

    /** A condition that is a bare literal has very likely lost its signal. It is in no slice, since it is folded away. */
    private void addLostCondition(Assignment assignment) {
        if (assignment.eContainer() instanceof Branch branch
                && proposals.text(branch.getCondition()).matches("(?i)\\W*true\\W*")) {
            for (String bit : proposals.survey.bitsAt(assignment)) {
                proposals.replace(branch.getCondition(), bit + " = '1'", Edit.Kind.CONDITION, 1);
                proposals.replace(branch.getCondition(), bit + " = '0'", Edit.Kind.CONDITION, 0.3);
            }
        }
    }

    private void addSensitivity(ProcessStatement process) {
        if (process.getSensitivity().isEmpty()) {
            return;
        }
        SourceRange list = proposals
                .place(process.getSensitivity().get(0))
                .through(proposals.place(
                        process.getSensitivity().get(process.getSensitivity().size() - 1)));
        Set<String> listed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        process.getSensitivity().forEach(name -> listed.add(proposals.text(name)));
        List<String> missing = new ArrayList<>();
        List<Applied> edges = new ArrayList<>();
        process.eAllContents().forEachRemaining(node -> {
            if (node instanceof Applied call && proposals.text(call.getPrefix()).matches("(?i)(rising|falling)_edge")) {
                edges.add(call);
            }
            if (node instanceof SimpleName name
                    && proposals.survey.isSignal(name)
                    && !isTarget(name)
                    && listed.add(name.getName())) {
                missing.add(name.getName());
            }
        });
        for (Applied edge : edges) {
            proposals.replace(
                    edge.getPrefix(),
                    proposals.text(edge.getPrefix()).matches("(?i)r.*") ? "falling_edge" : "rising_edge",
                    Edit.Kind.EVENT,
                    0.4);
        }
        if (edges.isEmpty() && !missing.isEmpty() && !proposals.text(process).matches("(?is).*'event.*")) {
            proposals.replace(process, list, list.text() + ", " + String.join(", ", missing), Edit.Kind.EVENT, 1);
        }
    }

    private static boolean isTarget(Expression name) {
        return name.eContainingFeature().getName().equals("prefix")
                ? isTarget((Expression) name.eContainer())
                : name.eContainingFeature().getName().equals("target");
    }
}
