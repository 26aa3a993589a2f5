package org.sonde.verilog.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.EmptyStatement;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.Timed;

/** The ways to give a variable a value in a branch that leaves it alone. They imitate its other assignments. */
record Insertions(Proposals proposals, Vocabulary names) {
    private static final int VALUES = 6;

    /** @param decision an if, a case, or the timing control of a procedure */
    void propose(EObject decision, int branch, Signal signal) {
        Procedure procedure = Proposals.enclosing(decision, Procedure.class);
        if (procedure == null) {
            return;
        }
        List<Assignment> all = Proposals.within(procedure, Assignment.class);
        List<Assignment> siblings = all.stream()
                .filter(other -> other.getValue() != null
                        && Proposals.nameOf(other.getTarget()).equals(signal.name()))
                .toList();
        if (signal.shape().isArray()) {
            return;
        }
        String start = signal.name() + " "
                + Stream.concat(siblings.stream(), all.stream().skip(Math.max(0, all.size() - 1)))
                        .findFirst()
                        .map(model -> model.getOperator() + " "
                                + (model.getControl() == null ? "" : proposals.text(model.getControl()) + " "))
                        .orElse(Proposals.isClocked(procedure) ? "<= " : "= ");
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("0", 0.3);
        values.put(signal.width() == 1 ? "1" : signal.name() + " + 1", signal.width() == 1 ? 0.2 : 0.03);
        siblings.stream()
                .filter(other -> proposals.text(other.getTarget()).equals(signal.name()))
                .map(other -> proposals.text(other.getValue()))
                .filter(value -> !value.matches("(\\d+'[bdh])?0*" + (signal.width() == 1 ? "[01]" : "0")))
                .distinct()
                .limit(VALUES)
                .forEach(value -> values.putIfAbsent(value, 0.06));
        List<String> unread = names.unread(signal.width());
        unread.forEach(value -> values.merge(value, 0.3 / unread.size(), Double::sum));
        analogies(bodyOf(decision, branch), signal.name()).forEach(value -> values.merge(value, 0.2, Double::sum));
        // A variable that is only ever given one value, or none, has very likely lost another.
        double smell = siblings.stream()
                                        .map(other -> proposals.text(other.getValue()))
                                        .distinct()
                                        .count()
                                <= 1
                        || names.isStuck(signal.name())
                ? 3
                : 1;
        Order order = new Order(signal.name(), siblings, names.inOrder());
        Statement body = bodyOf(decision, branch);
        // Variables that are declared together are mostly assigned together.
        double likeness = likeness(body, siblings)
                * (siblings.isEmpty() ? 0.4 + 6 * order.shareOfNeighbours(targetsIn(body)) : 1);
        values.forEach((value, likelihood) ->
                insert(decision, branch, start + value + ";", order, smell * likeness * likelihood));
        if (decision instanceof Case choice
                && branch > 0
                && branch
                        == choice.getArms().stream()
                                .filter(arm -> !arm.getLabels().isEmpty())
                                .count()) {
            CaseArm last = choice.getArms().stream()
                    .filter(arm -> !arm.getLabels().isEmpty())
                    .reduce((a, b) -> b)
                    .orElseThrow();
            List<String> labels = names.missingLabels(choice);
            labels.forEach(label -> values.forEach((value, likelihood) -> add(
                    choice,
                    proposals.place(last).file(),
                    proposals.place(last).end(),
                    "\n" + indentOf(last) + label + ": " + start + value + ";",
                    smell * likelihood / labels.size())));
        }
    }

    /** What the block gives to the variables with the likest names, rewritten for this one. */
    private List<String> analogies(Statement body, String name) {
        List<Map.Entry<Analogy, String>> models = new ArrayList<>();
        for (Statement statement : body instanceof Block block ? block.getStatements() : List.<Statement>of()) {
            if (statement instanceof Assignment model && model.getValue() != null) {
                Analogy.between(Proposals.nameOf(model.getTarget()), name)
                        .ifPresent(analogy -> models.add(Map.entry(analogy, proposals.text(model.getValue()))));
            }
        }
        return models.stream()
                .sorted(Comparator.comparingInt(model -> model.getKey().distance()))
                .limit(2)
                .flatMap(model -> model.getKey().rewrite(model.getValue()).stream()
                        .filter(value -> !value.equals(model.getValue())))
                .toList();
    }

