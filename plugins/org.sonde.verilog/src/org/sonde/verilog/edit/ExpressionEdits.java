package org.sonde.verilog.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Conditional;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Event;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.NetAssignment;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Select;
import org.sonde.verilog.syntax.SystemCall;
import org.sonde.verilog.syntax.Unary;

/** The edits of one node of an expression. */
record ExpressionEdits(Proposals proposals, Vocabulary names) {
    /** Operators that are mistaken for each other, and how often. An operator may be in several families. */
    private static final Map<List<String>, Double> FAMILIES = families();

    private static final List<String> REDUCTIONS = List.of("&", "|", "^", "~&", "~|");
    private static final int ADDED_TERMS = 8;
    private static final int OTHER_VALUES = 12;

    private static Map<List<String>, Double> families() {
        Map<List<String>, Double> families = new LinkedHashMap<>();
        for (String pair : List.of(
                "+ -", "&& ||", "== !=", "=== !==", "<< >>", "<<< >>>", ">> >>>", "< <=", "> >=", "& |", "^ ~^")) {
            families.put(List.of(pair.split(" ")), 0.5);
        }
        for (String family : List.of("& | ^", "< <= > >= == !=", "+ - * ^ | &", "& &&", "| ||", "* / %")) {
            families.put(List.of(family.split(" ")), family.length() < 5 ? 0.1 : 0.3);
        }
        return families;
    }

    void propose(Expression node) {
        if (node instanceof Binary binary) {
            binary(binary);
        } else if (node instanceof Unary unary) {
            unary(unary);
        } else if (node instanceof Reference reference) {
            reference(reference);
        } else if (node instanceof Conditional choice) {
            swap(choice, choice.getThen(), choice.getOtherwise(), Edit.Kind.CONDITION, 0.1);
            proposals.replace(choice, proposals.text(choice.getThen()), Edit.Kind.CONDITION, 0.03);
            proposals.replace(choice, proposals.text(choice.getOtherwise()), Edit.Kind.CONDITION, 0.03);
        } else if (node instanceof Concatenation parts) {
            concatenation(parts);
        } else if (node instanceof SystemCall call
                && call.getName().matches("\\$(un)?signed")
                && call.getArguments().size() == 1) {
            proposals.replace(
                    call,
                    proposals
                            .text(call)
                            .replaceFirst("(un)?signed", call.getName().equals("$signed") ? "unsigned" : "signed"),
                    Edit.Kind.EXTENSION,
                    0.3);
        }
        EObject parent = node.eContainer();
        if (parent instanceof If || parent instanceof Conditional choice && choice.getCondition() == node) {
            condition(node);
        } else if (isValue(node) && !(node instanceof NumberLiteral)) {
            value(node);
        }
        if (parent instanceof Assignment assignment && assignment.getValue() == node) {
            List<String> others = names.valuesOf(Proposals.nameOf(assignment.getTarget())).stream()
                    .filter(other -> !other.equals(proposals.text(node)) && !other.contains("\n"))
                    .distinct()
                    .limit(OTHER_VALUES)
                    .toList();
            proposals.replace(node, proposals.place(node), others, Edit.Kind.SIGNAL, 0.15);
        }
    }

    private static boolean isValue(Expression node) {
        return node.eContainer() instanceof Assignment assignment && assignment.getValue() == node
                || node.eContainer() instanceof NetAssignment net && net.getValue() == node
                || node.eContainer() instanceof Declarator declarator && declarator.eContainer() instanceof Declaration;
    }

    private String grouped(Expression node) {
        return node instanceof Binary || node instanceof Conditional
                ? "(" + proposals.text(node) + ")"
                : proposals.text(node);
    }

    private void condition(Expression node) {
        if (!(node instanceof Unary unary && unary.getOperator().matches("[!~]"))) {
            proposals.replace(node, "!" + grouped(node), Edit.Kind.CONDITION, node instanceof Binary ? 0.3 : 0.6);
        }
        proposals.replace(node, proposals.place(node), List.of("1", "0"), Edit.Kind.CONDITION, 0.05);
        addTerms(node, "&&", "||", "!");
    }

    private void value(Expression node) {
        if (!(node instanceof Unary) && !(node instanceof Reference)) {
            proposals.replace(node, "~" + grouped(node), Edit.Kind.OPERATOR, 0.08);
        }
        Expression target = node.eContainer() instanceof Assignment assignment
                ? assignment.getTarget()
                : node.eContainer() instanceof NetAssignment net ? net.getTarget() : null;
        Signal declared =
                node.eContainer() instanceof Declarator declarator ? names.signal(declarator.getName()) : null;
        proposals.replace(node, "0", Edit.Kind.CONSTANT, 0.03);
        if (declared != null ? declared.width() == 1 : names.width(target) == 1) {
            proposals.replace(node, "1", Edit.Kind.CONSTANT, 0.03);
            addTerms(node, "&", "|", "~");
        } else {
            proposals.replace(
                    node,
                    proposals.place(node),
                    List.of(grouped(node) + " + 1", grouped(node) + " - 1"),
                    Edit.Kind.CONSTANT,
                    0.08);
        }
    }

