package org.sonde.simulation.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Wide;

/** Compiles case statements. */
final class CaseOps {
    private static final int MAX_TABLE = 1024;

    private CaseOps() {}

    /** @param bodies the arms, then the default */
    static Op compile(Stmt.Case choice, Op[] bodies, ExprCompiler expressions) {
        List<Expr> labels =
                choice.arms().stream().flatMap(arm -> arm.labels().stream()).toList();
        int[] arms = IntStream.range(0, choice.arms().size())
                .flatMap(arm -> choice.arms().get(arm).labels().stream().mapToInt(label -> arm))
                .toArray();
        if (choice.selector().width() > 64) {
            return wide(
                    choice,
                    bodies,
                    arms,
                    expressions.wide(choice.selector()),
                    labels.stream().map(expressions::wide).toArray(Wide[]::new));
        }
        Narrow selector = expressions.narrow(choice.selector());
        Narrow[] compiled = labels.stream().map(expressions::narrow).toArray(Narrow[]::new);
        int[] table = table(labels, arms, bodies.length - 1);
        Stmt.Wildcards wildcards = choice.wildcards();
        return new Op(choice) {
            @Override
            Op run() {
                long bits = selector.evaluate();
                taken = selector.unknown == 0 && bits >= 0 && bits < table.length ? table[(int) bits] : search(bits);
                return bodies[taken];
            }

            private int search(long bits) {
                for (int i = 0; i < compiled.length; i++) {
                    if (wildcards.match(bits, selector.unknown, compiled[i].evaluate(), compiled[i].unknown)) {
                        return arms[i];
                    }
                }
                return bodies.length - 1;
            }
        };
    }

    /** The arm for each small selector; empty unless all labels are small numbers. */
    private static int[] table(List<Expr> labels, int[] arms, int otherwise) {
        long[] numbers = labels.stream()
                .mapToLong(label -> label.constantIndex().orElse(-1))
                .toArray();
        if (Arrays.stream(numbers).anyMatch(number -> number < 0 || number >= MAX_TABLE)) {
            return new int[0];
        }
        int[] table = new int[(int) Arrays.stream(numbers).max().orElse(-1) + 1];
        Arrays.fill(table, otherwise);
        for (int i = numbers.length - 1; i >= 0; i--) {
            table[(int) numbers[i]] = arms[i];
        }
        return table;
    }

    private static Op wide(Stmt.Case choice, Op[] bodies, int[] arms, Wide selector, Wide[] labels) {
        return new Op(choice) {
            @Override
            Op run() {
                selector.evaluate();
                int label = 0;
                while (label < labels.length && !matches(labels[label])) {
                    label++;
                }
                taken = label < labels.length ? arms[label] : bodies.length - 1;
                return bodies[taken];
            }

            private boolean matches(Wide label) {
                label.evaluate();
                for (int i = 0; i < label.bits.length; i++) {
                    if (!choice.wildcards()
                            .match(selector.bits[i], selector.unknown[i], label.bits[i], label.unknown[i])) {
                        return false;
                    }
                }
                return true;
            }
        };
    }
}
