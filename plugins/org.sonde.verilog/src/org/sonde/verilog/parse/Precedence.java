package org.sonde.verilog.parse;

import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Chain;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.SyntaxFactory;

/** Turns a flat chain of operands and operators into a tree. Every binary operator groups to the left. */
final class Precedence {
    static final int MAX_NESTING = 10_000;

    private final List<Expression> operands;
    private final List<String> operators;
    private final Places places;
    private int next;

    private Precedence(Chain chain, Places places) {
        this.operands = List.copyOf(chain.getOperands());
        this.operators = chain.getOperators();
        this.places = places;
    }

    static Expression tree(Chain chain, Places places) {
        if (chain.getOperators().size() > MAX_NESTING) {
            throw tooDeep(places.of(chain));
        }
        Precedence precedence = new Precedence(chain, places);
        chain.getOperands().clear();
        return precedence.climb(0);
    }

    static BadInputException tooDeep(SourceRange place) {
        return Problem.LIMIT
                .at(place, "the nesting here", MAX_NESTING + " levels")
                .refusal();
    }

    private Expression climb(int weakest) {
        Expression left = operands.get(next);
        while (next < operators.size() && strength(operators.get(next)) >= weakest) {
            Binary binary = SyntaxFactory.eINSTANCE.createBinary();
            binary.setOperator(operators.get(next++));
            binary.setLeft(left);
            binary.setRight(climb(strength(binary.getOperator()) + 1));
            places.put(binary, places.of(left).through(places.of(binary.getRight())));
            left = binary;
        }
        return left;
    }

    private static int strength(String operator) {
        return switch (operator) {
            case "||" -> 0;
            case "&&" -> 1;
            case "|", "~|" -> 2;
            case "^", "^~", "~^" -> 3;
            case "&", "~&" -> 4;
            case "==", "!=", "===", "!==", "==?", "!=?" -> 5;
            case "<", "<=", ">", ">=", "inside" -> 6;
            case "<<", ">>", "<<<", ">>>" -> 7;
            case "+", "-" -> 8;
            case "*", "/", "%" -> 9;
            default -> 10;
        };
    }
}
