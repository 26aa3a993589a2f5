package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Says why a score is low, in the words of the source. */
public final class Explanations {
    private static final double EASY = 0.4;
    private static final double RARE = 0.2;
    private static final int LONGEST_WALK = 512;
    private static final int LONGEST_QUOTE = 60;
    /** Proving that an obstacle is the only way takes a pass over the design. */
    private static final int MOST_PROOFS = 48;

    private final LogicScores scores;
    private final Circuit circuit;
    private final Network net;
    private final Certainties certainties;
    private final Chances scan;
    private final BestPaths paths;
    private final Map<SourceRange, String> conditions = new IdentityHashMap<>();
    private final Map<SourceRange, BitSet[]> detours = new IdentityHashMap<>();

    public Explanations(LogicScores scores) {
        this.scores = scores;
        circuit = scores.circuit();
        net = circuit.network();
        certainties = scores.certainties();
        scan = Chances.withScan(circuit, certainties);
        paths = new BestPaths(scores, scan);
        circuit.design().processes().forEach(process -> process.body().forEach(this::noteConditions));
    }

    private void noteConditions(Stmt statement) {
        if (statement instanceof Stmt.If && statement.range() != null) {
            conditions.put(statement.range(), "");
        } else if (statement instanceof Stmt.Case choice) {
            String subject = subject(choice.selector());
            choice.arms().forEach(arm -> conditions.put(arm.range(), subject));
        }
        statement
                .expressions()
                .forEach(expression -> expression.forEach(part -> {
                    if (part instanceof Expr.Choice choice && !choice.places().isEmpty()) {
                        conditions.put(choice.places().get(0), "");
                    }
                }));
    }

    /** Empty where the labels are conditions themselves. */
    private static String subject(Expr selector) {
        if (selector instanceof Expr.Extend extend) {
            return subject(extend.operand());
        }
        if (selector instanceof Expr.Read read && !read.signal().isTemporary() && read.word() == null) {
            return "`" + read.signal().name() + "`";
        }
        return selector instanceof Expr.Const constant
                        && constant.value().isTrue()
                        && constant.value().bits(0) == 1
                ? ""
                : "the case's selector";
    }

    public List<String> bestPath(Signal signal) {
        return paths.names(signal);
    }

    /** A phrase that follows the signal's name; null for a signal that is easy to test. */
    public String of(Signal signal) {
        double control = scores.controllability(signal);
        double observe = scores.observability(signal);
        if (Math.min(control, observe) >= EASY) {
            return null;
        }
        if (Math.max(control, observe) < RARE / 20) {
            return whyHidden(signal) + "; " + whyStiff(signal);
        }
        return observe <= control ? whyHidden(signal) : whyStiff(signal);
    }

    /** What an error in the signal has most trouble to pass, or null. */
    public Obstacle observationObstacle(Signal signal) {
        int start = paths.start(signal);
        return start == Network.NONE ? null : paths.obstacle(start);
    }

    private String whyHidden(Signal signal) {
        if (!certainties.isLive(signal)) {
            return "reaches no output";
        }
        int[] nodes = circuit.nodes(signal);
        long live = Arrays.stream(nodes).filter(certainties::isLive).count();
        Obstacle obstacle = observationObstacle(signal);
        if (live > 0 && live < nodes.length && (obstacle == null || obstacle.chance() > (double) live / nodes.length)) {
            return "only " + live + " of its " + nodes.length + " bits can reach an output";
        }
        if (obstacle == null) {
            return live == 0
                    ? "is seen only through the procedure that uses it"
                    : "only some of its bits are easy to see";
        }
        return "seen " + (isOnlyWay(signal, obstacle) ? "only " : "mainly ") + phrase(obstacle, signal);
    }

    private boolean isOnlyWay(Signal signal, Obstacle obstacle) {
        if (detours.size() == MOST_PROOFS && !detours.containsKey(obstacle.place())) {
            return false;
        }
        int slot = !isCondition(obstacle) ? 0 : obstacle.need() == Obstacle.Need.TRUE ? 1 : 2;
        BitSet[] bySlot = detours.computeIfAbsent(obstacle.place(), place -> new BitSet[Network.SLOTS]);
        if (bySlot[slot] == null) {
            bySlot[slot] = certainties.reachingMonitors(edge -> !obstacle.place()
                            .equals(net.origin(edge / Network.SLOTS))
                    || net.gate(edge / Network.SLOTS) == Gate.WIRE
                    || slot > 0 && (net.gate(edge / Network.SLOTS) != Gate.CHOICE || edge % Network.SLOTS != slot));
        }
        return circuit.allNodes(signal).noneMatch(bySlot[slot]::get);
    }

