package org.sonde.rtl.eval;

import org.sonde.rtl.design.Operator;
import org.sonde.rtl.value.Words;

/** The operators on at most 64 bits. The commonest have evaluators of their own. */
final class NarrowOperators {
    private NarrowOperators() {}

    static Narrow unary(Operator operator, Narrow operand, int width) {
        long mask = Words.mask(width);
        if (operator == Operator.NOT) {
            return new Narrow() {
                @Override
                long compute() {
                    long bits = operand.evaluate();
                    unknown = operand.unknown;
                    return ~bits & mask | unknown;
                }
            };
        }
        return new Narrow() {
            @Override
            long compute() {
                long bits = operand.evaluate();
                long unsure = operand.unknown;
                long ones = bits & ~unsure;
                return switch (operator) {
                    case REDUCE_OR -> ones != 0 ? known(1) : allUnknown(unsure != 0 ? 1 : 0);
                    case REDUCE_AND -> (bits | unsure) != mask ? known(0) : unsure != 0 ? allUnknown(1) : known(1);
                    case REDUCE_XOR -> unsure != 0 ? allUnknown(1) : known(Long.bitCount(bits) & 1);
                    case COUNT_ONES -> known(Long.bitCount(ones));
                    case TWO_STATE -> known(ones);
                    default -> throw new IllegalArgumentException(operator.name());
                };
            }
        };
    }

    static Narrow binary(Operator operator, Narrow left, Narrow right, int width, boolean signed) {
        return switch (operator) {
            case AND -> and(left, right);
            case OR -> or(left, right, Words.mask(width));
            case EQUAL -> equal(left, right);
            case SHIFT_LEFT, SHIFT_RIGHT -> shift(left, right, width, operator == Operator.SHIFT_LEFT, signed);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS -> arithmetic(operator, left, right, width, signed);
            case IDENTICAL ->
                new Narrow() {
                    @Override
                    long compute() {
                        return left.evaluate() == right.evaluate() && left.unknown == right.unknown ? 1 : 0;
                    }
                };
            default ->
                new Narrow() {
                    @Override
                    long compute() {
                        long a = left.evaluate();
                        long b = right.evaluate();
                        unknown = Bitwise.unknown(operator, a, left.unknown, b, right.unknown);
                        return Bitwise.bits(operator, a, left.unknown, b, right.unknown);
                    }
                };
        };
    }

    private static Narrow and(Narrow left, Narrow right) {
        return new Narrow() {
            @Override
            long compute() {
                long bits = left.evaluate() | left.unknown;
                if (bits == 0) {
                    return known(0);
                }
                bits &= right.evaluate() | right.unknown;
                unknown = bits & (left.unknown | right.unknown);
                return bits;
            }
        };
    }

    private static Narrow or(Narrow left, Narrow right, long mask) {
        return new Narrow() {
            @Override
            long compute() {
                long ones = left.evaluate() & ~left.unknown;
                if (ones == mask) {
                    return known(mask);
                }
                ones |= right.evaluate() & ~right.unknown;
                unknown = ~ones & (left.unknown | right.unknown);
                return ones | unknown;
            }
        };
    }

    private static Narrow equal(Narrow left, Narrow right) {
        return new Narrow() {
            @Override
            long compute() {
                long differ = left.evaluate() ^ right.evaluate();
                long unsure = left.unknown | right.unknown;
                return (differ & ~unsure) != 0 ? known(0) : unsure != 0 ? allUnknown(1) : known(1);
            }
        };
    }

    private static Narrow shift(Narrow left, Narrow right, int width, boolean up, boolean signed) {
        long mask = Words.mask(width);
        int spare = 64 - width;
        return new Narrow() {
            @Override
            long compute() {
                long bits = left.evaluate();
                long count = right.evaluate();
                if (right.unknown != 0) {
                    return allUnknown(mask);
                }
                unknown = shifted(left.unknown, count);
                return shifted(bits, count);
            }

            private long shifted(long plane, long count) {
                boolean past = count < 0 || count > 63;
                if (signed && !up) {
                    return plane << spare >> spare >> (past ? 63 : count) & mask;
                }
                return past ? 0 : up ? plane << count & mask : plane >>> count;
            }
        };
    }

    private static Narrow arithmetic(Operator operator, Narrow left, Narrow right, int width, boolean signed) {
        long mask = operator == Operator.LESS ? 1 : Words.mask(width);
        int spare = signed ? 64 - width : 0;
        boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
        return new Narrow() {
            @Override
            long compute() {
                long a = left.evaluate() << spare >> spare;
                long b = right.evaluate() << spare >> spare;
                if ((left.unknown | right.unknown) != 0 || divides && b == 0) {
                    return allUnknown(mask);
                }
                return known(mask
                        & switch (operator) {
                            case ADD -> a + b;
                            case SUBTRACT -> a - b;
                            case MULTIPLY -> a * b;
                            case DIVIDE -> signed ? a / b : Long.divideUnsigned(a, b);
                            case REMAINDER -> signed ? a % b : Long.remainderUnsigned(a, b);
                            default -> (signed ? a < b : Long.compareUnsigned(a, b) < 0) ? 1 : 0;
                        });
            }
        };
    }
}