    private void addTerms(Expression node, String and, String or, String not) {
        names.flagsNear(proposals.place(node).line(), ADDED_TERMS)
                .forEach((flag, share) -> proposals.replace(
                        node,
                        proposals.place(node),
                        Stream.of(and, or)
                                .flatMap(joint -> Stream.of("", not)
                                        .map(sense -> (node instanceof Binary same
                                                                && same.getOperator()
                                                                        .equals(joint)
                                                        ? proposals.text(node)
                                                        : grouped(node))
                                                + " " + joint + " " + sense + flag))
                                .toList(),
                        Edit.Kind.CONDITION,
                        0.4 * share));
    }

    private void binary(Binary binary) {
        String operator = binary.getOperator();
        Map<String, Double> others = new LinkedHashMap<>();
        FAMILIES.forEach((family, likelihood) -> family.stream()
                .filter(other -> family.contains(operator) && !other.equals(operator))
                .forEach(other -> others.merge(other, likelihood / (family.size() - 1), Double::sum)));
        proposals
                .between(binary.getLeft(), operator, binary.getRight())
                .ifPresent(place -> others.forEach((other, likelihood) ->
                        proposals.replace(binary, place, other, Edit.Kind.OPERATOR, likelihood)));
        if (!operator.matches("[<>=!]=*")) {
            proposals.replace(binary, proposals.text(binary.getLeft()), Edit.Kind.OPERATOR, 0.08);
            proposals.replace(binary, proposals.text(binary.getRight()), Edit.Kind.OPERATOR, 0.05);
        }
        if (operator.matches("-|/|<<|>>")) {
            swap(binary, binary.getLeft(), binary.getRight(), Edit.Kind.OPERATOR, 0.05);
        }
        if (operator.matches("[-+*]|[<>]=?|>>>")) {
            extend(binary.getLeft());
            extend(binary.getRight());
        }
    }

    /** An operand that is widened with zeros may be meant to keep its sign. */
    private void extend(Expression operand) {
        Signal signal = names.signal(Proposals.nameOf(operand));
        if (signal == null
                || signal.width() == 1
                || names.width(operand) != signal.width()
                || signal.shape().packed().size() != 1) {
            return;
        }
        String text = proposals.text(operand);
        Assignment procedural = Proposals.enclosing(operand, Assignment.class);
        NetAssignment continuous = Proposals.enclosing(operand, NetAssignment.class);
        int missing = names.width(
                        procedural != null
                                ? procedural.getTarget()
                                : continuous != null ? continuous.getTarget() : null)
                - signal.width();
        String sign = text + "[" + signal.shape().packed().get(0).left() + "]";
        if (missing > 0) {
            proposals.replace(
                    operand,
                    "{" + (missing == 1 ? sign : "{" + missing + "{" + sign + "}}") + ", " + text + "}",
                    Edit.Kind.EXTENSION,
                    0.2);
        }
        proposals.replace(operand, "$signed(" + text + ")", Edit.Kind.EXTENSION, 0.04);
    }

    private void unary(Unary unary) {
        String operator = unary.getOperator();
        String operand = proposals.text(unary.getOperand());
        proposals.replace(unary, operand, Edit.Kind.OPERATOR, operator.matches("[!~-]") ? 0.6 : 0.1);
        List<String> others = operator.matches("[!~-]") ? List.of("!", "~", "-") : REDUCTIONS;
        proposals.replace(
                unary,
                proposals.place(unary),
                others.stream()
                        .filter(other -> !other.equals(operator))
                        .map(other -> other + operand)
                        .toList(),
                Edit.Kind.OPERATOR,
                others == REDUCTIONS ? 0.8 : 0.3);
    }

