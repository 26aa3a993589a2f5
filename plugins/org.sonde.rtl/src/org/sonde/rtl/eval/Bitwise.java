package org.sonde.rtl.eval;

import org.sonde.rtl.design.Operator;

/** The four-state truth tables, on 64 bits at once. {@code a} and {@code b} are bit planes, the others unknown planes. */
final class Bitwise {
    private Bitwise() {}

    static long bits(Operator operator, long a, long ua, long b, long ub) {
        long floatsA = ua & ~a;
        long floatsB = ub & ~b;
        return switch (operator) {
            case AND -> (a | ua) & (b | ub);
            case OR -> a | ua | b | ub;
            case XOR -> a ^ b | ua | ub;
            case RESOLVE, RESOLVE_OR -> a | b;
            case RESOLVE_AND -> (a | floatsA) & (b | floatsB) & ~(floatsA & floatsB);
            case OVERRIDE -> a | floatsA & b;
            default -> throw new IllegalArgumentException(operator.name());
        };
    }

    static long unknown(Operator operator, long a, long ua, long b, long ub) {
        long floatsA = ua & ~a;
        long floatsB = ub & ~b;
        long bothFloat = floatsA & floatsB;
        long eitherX = a & ua | b & ub;
        return switch (operator) {
            case AND -> (a | ua) & (b | ub) & (ua | ub);
            case OR -> ~(a & ~ua | b & ~ub) & (ua | ub);
            case XOR -> ua | ub;
            case RESOLVE -> bothFloat | eitherX | (a ^ b) & ~ua & ~ub;
            case RESOLVE_AND -> bothFloat | eitherX & (a | ua) & (b | ub);
            case RESOLVE_OR -> bothFloat | eitherX & ~(a & ~ua | b & ~ub);
            case OVERRIDE -> a & ua | floatsA & ub;
            default -> throw new IllegalArgumentException(operator.name());
        };
    }
}
