package org.sonde.verilog.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.DelayControl;
import org.sonde.verilog.syntax.Event;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.GenerateFor;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Timed;

/** The edits of an assignment as a whole, of an event control and of a type. */
record StatementEdits(Proposals proposals, Vocabulary names) {
    void propose(EObject node) {
        if (node instanceof Assignment assignment && assignment.getValue() != null && !isInLoopHead(assignment)) {
            assignment(assignment);
        } else if (node instanceof EventControl control
                && !control.isImplicit()
                && control.eContainer() instanceof Timed timed) {
            events(control, timed);
        } else if (node instanceof DataType type && !type.getRanges().isEmpty()) {
            String text = proposals.text(type);
            proposals.replace(
                    type,
                    type.getSigning() == null
                            ? text.replaceFirst("\\s*\\[", " signed [").strip()
                            : text.replaceFirst("(un)?signed\\s*", ""),
                    Edit.Kind.WIDTH,
                    type.getSigning() == null ? 0.1 : 0.3);
        } else if (node instanceof If branching) {
            elses(branching);
        } else if (node instanceof Case choice) {
            SourceRange place = proposals.place(choice);
            proposals
                    .find(
                            choice.getKind(),
                            place.file(),
                            place.start(),
                            proposals.place(choice.getSelector()).start())
                    .ifPresent(word -> proposals.replace(
                            choice,
                            word,
                            choice.getKind().equals("case") ? "casez" : "case",
                            Edit.Kind.CONDITION,
                            0.05));
        }
    }

    private void assignment(Assignment assignment) {
        SourceRange place = proposals.place(assignment);
        proposals.replace(assignment, place, "", Edit.Kind.EXTRA_ASSIGNMENT, 0.1);
        EObject control = assignment.getControl();
        if (assignment.getOperator().matches("<?=")) {
            operatorOf(assignment)
                    .ifPresent(operator -> proposals.replace(
                            assignment,
                            operator,
                            flipped(assignment),
                            Edit.Kind.TIMING,
                            isUnusual(assignment) ? 0.8 : 0.03));
        }
        if (control instanceof DelayControl) {
            proposals.replace(assignment, proposals.place(control), "", Edit.Kind.TIMING, 0.05);
        }
        Procedure procedure = Proposals.enclosing(assignment, Procedure.class);
        if (procedure != null
                && isUnusual(assignment)
                && assignment.getOperator().equals("=")) {
            flipAll(procedure, assignment);
        }
    }

    private Optional<SourceRange> operatorOf(Assignment assignment) {
        return proposals.between(assignment.getTarget(), assignment.getOperator(), assignment.getValue());
    }

    private static String flipped(Assignment assignment) {
        return assignment.getOperator().equals("=") ? "<=" : "=";
    }

    /** Blocking under a clock, or non-blocking without one. */
    private static boolean isUnusual(Assignment assignment) {
        return Proposals.isClocked(Proposals.enclosing(assignment, Procedure.class))
                == "=".equals(assignment.getOperator());
    }

    /** One edit of every assignment in the procedure that has the same operator. */
    private void flipAll(Procedure procedure, Assignment model) {
        SourceRange start = proposals.place(model);
        List<SourceRange> operators = Proposals.within(procedure, Assignment.class).stream()
                .filter(other -> model.getOperator().equals(other.getOperator()) && !isInLoopHead(other))
                .flatMap(other -> operatorOf(other).stream())
                .filter(operator -> operator.file() == start.file())
                .toList();
        if (operators.size() < 2) {
            return;
        }
        StringBuilder text = new StringBuilder(flipped(model));
        for (int i = 1; i < operators.size(); i++) {
            text.append(
                            start.file().text(),
                            Math.min(
                                    operators.get(i - 1).end(), operators.get(i).start()),
                            operators.get(i).start())
                    .append(flipped(model));
        }
        proposals.replace(
                model,
                operators.get(0).through(operators.get(operators.size() - 1)),
                text.toString(),
                Edit.Kind.TIMING,
                0.8);
    }

    private void events(EventControl control, Timed timed) {
        List<String> events = control.getEvents().stream().map(proposals::text).toList();
        boolean clocked = control.getEvents().stream().anyMatch(event -> event.getEdge() != null);
        for (int i = 0; i < events.size(); i++) {
            Event event = control.getEvents().get(i);
            String signal = proposals.text(event.getExpression());
            for (String edge : clocked || events.size() <= 2 ? List.of("posedge ", "negedge ") : List.<String>of()) {
                // A module seldom uses both edges of one signal.
                boolean alone = names.events(edge.strip(), signal) == 0 && names.events(event.getEdge(), signal) > 1;
                proposals.replace(event, edge + signal, Edit.Kind.EVENT, alone ? 0.02 : 0.8);
            }
            List<String> fewer = new ArrayList<>(events);
            fewer.remove(i);
            if (clocked && !fewer.isEmpty()) {
                proposals.replace(control, "@(" + String.join(" or ", fewer) + ")", Edit.Kind.EVENT, 0.4);
            }
        }
        proposals.replace(control, "@*", Edit.Kind.EVENT, clocked ? 0.02 : 1);
        // The first condition of a clocked procedure is its reset, which may be meant to be asynchronous.
        Proposals.within(timed.getBody(), If.class).stream()
                .limit(clocked ? 1 : 0)
                .flatMap(first -> Proposals.within(first.getCondition(), Reference.class).stream())
                .limit(2)
                .forEach(reset -> proposals.replace(
                        control,
                        proposals.place(control),
                        Stream.of("posedge ", "negedge ")
                                .map(edge -> "@(" + String.join(" or ", events) + " or " + edge + proposals.text(reset)
                                        + ")")
                                .toList(),
                        Edit.Kind.EVENT,
                        0.8));
    }

    private static boolean isInLoopHead(Assignment assignment) {
        return assignment.eContainer() instanceof GenerateFor
                || assignment.eContainer() instanceof For loop && loop.getBody() != assignment;
    }

    /** An if that follows another may be meant as its alternative, and the reverse. */
    private void elses(If branching) {
        SourceRange place = proposals.place(branching);
        if (branching.eContainer() instanceof If outer && outer.getOtherwise() == branching) {
            proposals
                    .between(outer.getThen(), "else", branching)
                    .ifPresent(word -> proposals.replace(
                            outer,
                            word.through(place.file().range(place.start(), place.start())),
                            "",
                            Edit.Kind.CONDITION,
                            0.15));
        } else if (branching.eContainer() instanceof Block block
                && block.getStatements().indexOf(branching) > 0
                && block.getStatements().get(block.getStatements().indexOf(branching) - 1) instanceof If) {
            proposals.replace(
                    block, place.file().range(place.start(), place.start()), "else ", Edit.Kind.CONDITION, 0.15);
        }
    }
}
