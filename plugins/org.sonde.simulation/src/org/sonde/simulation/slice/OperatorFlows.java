package org.sonde.simulation.slice;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Words;

/** The flows of operators. A bit is left out where the other operand's present value masks it. */
final class OperatorFlows {
    private OperatorFlows() {}

    static Flow of(Expr expr, Pass pass) {
        Operator operator = expr instanceof Expr.Unary unary ? unary.operator() : ((Expr.Binary) expr).operator();
        Flow[] operands =
                expr.operands().stream().map(operand -> Flow.of(operand, pass)).toArray(Flow[]::new);
        return switch (operator) {
            case AND, OR -> gate(expr, operands, operator == Operator.OR, pass);
            case REDUCE_AND, REDUCE_OR -> reduction(expr, operands[0], operator == Operator.REDUCE_OR, pass);
            case EQUAL, IDENTICAL -> equality(expr, operands, pass);
            case ADD, SUBTRACT, MULTIPLY -> carrying(expr, operands, pass);
            case SHIFT_LEFT, SHIFT_RIGHT -> shift((Expr.Binary) expr, operands, pass);
            default ->
                new Flow(pass, expr) {
                    @Override
                    void demand(long[] rows, int from, int offset, int count) {
                        for (Flow operand : operands) {
                            if (operator.isBitwise()) {
                                operand.demand(rows, from, offset, count);
                            } else {
                                operand.demandAll(union(rows, from, count));
                            }
                        }
                    }
                };
        };
    }

    /** Where both operands have the deciding digit, one fault before them may have set both, so both stay in. */
    private static Flow gate(Expr expr, Flow[] operands, boolean deciding, Pass pass) {
        return new Flow(pass, expr) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                if (union(rows, from, count) == 0) {
                    return;
                }
                Wide left = operands[0].value();
                Wide right = operands[1].value();
                for (int side = 0; side < 2; side++) {
                    Wide own = side == 0 ? left : right;
                    Wide other = side == 0 ? right : left;
                    long[] passed = operands[side].scratch();
                    for (int i = 0; i < count; i++) {
                        long demand = rows[from + i];
                        passed[i] = demand == 0 || !isDigit(other, offset + i, deciding)
                                ? demand
                                : isDigit(own, offset + i, deciding) ? pass.further(demand, 2) : 0;
                    }
                    operands[side].demand(passed, 0, offset, count);
                }
            }
        };
    }

    private static Flow reduction(Expr expr, Flow operand, boolean deciding, Pass pass) {
        return new Flow(pass, expr) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                if (rows[from] == 0) {
                    return;
                }
                boolean decided = isDigit(value(), 0, deciding);
                Wide value = operand.value();
                long[] passed = operand.scratch();
                for (int bit = 0; bit < passed.length; bit++) {
                    passed[bit] = !decided || isDigit(value, bit, deciding) ? rows[from] : 0;
                }
                operand.demandScratch();
            }
        };
    }

    private static Flow equality(Expr expr, Flow[] operands, Pass pass) {
        return new Flow(pass, expr) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                if (rows[from] == 0) {
                    return;
                }
                boolean unequal = isDigit(value(), 0, false);
                Wide left = operands[0].value();
                Wide right = operands[1].value();
                long[] passed = operands[0].scratch();
                for (int bit = 0; bit < passed.length; bit++) {
                    passed[bit] = !unequal || differ(left, right, bit) ? rows[from] : 0;
                }
                operands[0].demand(passed, 0, 0, passed.length);
                operands[1].demand(passed, 0, 0, passed.length);
            }
        };
    }

    /** A bit of the result depends on the operands' bits in its place and below, but an x anywhere spoils them all. */
    private static Flow carrying(Expr expr, Flow[] operands, Pass pass) {
        return new Flow(pass, expr) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                long all = union(rows, from, count);
                if (all == 0) {
                    return;
                }
                long[] passed = operands[0].scratch();
                long above = Words.isZero(value().unknown) ? 0 : all;
                for (int bit = passed.length - 1; bit >= 0; bit--) {
                    above |= bit >= offset && bit < offset + count ? rows[from + bit - offset] : 0;
                    passed[bit] = above;
                }
                operands[0].demand(passed, 0, 0, passed.length);
                operands[1].demand(passed, 0, 0, passed.length);
            }
        };
    }

    private static Flow shift(Expr.Binary shift, Flow[] operands, Pass pass) {
        boolean up = shift.operator() == Operator.SHIFT_LEFT;
        long[] sign = new long[1];
        return new Flow(pass, shift) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                long distance = operands[1].index();
                distance = distance < 0 ? shift.width() : Math.min(distance, shift.width());
                demandPart(operands[0], up ? distance : -distance, rows, from, offset, count);
                int kept = (int) Math.max(0, Math.min(count, shift.width() - distance - offset));
                sign[0] = shift.signed() && !up ? union(rows, from + kept, count - kept) : 0;
                if (sign[0] != 0) {
                    operands[0].demand(sign, 0, shift.width() - 1, 1);
                }
                operands[1].demandAll(union(rows, from, count));
            }
        };
    }
}
