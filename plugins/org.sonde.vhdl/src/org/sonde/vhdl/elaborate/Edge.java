package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.Block;
import org.sonde.vhdl.syntax.CharacterLiteral;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.syntax.Unary;
import org.sonde.vhdl.syntax.Wait;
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
                && !(call.getPrefix() instanceof Applied)
                && isEdgeFunction(Library.unitName(call));
    }

    private static boolean isEdgeFunction(String name) {
        return name.equalsIgnoreCase("rising_edge") || name.equalsIgnoreCase("falling_edge");
    }

    /** That of the nearest block around some source that has one; null if none has. */
    static Expression guardOf(EObject node) {
        EObject outer = node.eContainer();
        return outer == null
                ? null
                : outer instanceof Block block && block.getGuard() != null && block.getGuard() != node
                        ? block.getGuard()
                        : guardOf(outer);
    }

    /** How often some source asks for an event, itself or in the subprograms that it names. */
    static int countIn(EObject node, Context context) {
        if (node instanceof SimpleName || node instanceof Selected) {
            Expression name = (Expression) node;
            String key = Tokenizer.key(Library.unitName(name));
            Symbol symbol = context.names().find(key);
            return symbol instanceof Symbol.Overloads overloads && !isEdgeFunction(key)
                    ? overloads.meanings().stream().anyMatch(meaning -> asksForEvent(meaning, context)) ? 1 : 0
                    : symbol == null && key.equals("guard") && guardOf(node) != null
                            ? countIn(guardOf(node), context)
                            : 0;
        }
        int count = isCall(node) || node instanceof Ticked name && Attributes.is(name, "event", "stable", "last_value")
                ? 1
                : 0;
        if (node instanceof Assignment assignment && assignment.isGuarded() && guardOf(node) != null) {
            count += countIn(guardOf(node), context);
        }
        for (EObject child : node.eContents()) {
            count += child instanceof Subprogram ? 0 : countIn(child, context);
        }
        return count;
    }

    private static boolean asksForEvent(Symbol.Meaning meaning, Context context) {
        if (!(meaning instanceof Symbol.Routine routine)) {
            return false;
        }
        Map<Subprogram, Boolean> known = context.shared().askingForEvents;
        if (known.putIfAbsent(routine.syntax(), false) == null) {
            Context inside = context.in(routine.home());
            boolean asks = routine.syntax().eContents().stream().anyMatch(child -> countIn(child, inside) > 0);
            known.put(routine.syntax(), asks);
        }
        return known.get(routine.syntax());
    }

    /**
     * Null if the condition is not of a form that synthesis knows.
     *
     * @param waited after {@code wait until}, a level alone is an edge too
     */
    static Edge of(Expression condition, boolean waited, Context context) {
        List<Expression> terms = new ArrayList<>();
        addTerms(condition, terms);
        List<Expression> origins = terms.stream()
                .filter(term -> term instanceof Binary test
                        && test.getOperator().equals("=")
                        && Attributes.is(test.getLeft(), "last_value"))
                .toList();
        if (origins.size() == 1) {
            return from((Binary) origins.get(0), terms, waited, context);
        }
        return of(terms, waited, context);
    }

    /** An edge that also names the level at which it begins. */
    private static Edge from(Binary origin, List<Expression> terms, boolean waited, Context context) {
        terms.remove(origin);
        Edge edge = of(terms, waited, context);
        boolean fits = edge != null
                && edge.trigger != null
                && origin.getRight() instanceof CharacterLiteral level
                && level.getText().equals(edge.trigger.edge() == Trigger.Edge.RISING ? "'0'" : "'1'")
                && context.value(((Ticked) origin.getLeft()).getPrefix(), null)
                        .bits()
                        .equals(edge.trigger.expression());
        return fits
                ? new Edge(
                        new Trigger(edge.trigger.edge(), edge.trigger.expression(), Trigger.Form.CLEAN), edge.enables)
                : null;
    }

    /** The edge of {@code wait on clk until clk = '1' and enable = '1'}; null for a wait of another form. */
    static Edge of(Wait wait, Context context) {
        if (wait.getCondition() == null || wait.getSensitivity().size() > 1) {
            return null;
        }
        if (wait.getSensitivity().isEmpty()) {
            return of(wait.getCondition(), true, context);
        }
        Operand clock = context.value(wait.getSensitivity().get(0), null);
        List<Expression> terms = new ArrayList<>();
        addTerms(wait.getCondition(), terms);
        Edge edge = countIn(wait.getCondition(), context) == 0
                ? level(terms, clock, context)
                : of(wait.getCondition(), true, context);
        return edge != null && edge.trigger != null && edge.trigger.expression().equals(clock.bits()) ? edge : null;
    }

    private static Edge of(List<Expression> terms, boolean waited, Context context) {
        int events = terms.stream().mapToInt(term -> countIn(term, context)).sum();
        if (events == 0) {
            return waited && terms.size() == 1 ? level(terms, null, context) : null;
        }
        for (Expression term : events == 1 ? List.copyOf(terms) : List.<Expression>of()) {
            if (isCall(term)) {
                Applied call = (Applied) term;
                terms.remove(term);
                return new Edge(
                        trigger(
                                context.value(
                                        call.getArguments().get(0) instanceof Association named
                                                ? named.getValue()
                                                : call.getArguments().get(0),
                                        null),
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
        if (clock != null && clock.isConstant()) {
            return new Edge(null, List.of());
        }
        for (Expression term : terms) {
            // The level may be written in any way, so it is told from what the term becomes.
            Expr[] test = new Expr[1];
            if (context.body().branch(() -> test[0] = Bits.asCondition(context.condition(term))) != Stmt.NOTHING) {
                continue;
            }
            Trigger level = levelOf(test[0], Trigger.Form.ARRIVAL);
            boolean fits = clock == null
                    ? Waits.isStatic(level.expression())
                            && Waits.changesIn(level.expression(), context).size() == 1
                    : clock.bits().equals(level.expression());
            if (fits) {
                return new Edge(
                        level, terms.stream().filter(other -> other != term).toList());
            }
        }
        return null;
    }

    /** The edge at which a condition on one bit becomes true. */
    static Trigger levelOf(Expr condition, Trigger.Form form) {
        if (condition instanceof Expr.Unary not && not.operator() == Operator.NOT) {
            return new Trigger(Trigger.Edge.FALLING, not.operand(), form);
        }
        if (condition instanceof Expr.Binary test
                && test.operator() == Operator.EQUAL
                && test.right() instanceof Expr.Const known
                && known.width() == 1) {
            return new Trigger(known.value().isTrue() ? Trigger.Edge.RISING : Trigger.Edge.FALLING, test.left(), form);
        }
        return new Trigger(Trigger.Edge.RISING, condition, form);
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
