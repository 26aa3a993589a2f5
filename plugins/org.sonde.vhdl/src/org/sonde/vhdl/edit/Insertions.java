package org.sonde.vhdl.edit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Branch;
import org.sonde.vhdl.syntax.Case;
import org.sonde.vhdl.syntax.If;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Adds an assignment to a branch that lacks one: what the process assigns to that signal elsewhere, or a plain constant. */
record Insertions(Proposals proposals, Signal signal) {
    private static final int MOST_VALUES = 8;

    /** @param node a condition, a selector or a process */
    void add(EObject node, int branch) {
        EObject decision = node instanceof ProcessStatement ? node : node.eContainer();
        Optional<Assignment> predecessor = decision instanceof Branch taken && branch == 0
                ? predecessorIn(taken)
                : decision instanceof Case choice && branch < choice.getArms().size()
                        ? predecessorIn(choice.getArms().get(branch))
                        : Optional.empty();
        if (predecessor.isPresent()) {
            SourceRange place = proposals.place(predecessor.get());
            String indent = place.lineText().replaceFirst("\\S.*", "");
            propose(
                    decision,
                    place.file().range(place.end() - 1, place.end()),
                    assignment -> ";\n" + indent + assignment);
        } else if (decision instanceof ProcessStatement process
                && !process.getStatements().isEmpty()) {
            before(process.getStatements().get(0));
        } else if (decision instanceof Case choice && branch < choice.getArms().size()) {
            after(decision, proposals.tokenAfter(choice.getArms().get(branch).getChoices(), "=>"));
        } else if (decision instanceof Branch taken && branch == 0) {
            after(decision, proposals.tokenAfter(taken.getCondition(), "then"));
        } else if (decision instanceof Branch last
                && last.eContainer() instanceof If choice
                && choice.getBranches().indexOf(last) == choice.getBranches().size() - 1) {
            if (!choice.getOtherwise().isEmpty()) {
                before(choice.getOtherwise().get(0));
            } else {
                SourceRange end = proposals.tokenAfter(last, "end");
                propose(decision, end, assignment -> "else " + assignment + " " + end.text());
            }
        }
    }

    /** People keep to one order, so the assignment goes after the one that it follows elsewhere. */
    private Optional<Assignment> predecessorIn(EObject branch) {
        Set<String> targets = new HashSet<>();
        assignmentsAround(branch).forEach(sibling -> {
            List<EObject> beside = sibling.eContainer().eContents();
            int index = beside.indexOf(sibling);
            if (index > 0 && beside.get(index - 1) instanceof Assignment earlier) {
                targets.add(proposals.text(earlier.getTarget()));
            }
        });
        return branch.eContents().stream()
                .filter(Assignment.class::isInstance)
                .map(Assignment.class::cast)
                .filter(own -> targets.contains(proposals.text(own.getTarget()))
                        && proposals.text(own).endsWith(";"))
                .findFirst();
    }

    /** The signal's assignments in the process that holds a node. */
    private List<Assignment> assignmentsAround(EObject node) {
        List<Assignment> found = new ArrayList<>();
        Stream.iterate(node, Objects::nonNull, EObject::eContainer)
                .filter(ProcessStatement.class::isInstance)
                .findFirst()
                .ifPresent(process -> process.eAllContents().forEachRemaining(inner -> {
                    if (inner instanceof Assignment assignment && proposals.survey.assigns(assignment, signal)) {
                        found.add(assignment);
                    }
                }));
        return found;
    }

    private void before(Item statement) {
        SourceRange place = proposals.place(statement);
        SourceRange word = place.file()
                .range(
                        place.start(),
                        Tokenizer.tokens(place.file().text(), place.start(), place.start() + 1, false)
                                .get(0)
                                .end());
        propose(statement, word, assignment -> assignment + " " + word.text());
    }

    private void after(EObject node, SourceRange keyword) {
        propose(node, keyword, assignment -> keyword.text() + " " + assignment);
    }

    private void propose(EObject node, SourceRange range, UnaryOperator<String> placed) {
        Set<String> texts = new LinkedHashSet<>();
        for (Assignment assignment : assignmentsAround(node)) {
            texts.add(proposals.text(assignment));
            constants(proposals.survey.typeOf(assignment.getTarget()))
                    .forEach(value -> texts.add(proposals.text(assignment.getTarget()) + " " + assignment.getOperator()
                            + " " + value + ";"));
        }
        texts.stream()
                .filter(text -> !text.contains("\n"))
                .limit(MOST_VALUES)
                .forEach(text -> proposals.replace(node, range, placed.apply(text), Edit.Kind.MISSING_ASSIGNMENT, 0.4));
    }

    private static List<String> constants(Type type) {
        return type == null
                ? List.of()
                : type.is(Standard.BOOLEAN)
                        ? List.of("false", "true")
                        : type.isBit()
                                ? List.of("'0'", "'1'")
                                : type.isInteger()
                                        ? List.of("0")
                                        : type.isVector() ? List.of("(others => '0')") : List.of();
    }
}
