package org.sonde.verilog.elaborate;

import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/**
 * Resolves nets by strength (IEEE 1364-2005, 7.10). A bit's state is a range of levels from -7, a supply 0, through 0, high
 * impedance, to 7. The result has one bit for each node, the first lowest.
 *
 * @param kinds for each node, whether it is a wire, a wired and or a wired or
 */
record SwitchNetwork(List<Signal.Kind> kinds, List<Element> elements) implements Builtin {
    /** What a resistive switch leaves of each strength. */
    private static final int[] REDUCED = {0, 1, 1, 2, 2, 3, 5, 5};

    /**
     * One bit of a driver or a switch.
     *
     * @param from the node that it passes on; if negative, it drives a bit of an operand
     * @param operand its value; the next operand enables it
     */
    record Element(Drive drive, int from, int operand, int bit, int to) {}

    private record Levels(int low, int high) {
        static final Levels FLOATING = new Levels(0, 0);

        char digit() {
            return low > 0 ? '1' : high < 0 ? '0' : low == high ? 'z' : 'x';
        }
    }

    boolean hasSwitches() {
        return elements.stream().anyMatch(element -> element.drive.kind() != Drive.Kind.SOURCE);
    }

    @Override
    public Value apply(List<Value> operands, Host host) {
        Levels[] nodes = new Levels[kinds.size()];
        Arrays.fill(nodes, Levels.FLOATING);
        // Each round takes every source one switch further, and starts afresh, so that nothing keeps itself alive.
        for (int round = 0; round <= 2 * nodes.length; round++) {
            Levels[] next = new Levels[nodes.length];
            Arrays.fill(next, Levels.FLOATING);
            for (Element element : elements) {
                next[element.to] = resolve(next[element.to], output(element, nodes, operands), kinds.get(element.to));
            }
            if (Arrays.equals(nodes, next)) {
                break;
            }
            nodes = next;
        }
        StringBuilder digits = new StringBuilder();
        Arrays.stream(nodes).forEach(node -> digits.append(node.digit()));
        return Value.parse(digits.reverse());
    }

    private static Levels output(Element element, Levels[] nodes, List<Value> operands) {
        Drive drive = element.drive;
        Levels levels = element.from >= 0
                ? nodes[element.from]
                : switch (operands.get(element.operand).digit(element.bit)) {
                    case '0' -> new Levels(-drive.zero(), -drive.zero());
                    case '1' -> new Levels(drive.one(), drive.one());
                    case 'x' -> new Levels(-drive.zero(), drive.one());
                    default -> Levels.FLOATING;
                };
        int low = passed(levels.low, drive.kind());
        int high = passed(levels.high, drive.kind());
        return switch (operands.get(element.operand + 1).digit(0)) {
            case '1' -> new Levels(low, high);
            case '0' -> Levels.FLOATING;
            default -> new Levels(Math.min(low, 0), Math.max(high, 0));
        };
    }

    private static int passed(int level, Drive.Kind kind) {
        int strength = Math.abs(level);
        return Integer.signum(level)
                * switch (kind) {
                    case SOURCE -> strength;
                    case SWITCH -> Math.min(strength, Drive.STRONG);
                    case RESISTIVE_SWITCH -> REDUCED[strength];
                };
    }

    /** The range of all that can win. */
    private static Levels resolve(Levels a, Levels b, Signal.Kind kind) {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int first = a.low; first <= a.high; first++) {
            for (int second = b.low; second <= b.high; second++) {
                int winner = Math.abs(first) > Math.abs(second) ? first : second;
                boolean tie = first == -second;
                low = Math.min(low, !tie ? winner : kind == Signal.Kind.WIRED_OR ? Math.abs(first) : -Math.abs(first));
                high = Math.max(
                        high, !tie ? winner : kind == Signal.Kind.WIRED_AND ? -Math.abs(first) : Math.abs(first));
            }
        }
        return new Levels(low, high);
    }
}
