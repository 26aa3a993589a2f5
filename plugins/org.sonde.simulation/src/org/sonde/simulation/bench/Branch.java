package org.sonde.simulation.bench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;

/**
 * What one side of a decision does itself, without what the decisions inside it do.
 *
 * @param wording all literal text in it; empty if it prints nothing
 */
record Branch(List<Stmt.Effect> effects, List<Stmt.Assign> assignments, String wording) {
    private static final int SHORTEST_TEXT = 4;

    static Branch of(Stmt body, Predicate<Stmt> isDecision) {
        List<Stmt> own = new ArrayList<>();
        collect(body, isDecision, own);
        List<Stmt.Effect> effects = own.stream()
                .filter(statement -> statement instanceof Stmt.Effect effect
                        && effect.action().kind() != Action.Kind.QUIET)
                .map(Stmt.Effect.class::cast)
                .toList();
        List<Stmt.Assign> assignments = own.stream()
                .filter(Stmt.Assign.class::isInstance)
                .map(Stmt.Assign.class::cast)
                .toList();
        return new Branch(
                effects,
                assignments,
                effects.isEmpty()
                        ? ""
                        : own.stream()
                                .map(Branch::wordingOf)
                                .filter(text -> !text.isBlank())
                                .collect(Collectors.joining("\n")));
    }

    private static void collect(Stmt statement, Predicate<Stmt> isDecision, List<Stmt> own) {
        if (!isDecision.test(statement)) {
            own.add(statement);
            statement.children().forEach(child -> collect(child, isDecision, own));
        }
    }

    static String wordingOf(Stmt statement) {
        if (statement instanceof Stmt.Effect effect) {
            return effect.action().wording();
        }
        StringBuilder text = new StringBuilder();
        if (statement instanceof Stmt.Assign assign) {
            addLiterals(assign.value(), text);
        }
        return text.toString();
    }

    /** Text that a choice picks is left out, since either may be printed. */
    private static void addLiterals(Expr expr, StringBuilder text) {
        if (expr instanceof Expr.Choice) {
            return;
        }
        expr.operands().forEach(operand -> addLiterals(operand, text));
        if (expr instanceof Expr.Apply call) {
            text.append(call.function().wording());
        } else if (expr instanceof Expr.Const constant && constant.value().isKnown()) {
            // Verilog passes a message to a task as a vector of characters.
            String letters = new String(constant.value().toInteger(false).toByteArray(), StandardCharsets.ISO_8859_1);
            if (letters.length() >= SHORTEST_TEXT && letters.chars().allMatch(c -> c >= ' ' && c <= '~')) {
                text.append(letters);
            }
        }
    }

    boolean has(Action.Kind kind) {
        return effects.stream().anyMatch(effect -> effect.action().kind() == kind);
    }

    boolean endsRun() {
        return effects.stream().anyMatch(effect -> effect.action().kind().endsRun());
    }

    /** Whether some line of its text is so. */
    boolean says(Predicate<String> test) {
        return !wording.isEmpty() && wording.lines().anyMatch(test);
    }
}
