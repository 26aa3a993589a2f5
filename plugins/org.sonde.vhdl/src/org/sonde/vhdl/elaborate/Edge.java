package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.CharacterLiteral;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.syntax.Unary;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;

/**
 * A condition that asks for the edge of a clock.
 *
 * @param trigger null if the clock is constant, and so has no edges
 * @param enables what else must hold at the edge
 */
record Edge(Trigger trigger, List<Expression> enables) {
    private static void addTerms(Expression written, List<Expression> terms) {
        Expression node = Expressions.bare(written);
        if (node instanceof Binary binary && binary.getOperator().equals("and")) {
            addTerms(binary.getLeft(), terms);
            addTerms(binary.getRight(), terms);
        } else {
            terms.add(node);
        }
    }

    private static boolean isCall(EObject node) {
        return node instanceof Applied call
                && call.getArguments().size() == 1
                && call.getPrefix() instanceof SimpleName name
                && Set.of("rising_edge", "falling_edge").contains(Tokenizer.key(name.getName()));
    }

    /** How often some source asks for an event. */
    static int countIn(EObject node) {
        int count = isCall(node) || node instanceof Expression name && Attributes.is(name, "event", "stable") ? 1 : 0;
        for (EObject child : node.eContents()) {
            count += countIn(child);
        }
        return count;
    }

    /**
     * Null if the condition is not of a form that synthesis knows.
     *
     * @param waited after {@code wait until}, a level alone is an edge too
     */
    static Edge of(Expression condition, boolean waited, Context context) {
        List<Expression> terms = new ArrayList<>();
        addTerms(condition, terms);
        int events = countIn(condition);
        if (events == 0) {
            return waited && terms.size() == 1 ? level(terms, null, context) : null;
        }
        for (Expression term : events == 1 ? List.copyOf(terms) : List.<Expression>of()) {
            if (isCall(term)) {
                Applied call = (Applied) term;
                terms.remove(term);
                return new Edge(
                        trigger(
                                context.value(call.getArguments().get(0), null),
                                Tokenizer.key(Library.unitName(call)).startsWith("r"),
                                Trigger.Form.CLEAN),
                        terms);
            }
            boolean negated = term instanceof Unary unary && unary.getOperator().equals("not");
            Expression event = negated ? Expressions.bare(((Unary) term).getOperand()) : term;
            if (Attributes.is(event, negated ? "stable" : "event")) {
                terms.remove(term);
                return level(terms, context.value(((Ticked) event).getPrefix(), null), context);
            }
        }
        return null;
    }

    private static Edge level(List<Expression> terms, Operand clock, Context context) {
        for (Expression term : terms) {
            if (term instanceof Binary test
                    && test.getOperator().equals("=")
                    && test.getRight() instanceof CharacterLiteral level
                    && level.getText().matches("'[01]'")
                    && Names.isName(test.getLeft())) {
                Operand tested = context.value(test.getLeft(), null);
                if (clock == null || clock.bits().equals(tested.bits())) {
                    return new Edge(
                            trigger(tested, level.getText().equals("'1'"), Trigger.Form.ARRIVAL),
                            terms.stream().filter(other -> other != term).toList());
                }
            }
        }
        return null;
    }

    private static Trigger trigger(Operand clock, boolean rising, Trigger.Form form) {
        if (!clock.type().isBit()) {
            throw Fault.invalid("expected one bit for a clock, but this is " + clock.type());
        }
        return clock.isConstant()
                ? null
                : new Trigger(rising ? Trigger.Edge.RISING : Trigger.Edge.FALLING, clock.bits(), form);
    }

    /** Does some work at the edge. In a bench, a clock that takes its first value has none. */
    void decide(Context context, SourceRange place, Runnable work) {
        Statements statements = new Statements(context);
        Set<Signal> clocks = new HashSet<>();
        Stream.ofNullable(trigger).forEach(edge -> edge.expression().forEachSignal(clocks::add));
        boolean startsAsEdge = context.isBench()
                && trigger != null
                && (trigger.form() != Trigger.Form.CLEAN
                        || clocks.stream().anyMatch(clock -> clock.shape().twoState()));
        statements.decide(
                startsAsEdge ? context.shared().events.started() : Exprs.TRUE,
                null,
                () -> statements.decide(enabled(context), place, work, () -> {}),
                () -> {});
    }

    Expr enabled(Context context) {
        return enables.stream().map(context::condition).reduce(Exprs.TRUE, Bits::and);
    }
}
