package org.sonde.simulation.slice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Wide;

/** The flows of expressions that move bits without computing. */
final class WiringFlows {
    private WiringFlows() {}

    static Flow of(Expr expr, Pass pass) {
        if (expr instanceof Expr.Const constant) {
            return constant(constant, pass);
        }
        Flow[] operands =
                expr.operands().stream().map(operand -> Flow.of(operand, pass)).toArray(Flow[]::new);
        if (expr instanceof Expr.Read read) {
            return new Flow(pass, expr) {
                @Override
                void demand(long[] rows, int from, int offset, int count) {
                    long word = operands.length == 0 ? 0 : operands[0].index();
                    pass.read(read.signal(), word, offset, count, rows, from);
                    if (operands.length > 0) {
                        long union = union(rows, from, count);
                        operands[0].demandAll(union);
                        if (word != Narrow.NO_INDEX
                                && (word < 0 || word >= read.signal().words())) {
                            pass.lacks(read, union);
                        }
                    }
                }
            };
        }
        if (expr instanceof Expr.Apply) {
            return new Flow(pass, expr) {
                @Override
                void demand(long[] rows, int from, int offset, int count) {
                    for (Flow operand : operands) {
                        operand.demandAll(union(rows, from, count));
                    }
                }
            };
        }
        if (expr instanceof Expr.Slice) {
            return new Flow(pass, expr) {
                @Override
                void demand(long[] rows, int from, int offset, int count) {
                    long low = operands[1].index();
                    demandPart(operands[0], -low, rows, from, offset, count);
                    if (low != Narrow.NO_INDEX
                            && (low + offset < 0 || low + offset + count > operands[0].expr.width())) {
                        pass.lacks(operands[0].expr, union(rows, from, count));
                    }
                    operands[1].demandAll(union(rows, from, count));
                }
            };
        }
        if (expr instanceof Expr.Extend extend) {
            return extension(extend, operands[0], pass);
        }
        return expr instanceof Expr.Choice choice ? choice(choice, operands, pass) : sideBySide(expr, operands, pass);
    }

    private static Flow constant(Expr.Const constant, Pass pass) {
        Set<Parameter> origins = new LinkedHashSet<>();
        Deque<Parameter> open = new ArrayDeque<>(constant.origins());
        while (!open.isEmpty()) {
            Parameter parameter = open.pop();
            open.addAll(origins.add(parameter) ? parameter.origins() : List.of());
        }
        Site[] parameters = origins.stream()
                .map(parameter -> pass.sites.at(parameter.range(), Site.Kind.PARAMETER))
                .toArray(Site[]::new);
        return new Flow(pass, constant) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                long union = parameters.length == 0 || pass.mode == Pass.Mode.UNKNOWNS ? 0 : union(rows, from, count);
                for (Site parameter : parameters) {
                    pass.hit(parameter, union);
                }
            }
        };
    }

    private static Flow extension(Expr.Extend extend, Flow operand, Pass pass) {
        int width = extend.operand().width();
        long[] sign = new long[1];
        return new Flow(pass, extend) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                demandPart(operand, 0, rows, from, offset, count);
                int inside = Math.max(0, Math.min(count, width - offset));
                sign[0] = union(rows, from + inside, count - inside);
                pass.lacks(extend.operand(), pass.mode == Pass.Mode.UNKNOWNS ? 0 : sign[0]);
                if (extend.signed() && sign[0] != 0) {
                    operand.demand(sign, 0, width - 1, 1);
                }
            }
        };
    }

    /** A concatenation or a replication. */
    private static Flow sideBySide(Expr expr, Flow[] parts, Pass pass) {
        int[] widths = expr.operands().stream().mapToInt(Expr::width).toArray();
        return new Flow(pass, expr) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                int base = 0;
                while (base < offset + count) {
                    for (int part = parts.length - 1; part >= 0; base += widths[part--]) {
                        if (base + widths[part] > offset) {
                            demandPart(parts[part], base, rows, from, offset, count);
                        }
                    }
                }
            }
        };
    }

    private static Flow choice(Expr.Choice choice, Flow[] operands, Pass pass) {
        Site[] sites = new Site[3];
        for (int i = 0; i < choice.places().size(); i++) {
            // An arm that is itself a choice has its own places.
            sites[i] = choice.operands().get(i) instanceof Expr.Choice
                    ? null
                    : pass.sites.at(choice.places().get(i), i == 0 ? Site.Kind.CONDITION : Site.Kind.ASSIGNMENT);
        }
        return new Flow(pass, choice) {
            @Override
            void demand(long[] rows, int from, int offset, int count) {
                long union = union(rows, from, count);
                if (union == 0) {
                    return;
                }
                Wide condition = operands[0].value();
                for (int arm = 1; arm <= 2; arm++) {
                    if (!isDigit(condition, 0, arm == 2)) {
                        pass.hit(sites[arm], union);
                        operands[arm].demand(rows, from, offset, count);
                    }
                }
                Wide then = operands[1].value();
                Wide otherwise = operands[2].value();
                long deciding = 0;
                for (int i = 0; i < count; i++) {
                    deciding |= rows[from + i] != 0 && differ(then, otherwise, offset + i) ? rows[from + i] : 0;
                }
                pass.hit(sites[0], deciding);
                operands[0].demandAll(deciding);
            }
        };
    }
}
