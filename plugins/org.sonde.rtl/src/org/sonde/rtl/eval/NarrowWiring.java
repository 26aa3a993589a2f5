package org.sonde.rtl.eval;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Evaluators that move at most 64 bits without computing: reads, slices, concatenations and multiplexers. */
final class NarrowWiring {
    private NarrowWiring() {}

    static Narrow constant(Value value) {
        return new Narrow.Leaf(new long[] {value.bits(0)}, new long[] {value.unknown(0)}, 0, 0, -1);
    }

    static Narrow of(Wide wide) {
        return new Narrow() {
            @Override
            long compute() {
                wide.evaluate();
                unknown = wide.unknown[0];
                return wide.bits[0];
            }
        };
    }

    /** @param fixed both indices are constant and in range */
    static Narrow read(Store store, Signal signal, Narrow word, Narrow offset, int width, boolean fixed) {
        long[] bitPlane = store.bits;
        long[] unknownPlane = store.unknown;
        long mask = Words.mask(width);
        if (fixed && (offset.index() & 63) + width <= 64) {
            int slot = store.slot(signal, (int) word.index()) + (int) (offset.index() >>> 6);
            return new Narrow.Leaf(bitPlane, unknownPlane, slot, (int) offset.index() & 63, mask);
        }
        long base = store.position(signal, 0);
        long stride = 64L * Words.count(signal.width());
        int words = signal.shape().words();
        int size = signal.width();
        return new Narrow() {
            @Override
            long compute() {
                long address = word.index();
                long low = offset.index();
                if (address < 0 || address >= words || low <= -width || low >= size) {
                    return allUnknown(mask);
                }
                long from = Math.max(low, 0);
                int count = (int) (Math.min(low + width, size) - from);
                long position = base + address * stride + from;
                long outside = mask & ~(Words.mask(count) << from - low);
                unknown = Words.get(unknownPlane, position, count) << from - low | outside;
                return Words.get(bitPlane, position, count) << from - low | outside;
            }
        };
    }

    static Narrow of(Expr expr, Narrow[] operands) {
        long mask = Words.mask(expr.width());
        int firstWidth = expr.operands().get(0).width();
        if (expr instanceof Expr.Slice) {
            return slice(operands[0], operands[1], Words.mask(firstWidth), mask);
        }
        if (expr instanceof Expr.Extend extend) {
            return extend.signed() ? signExtension(operands[0], 64 - firstWidth, mask) : operands[0];
        }
        if (expr instanceof Expr.Choice) {
            return choice(operands[0], operands[1], operands[2]);
        }
        if (expr instanceof Expr.Repeat) {
            return repeat(operands[0], Long.divideUnsigned(mask, Words.mask(firstWidth)));
        }
        return concat(operands, expr.operands().stream().mapToInt(Expr::width).toArray());
    }

    private static Narrow slice(Narrow operand, Narrow offset, long operandMask, long mask) {
        return new Narrow() {
            @Override
            long compute() {
                long low = offset.index();
                if (low <= -64 || low >= 64) {
                    return allUnknown(mask);
                }
                long bits = operand.evaluate();
                long outside = ~(low >= 0 ? operandMask >>> low : operandMask << -low);
                unknown = ((low >= 0 ? operand.unknown >>> low : operand.unknown << -low) | outside) & mask;
                return ((low >= 0 ? bits >>> low : bits << -low) | outside) & mask;
            }
        };
    }

    private static Narrow signExtension(Narrow operand, int spare, long mask) {
        return new Narrow() {
            @Override
            long compute() {
                long bits = operand.evaluate();
                unknown = operand.unknown << spare >> spare & mask;
                return bits << spare >> spare & mask;
            }
        };
    }

    private static Narrow choice(Narrow condition, Narrow then, Narrow otherwise) {
        return new Narrow() {
            @Override
            long compute() {
                long select = condition.evaluate();
                if (condition.unknown == 0) {
                    Narrow arm = select != 0 ? then : otherwise;
                    long bits = arm.evaluate();
                    unknown = arm.unknown;
                    return bits;
                }
                long bits = then.evaluate();
                long differ = bits ^ otherwise.evaluate() | then.unknown ^ otherwise.unknown;
                unknown = then.unknown | differ;
                return bits | differ;
            }
        };
    }

    /** @param ones has a 1 at the start of each copy, so that one multiplication makes them all */
    private static Narrow repeat(Narrow operand, long ones) {
        return new Narrow() {
            @Override
            long compute() {
                long bits = operand.evaluate();
                unknown = operand.unknown * ones;
                return bits * ones;
            }
        };
    }

    private static Narrow concat(Narrow[] parts, int[] widths) {
        return new Narrow() {
            @Override
            long compute() {
                long bits = 0;
                long unsure = 0;
                for (int i = 0; i < parts.length; i++) {
                    bits = bits << widths[i] | parts[i].evaluate();
                    unsure = unsure << widths[i] | parts[i].unknown;
                }
                unknown = unsure;
                return bits;
            }
        };
    }
}