    private String whyStiff(Signal signal) {
        if (scores.controllability(signal) == 0 && !certainties.isConstant(signal)) {
            return "nothing drives it";
        }
        if (certainties.isConstant(signal)) {
            return signal.shape().isArray() ? "is constant" : "is always " + certainties.valueOf(signal);
        }
        int[] nodes = circuit.nodes(signal);
        long fixed = Arrays.stream(nodes).filter(certainties::isConstant).count();
        Obstacle obstacle = controlObstacle(signal);
        if (fixed > 0 && (obstacle == null || obstacle.chance() > 1 - (double) fixed / nodes.length)) {
            return fixed + " of its " + nodes.length + (fixed == 1 ? " bits is constant" : " bits are constant");
        }
        int rare = rareLiteral(signal);
        String value = signal.width() > 1 || signal.shape().isArray() ? "changes" : "is " + (1 - rare % 2);
        if (obstacle == null) {
            return signal.width() > 1 ? "some of its bits seldom change" : "is seldom " + (1 - rare % 2);
        }
        return value + " mainly " + phrase(obstacle, signal);
    }

    /** The rarer value of the median of the bits that can change. */
    private int rareLiteral(Signal signal) {
        double[] of = scores.chances.of;
        List<Integer> rare = Arrays.stream(circuit.nodes(signal))
                .filter(node -> !certainties.isConstant(node))
                .mapToObj(node -> of[2 * node] < 0.5 ? 2 * node : 2 * node + 1)
                .sorted(Comparator.comparingDouble(literal -> of[literal]))
                .toList();
        return rare.isEmpty() ? Network.NONE : rare.get((rare.size() - 1) / 2);
    }

    /** Follows the signal's rarer value back to the condition or statement that makes it rare; null if there is none. */
    public Obstacle controlObstacle(Signal signal) {
        double[] of = scores.chances.of;
        Set<Integer> visited = new HashSet<>();
        Obstacle obstacle = null;
        int literal = rareLiteral(signal);
        while (literal > Network.TRUE
                && of[literal] < RARE
                && visited.add(literal >> 1)
                && visited.size() < LONGEST_WALK) {
            int node = literal >> 1;
            int inverted = literal & 1;
            Gate gate = net.gate(node);
            int a = net.input(node, 0);
            int b = net.input(node, 1);
            if (gate == Gate.CHOICE) {
                int c = net.input(node, 2);
                boolean then = promise(a, b ^ inverted, visited) >= promise(a ^ 1, c ^ inverted, visited);
                int condition = then ? a : a ^ 1;
                literal = (then ? b : c) ^ inverted;
                if (of[condition] < RARE && of[condition] <= of[literal] && net.origin(node) != null) {
                    return obstacle(node, then ? Obstacle.Need.TRUE : Obstacle.Need.FALSE, condition);
                }
            } else if (gate == Gate.AND || gate == Gate.XOR) {
                if (net.origin(node) != null
                        && (obstacle == null || !net.origin(node).equals(obstacle.place()))) {
                    obstacle = obstacle(node, Obstacle.Need.OPERANDS, literal);
                }
                literal = gate == Gate.XOR ? Network.NONE : (of[a] < of[b] ? a : b) ^ inverted;
            } else {
                literal = a == Network.NONE ? a : a ^ inverted;
            }
        }
        return obstacle;
    }

    /** The chance that a branch gives a value; negative if it cannot, or only repeats a value that the walk has passed. */
    private double promise(int condition, int value, Set<Integer> visited) {
        int node = value >> 1;
        boolean repeats = visited.contains(node)
                || net.gate(node) == Gate.WIRE && net.arity(node) == 1 && visited.contains(net.input(node, 0) >> 1);
        if (!certainties.canBeTrue(condition) || !certainties.canBeTrue(value)) {
            return -2;
        }
        return repeats ? -1 : scores.chances.of[condition] * scores.chances.of[value];
    }

    private Obstacle obstacle(int node, Obstacle.Need need, int literal) {
        double chance = scores.chances.of[literal];
        return new Obstacle(net.origin(node), need, chance, Math.max(chance, scan.of[literal]));
    }

    private boolean isCondition(Obstacle obstacle) {
        return obstacle.need().isOutcome() && conditions.containsKey(obstacle.place());
    }

    /** Such as "when `key == 24'h5a5a5a`, line 22". */
    private String phrase(Obstacle obstacle, Signal signal) {
        SourceRange place = obstacle.place();
        boolean sameFile = signal.range() != null && signal.range().file() == place.file();
        return wording(obstacle)
                + (sameFile ? ", line " : ", " + place.file().path().getFileName() + ":")
                + place.line();
    }

    /** Such as "when `key == 24'h5a5a5a`" or "through `hit = a == b`". */
    public String wording(Obstacle obstacle) {
        String text = obstacle.place()
                .text()
                .replaceAll("//.*", "")
                .replaceAll("\\s+", " ")
                .replaceAll("^assign |;$", "")
                .strip();
        String quote =
                "`" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE - 3) + "..." : text) + "`";
        String subject = conditions.get(obstacle.place());
        boolean holds = obstacle.need() == Obstacle.Need.TRUE;
        if (subject != null && obstacle.need() == Obstacle.Need.DIFFERENT_BRANCHES) {
            return "when the branches at " + quote + " give different values";
        }
        if (!isCondition(obstacle)) {
            return "through " + (subject == null || subject.isEmpty() ? "" : "the case of ") + quote;
        }
        return "when "
                + (subject.isEmpty()
                        ? quote + (holds ? "" : " is false")
                        : subject + (holds ? " is " : " is not ") + quote);
    }
}