    private void insert(EObject decision, int branch, String assignment, Order order, double likelihood) {
        Statement body = bodyOf(decision, branch);
        if (body instanceof Block block) {
            SourceRange place = proposals.place(block);
            List<Statement> statements = block.getStatements();
            Optional<Statement> before = order.predecessorIn(statements);
            Matcher opening = Pattern.compile("begin(\\s*:\\s*\\w+)?").matcher(place.text());
            if (before.isPresent()) {
                add(block, place.file(), endOf(before.get()), "\n" + indentOf(before.get()) + assignment, likelihood);
            } else if (opening.lookingAt() && block.getDeclarations().isEmpty()) {
                add(
                        block,
                        place.file(),
                        place.start() + opening.end(),
                        "\n" + (statements.isEmpty() ? indentOf(block) + "    " : indentOf(statements.get(0)))
                                + assignment,
                        likelihood);
            }
        } else if (body != null) {
            SourceRange whole =
                    proposals.place(body).file().range(proposals.place(body).start(), endOf(body));
            proposals.replace(
                    body,
                    whole,
                    body instanceof EmptyStatement ? assignment : "begin " + assignment + " " + whole.text() + " end",
                    Edit.Kind.MISSING_ASSIGNMENT,
                    likelihood / 3);
        } else if (decision instanceof If branching) {
            add(
                    branching,
                    proposals.place(branching).file(),
                    proposals.place(branching).end(),
                    "\n" + indentOf(branching) + "else " + assignment,
                    likelihood / 2);
        } else if (decision instanceof Case choice && !choice.getArms().isEmpty()) {
            CaseArm last = choice.getArms().get(choice.getArms().size() - 1);
            add(
                    choice,
                    proposals.place(last).file(),
                    proposals.place(last).end(),
                    "\n" + indentOf(last) + "default: " + assignment,
                    likelihood);
        }
    }

    /** Null for an else or a default that is not written. */
    private static Statement bodyOf(EObject decision, int branch) {
        if (decision instanceof If branching) {
            return branch == 0 ? branching.getThen() : branching.getOtherwise();
        }
        if (decision instanceof Case choice) {
            return Stream.concat(
                            choice.getArms().stream()
                                    .filter(arm -> !arm.getLabels().isEmpty()),
                            choice.getArms().stream()
                                    .filter(arm -> arm.getLabels().isEmpty()))
                    .skip(branch)
                    .map(CaseArm::getBody)
                    .findFirst()
                    .orElse(null);
        }
        return decision instanceof Timed timed ? timed.getBody() : null;
    }

    /** An assignment's own place leaves out its semicolon. */
    private int endOf(Statement statement) {
        SourceRange place = proposals.place(statement);
        return statement instanceof Assignment
                ? Math.max(place.end(), place.file().text().indexOf(';', place.end()) + 1)
                : place.end();
    }

    private String indentOf(EObject node) {
        return proposals.place(node).lineText().replaceFirst("\\S.*", "");
    }

    private void add(EObject node, SourceFile file, int offset, String text, double likelihood) {
        proposals.replace(node, file.range(offset, offset), text, Edit.Kind.MISSING_ASSIGNMENT, likelihood);
    }

    /** A block that assigns the same variables as one in which this variable is assigned too very likely lacks it. */
    private static double likeness(Statement body, List<Assignment> siblings) {
        Set<String> own = targetsIn(body);
        if (body instanceof EmptyStatement
                || body instanceof Block block && block.getStatements().isEmpty()) {
            // An empty arm or else says "nothing to do", but a condition that guards nothing has lost its purpose.
            return body.eContainer() instanceof If branching
                            && branching.getThen() == body
                            && branching.getOtherwise() == null
                    ? 8
                    : 3;
        }
        double most = 0;
        for (Assignment sibling : siblings) {
            Set<String> theirs = targetsIn(sibling.eContainer());
            theirs.remove(Proposals.nameOf(sibling.getTarget()));
            long shared = own.stream().filter(theirs::contains).count();
            most = Math.max(most, shared / (own.size() + theirs.size() - shared + 0.5));
        }
        return 0.5 + 5 * most * most;
    }

    private static Set<String> targetsIn(EObject body) {
        return (body instanceof Block block ? block.getStatements().stream() : Stream.ofNullable(body))
                .filter(Assignment.class::isInstance)
                .map(assignment -> Proposals.nameOf(((Assignment) assignment).getTarget()))
                .collect(Collectors.toSet());
    }
}
