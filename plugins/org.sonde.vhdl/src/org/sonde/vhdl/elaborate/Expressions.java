package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Aggregate;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.CharacterLiteral;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.NumberLiteral;
import org.sonde.vhdl.syntax.Open;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.StringLiteral;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.syntax.Unary;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Literals;
import org.sonde.vhdl.types.Numbers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** Lowers expressions. The type that the context expects tells what literals and overloaded names mean. */
final class Expressions {
    private static final Set<String> SHORT_CIRCUITS = Set.of("and", "or", "nand", "nor");
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "abs");

    private final Context context;

    Expressions(Context context) {
        this.context = context;
    }

    /** Without the parentheses around it. */
    static Expression bare(Expression node) {
        return node instanceof Aggregate aggregate
                        && aggregate.getElements().size() == 1
                        && !(aggregate.getElements().get(0) instanceof Association)
                ? bare(aggregate.getElements().get(0))
                : node;
    }

    /** Whether only its context tells an expression's type. */
    static boolean needsContext(Expression written, Namespace names) {
        Expression node = bare(written);
        if (node instanceof Binary binary) {
            return !Operators.RELATIONS.contains(binary.getOperator())
                    && needsContext(binary.getRight(), names)
                    && needsContext(binary.getLeft(), names);
        }
        return node instanceof StringLiteral
                || node instanceof CharacterLiteral
                || node instanceof Aggregate
                || node instanceof Unary unary && needsContext(unary.getOperand(), names)
                || node instanceof SimpleName simple
                        && names.find(Tokenizer.key(simple.getName())) instanceof Symbol.Overloads overloads
                        && overloads.meanings().size() > 1;
    }

    private boolean needsContext(Expression node) {
        return needsContext(node, context.names());
    }

    Operand value(Expression written, Type expected) {
        Expression node = bare(written);
        if (Names.isName(node)) {
            return new Names(context)
                    .object(context.resolve(node, expected), node, expected)
                    .place()
                    .read();
        }
        if (node instanceof NumberLiteral number) {
            return Literals.number(number.getText(), number.getUnit());
        }
        if (node instanceof CharacterLiteral character) {
            return Literals.character(character.getText().charAt(1), expected);
        }
        if (node instanceof StringLiteral string) {
            return context.shared()
                    .strings
                    .computeIfAbsent(
                            Arrays.asList(string.getText(), expected), key -> string(string.getText(), expected));
        }
        if (node instanceof Open && context.isBench()) {
            return Operand.initial(Standard.LINE);
        }
        if (node instanceof Aggregate aggregate) {
            return new Aggregates(context, aggregate).value(expected);
        }
        if (node instanceof Unary unary) {
            if (unary.getOperator().equals("new")) {
                return allocated(unary.getOperand());
            }
            Operand operand = context.value(
                    unary.getOperand(), Operators.LOGICAL.contains(unary.getOperator()) ? null : expected);
            return overloaded(unary, unary.getOperator(), List.of(operand), expected)
                    .orElseGet(
                            () -> asVector(unary, context.operators().unary(unary.getOperator(), operand), expected));
        }
        if (node instanceof Binary binary) {
            return binary.getOperator().equals("&") ? joined(binary, expected) : binary(binary, expected);
        }
        throw Fault.invalid("expected a value");
    }

    /** A bench prints the bytes of a text, unless its length shows that each letter was meant as one character. */
    private Operand string(String text, Type expected) {
        boolean sized = expected != null
                && expected.isArray()
                && expected.range() != null
                && expected.length() == text.length() - 2;
        return Literals.string(context.isBench() && !sized ? Literals.bytesOf(text) : text, expected);
    }

    private Operand allocated(Expression operand) {
        if (context.isBench()
                && operand instanceof Ticked qualified
                && Library.unitName(qualified.getPrefix()).equalsIgnoreCase("string")) {
            return Phrase.of(context.value(operand, null)).stored(Standard.LINE);
        }
        if (context.isBench()
                && operand instanceof Applied sized
                && Library.unitName(sized).equalsIgnoreCase("string")) {
            Operand length = Interval.of(sized.getArguments().get(0), context).length();
            return new Operand(
                    Standard.LINE,
                    Strings.repeated(Operand.initial(Standard.CHARACTER), length)
                            .bits());
        }
        throw Fault.unsupported("an allocator");
    }

    private Optional<Operand> overloaded(Expression node, String operator, List<Operand> operands, Type expected) {
        return context.names().find('"' + operator + '"') instanceof Symbol.Overloads overloads
                ? new Calls(context, node).operator(overloads, operands, expected)
                : Optional.empty();
    }

    private Operand binary(Binary node, Type expected) {
        String operator = node.getOperator();
        Type outer = Operators.RELATIONS.contains(operator) ? null : expected;
        Operand left;
        Operand right;
        if (needsContext(node.getLeft()) && !Operators.SHIFTS.contains(operator)) {
            right = context.value(node.getRight(), outer);
            left = beside(node.getLeft(), right, outer);
        } else {
            left = context.value(node.getLeft(), outer);
            // What a constant has decided is not evaluated, and may well be out of range.
            if (left.type().is(Standard.BOOLEAN)
                    && (operator.equals("and") && Bits.isFalse(left.bits())
                            || operator.equals("or") && Bits.isTrue(left.bits()))) {
                return left;
            }
            if (left.type().is(Standard.BOOLEAN) && SHORT_CIRCUITS.contains(operator) && !left.isConstant()) {
                return shortCircuit(node, left, expected);
            }
            right = beside(node.getRight(), left, outer);
        }
        new RangeChecks(context, node).arithmetic(operator, left, right);
        return applied(node, left, right, expected);
    }

    /** What the right operand does besides giving a value happens only if the left one does not decide. */
    private Operand shortCircuit(Binary node, Operand first, Type expected) {
        Body body = context.body();
        Operand[] right = new Operand[1];
        Stmt calls = body.branch(() -> right[0] = beside(node.getRight(), first, expected));
        if (!body.hasEffects(calls) || !right[0].type().is(Standard.BOOLEAN)) {
            body.add(calls);
            return applied(node, first, right[0], expected);
        }
        Operand left = body.assignsVariables(calls) ? body.hold("left", first, context.place(node.getLeft())) : first;
        body.add(new Stmt.If(
                node.getOperator().endsWith("and") ? left.bits() : Exprs.not(left.bits()), calls, Stmt.NOTHING, null));
        return applied(node, left, right[0], expected);
    }

    private Operand applied(Binary node, Operand left, Operand right, Type expected) {
        String operator = node.getOperator();
        return overloaded(node, operator, List.of(left, right), expected)
                .orElseGet(() -> asVector(
                        node,
                        context.operators().binary(operator, asVector(bare(node.getLeft()), left, right.type()), right),
                        expected));
    }

    private static boolean isArithmetic(EObject node) {
        return node instanceof Binary binary && ARITHMETIC.contains(binary.getOperator())
                || node instanceof Unary unary && ARITHMETIC.contains(unary.getOperator());
    }

    /** The arithmetic of std_logic_arith gives a plain vector where one is wanted. */
    private static Operand asVector(Expression node, Operand result, Type expected) {
        if (expected == null
                || !expected.is(Standard.LOGIC_VECTOR)
                || !Numbers.isSynopsys(result.type())
                || !isArithmetic(node)) {
            return result;
        }
        EObject user = node.eContainer();
        while (user instanceof Aggregate parentheses && bare(parentheses) == node) {
            user = user.eContainer();
        }
        return isArithmetic(user) ? result : Operand.ofVector(expected, result.bits());
    }

    private Operand beside(Expression node, Operand other, Type outer) {
        Type type = other.type();
        if (type.isArray() && bare(node) instanceof CharacterLiteral) {
            return context.value(node, type.element());
        }
        return context.value(node, type.isScalar() && outer != null && outer.isArray() ? outer : type);
    }

    private static void flatten(Expression node, List<Expression> parts) {
        if (node instanceof Binary binary && binary.getOperator().equals("&")) {
            flatten(binary.getLeft(), parts);
            parts.add(binary.getRight());
        } else {
            parts.add(node);
        }
    }

    private Operand joined(Binary node, Type expected) {
        List<Expression> parts = new ArrayList<>();
        flatten(node, parts);
        Type wanted = expected != null && expected.isArray() ? expected.with(null) : null;
        List<Operand> values = new ArrayList<>();
        parts.forEach(part -> values.add(needsContext(part) ? null : context.value(part, wanted)));
        if (values.stream().anyMatch(value -> value != null && value.type().is(Standard.TEXT))) {
            return joinedText(parts, values);
        }
        Type array = arrayOf(
                values.stream().filter(Objects::nonNull).map(Operand::type).toList(), wanted);
        for (int i = 0; i < parts.size(); i++) {
            if (values.get(i) == null) {
                Expression part = bare(parts.get(i));
                boolean single = array != null
                        && (part instanceof CharacterLiteral
                                || part instanceof SimpleName
                                || !array.element().isScalar());
                values.set(
                        i,
                        context.value(
                                part,
                                single
                                        ? array.element()
                                        : array == null && part instanceof Aggregate ? Standard.ANY_VECTOR : array));
            }
        }
        if (values.stream().anyMatch(value -> value.type().is(Standard.TEXT))) {
            return joinedText(parts, values);
        }
        Type type = array != null
                ? array
                : values.stream()
                                .anyMatch(value -> value.type().is(Standard.STRING)
                                        || value.type().is(Standard.CHARACTER))
                        ? Standard.STRING
                        : Standard.ANY_VECTOR;
        List<Expr> bits = new ArrayList<>();
        long length = 0;
        for (Operand value : values) {
            boolean many = type.accepts(value.type())
                    || type.is(Standard.ANY_VECTOR) && value.type().isVector();
            bits.add((many ? value.convertedTo(type) : value.to(type.element())).bits());
            length += many ? value.type().length() : 1;
        }
        Operand first = values.get(0);
        Type element = type.element().isConstrained()
                ? type.element()
                : type.accepts(first.type()) ? first.type().element() : first.type();
        return new Operand(Type.array(type.family(), null, element).withLength(length), Bits.concat(bits));
    }

    /** @param values null for the parts that are not lowered yet */
    private Operand joinedText(List<Expression> parts, List<Operand> values) {
        Phrase text = Phrase.literal("");
        for (int i = 0; i < parts.size(); i++) {
            Type type = bare(parts.get(i)) instanceof CharacterLiteral ? Standard.CHARACTER : Standard.STRING;
            text = text.then(Phrase.of(values.get(i) == null ? context.value(parts.get(i), type) : values.get(i)));
        }
        return text.value();
    }

    /** The unconstrained type of what some parts make up, or null if nothing tells it. */
    private static Type arrayOf(List<Type> parts, Type wanted) {
        if (wanted != null
                && parts.stream()
                        .allMatch(
                                part -> wanted.accepts(part) || wanted.element().accepts(part))) {
            return wanted;
        }
        return parts.stream()
                .filter(part -> part.isArray() && !part.is(Standard.ANY_VECTOR))
                .map(part -> part.with(null))
                .findFirst()
                .or(() -> Stream.of(Standard.BIT_VECTOR, Standard.STRING, Standard.BOOLEAN_VECTOR)
                        .filter(array -> parts.stream().anyMatch(array.element()::is))
                        .findFirst())
                .orElse(null);
    }
}