    private void reference(Reference reference) {
        String name = Proposals.nameOf(reference);
        SourceRange place = proposals.place(reference);
        if (name.isEmpty() || !place.text().startsWith(name) || reference.eContainer() instanceof Event) {
            return;
        }
        List<Select> selects = reference.getSegments().get(0).getSelects();
        boolean written = Proposals.isWritten(reference);
        names.alternatives(name, !selects.isEmpty(), place.line())
                .forEach((other, share) -> proposals.replace(
                        reference,
                        place.file().range(place.start(), place.start() + name.length()),
                        other,
                        Edit.Kind.SIGNAL,
                        (written ? 0.3 : 1) * share * (names.clashes(reference, other) ? 0.05 : 1)));
        for (Select select : selects) {
            shift(select);
        }
        boolean isIndex = Proposals.enclosing(reference, Select.class) != null;
        if (isIndex || names.signal(name) == null) {
            String open = reference.eContainer() instanceof Expression ? "(" : "";
            proposals.replace(
                    reference,
                    place,
                    Stream.of(" + 1", " - 1")
                            .map(step -> open + place.text() + step + open.replace('(', ')'))
                            .toList(),
                    isIndex ? Edit.Kind.INDEX : Edit.Kind.CONSTANT,
                    0.15);
        } else if (!written && !(reference.eContainer() instanceof Unary) && !(reference.eContainer() instanceof If)) {
            boolean logical = reference.eContainer() instanceof Binary binary
                    && binary.getOperator().matches("&&|\\|\\|");
            proposals.replace(
                    reference,
                    (logical ? "!" : "~") + place.text(),
                    Edit.Kind.OPERATOR,
                    names.width(reference) == 1 ? 0.3 : 0.08);
            if (names.width(reference) == 1 && isTerm(reference)) {
                names.flagsNear(place.line(), ADDED_TERMS)
                        .forEach((flag, share) -> proposals.replace(
                                reference,
                                place,
                                Stream.of("", logical ? "!" : "~")
                                        .map(sense -> place.text() + (logical ? " && " : " & ") + sense + flag)
                                        .toList(),
                                Edit.Kind.CONDITION,
                                0.2 * share));
            }
        }
        if (!written && names.width(reference) > 1 && isValue(reference)
                || names.width(reference) == 1
                        && reference.eContainer() instanceof Assignment assignment
                        && names.width(assignment.getTarget()) > 1
                        && !written) {
            proposals.replace(reference, place, names.neglectedParameters(), Edit.Kind.CONSTANT, 0.1);
        }
    }

    private void shift(Select select) {
        if (":".equals(select.getOperator())
                && proposals.text(select).matches("\\[\\s*\\d{1,6}\\s*:\\s*\\d{1,6}\\s*]")) {
            int left = Integer.parseInt(proposals.text(select.getLeft()));
            int right = Integer.parseInt(proposals.text(select.getRight()));
            int size = Math.abs(left - right) + 1;
            proposals.replace(
                    select,
                    proposals.place(select),
                    IntStream.of(1, -1, size, -size)
                            .filter(step -> Math.min(left, right) + step >= 0)
                            .distinct()
                            .mapToObj(step -> "[" + (left + step) + ":" + (right + step) + "]")
                            .toList(),
                    Edit.Kind.INDEX,
                    0.6);
        } else if (select.getOperator() != null && select.getOperator().length() == 2) {
            proposals
                    .between(select.getLeft(), select.getOperator(), select.getRight())
                    .ifPresent(place -> proposals.replace(
                            select, place, select.getOperator().equals("+:") ? "-:" : "+:", Edit.Kind.INDEX, 0.2));
        }
    }

    private void concatenation(Concatenation whole) {
        List<Expression> parts = whole.getParts();
        for (int i = 0; i + 1 < parts.size(); i++) {
            swap(whole, parts.get(i), parts.get(i + 1), Edit.Kind.SIGNAL, 0.1);
        }
        if (parts.size() != 2 || Proposals.isWritten(whole)) {
            return;
        }
        Signal low = names.signal(Proposals.nameOf(parts.get(1)));
        Matcher zeros = Pattern.compile("(\\d+)'[bdh]0+").matcher(proposals.text(parts.get(0)));
        if (zeros.matches() && low != null && low.width() > 1 && names.width(parts.get(1)) == low.width()) {
            String sign = proposals.text(parts.get(1)) + "["
                    + low.shape().packed().get(0).left() + "]";
            proposals.replace(
                    parts.get(0),
                    zeros.group(1).equals("1") ? sign : "{" + zeros.group(1) + "{" + sign + "}}",
                    Edit.Kind.EXTENSION,
                    0.2);
        }
        proposals.replace(whole, grouped(parts.get(1)), Edit.Kind.EXTENSION, 0.05);
    }

    private void swap(Expression parent, Expression first, Expression second, Edit.Kind kind, double likelihood) {
        SourceRange left = proposals.place(first);
        SourceRange right = proposals.place(second);
        if (left.file() == right.file() && left.end() <= right.start()) {
            proposals.replace(
                    parent,
                    left.through(right),
                    right.text() + left.file().text().substring(left.end(), right.start()) + left.text(),
                    kind,
                    likelihood);
        }
    }

    /** One of several alternatives, which may lack a condition of its own. */
    private static boolean isTerm(EObject node) {
        return node.eContainer() instanceof Group group
                ? isTerm(group)
                : node.eContainer() instanceof Binary binary
                        && binary.getOperator().startsWith("|");
    }
}
