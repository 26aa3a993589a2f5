package org.sonde.analysis.testability;

import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.analysis.logic.Schedule;
import org.sonde.core.jobs.Progress;

/**
 * The chance that an error on each node is seen at a monitor, in this clock or a later one.
 *
 * <p>A node has two chances: that its error survives the clock, in a register or at a monitor, and that it is seen in the end.
 * At a fork the branches count as exclusive, as those of RTL mostly are, until survival is certain; then the more promising
 * branch wins. So an error that spreads through feedback is still one error, and cannot add up to a false certainty.
 */
final class Visibility {
    private static final int CLOCKS = 64;
    private static final double SETTLED = 1e-3;
    /** A loop this small holds one bit. It is solved closely, or the stages of a pipeline that stalls would each lose a little. */
    private static final int HOLDING_LOOP = 8;

    private static final int HOLDING_CLOCKS = 256;
    private static final double HOLDING_SETTLED = 1e-6;

    final double[] seen;
    private final double[] survives;
    private final boolean[] monitored;
    private final Network net;
    private final Schedule schedule;
    /** For each entry of the schedule's readers, the chance to pass and the reading node. */
    private final double[] passes;

    private final int[] targets;

    /** With no monitors. */
    Visibility(Circuit circuit, Chances chances) {
        net = circuit.network();
        schedule = circuit.schedule();
        seen = new double[net.size()];
        survives = new double[net.size()];
        monitored = new boolean[net.size()];
        passes = new double[schedule.readers.length];
        targets = new int[passes.length];
        for (int i = 0; i < passes.length; i++) {
            targets[i] = schedule.readers[i] / Network.SLOTS;
            passes[i] = chances.passes(targets[i], schedule.readers[i] % Network.SLOTS);
        }
    }

    private Visibility(Visibility base) {
        net = base.net;
        schedule = base.schedule;
        passes = base.passes;
        targets = base.targets;
        seen = base.seen.clone();
        survives = base.survives.clone();
        monitored = base.monitored.clone();
    }

    /** Visits only the groups that the new monitors change. */
    Visibility with(int[] monitors, Progress progress) {
        Visibility result = new Visibility(this);
        boolean[] stale = new boolean[schedule.groups()];
        for (int node : monitors) {
            stale[schedule.groupOf[node]] |= !monitored[node];
            result.monitored[node] = true;
        }
        for (int group = stale.length - 1; group >= 0; group--) {
            if (stale[group]) {
                result.solve(group, progress);
                for (int i = schedule.starts[group]; i < schedule.starts[group + 1]; i++) {
                    int node = schedule.order[i];
                    for (int slot = result.seen[node] == seen[node] ? 0 : net.arity(node); slot > 0; slot--) {
                        stale[schedule.groupOf[net.input(node, slot - 1) >> 1]] = true;
                    }
                }
            }
        }
        return result;
    }

    private void solve(int group, Progress progress) {
        int from = schedule.starts[group];
        int to = schedule.starts[group + 1];
        if (to - from == 1) {
            update(schedule.order[from]);
            return;
        }
        progress.working("Scoring observability");
        for (int i = from; i < to; i++) {
            seen[schedule.order[i]] = 0;
        }
        boolean holding = to - from <= HOLDING_LOOP;
        double change = 1;
        for (int left = holding ? HOLDING_CLOCKS : CLOCKS;
                left > 0 && change > (holding ? HOLDING_SETTLED : SETTLED);
                left--) {
            change = 0;
            for (int i = to - 1; i >= from; i--) {
                int node = schedule.order[i];
                double before = seen[node];
                update(node);
                if (Math.abs(seen[node] - before) > change * seen[node]) {
                    change = Math.abs(seen[node] - before) / seen[node];
                }
            }
        }
    }

    private void update(int node) {
        double alive = monitored[node] ? 1 : 0;
        double visible = alive;
        double widest = alive;
        for (int i = schedule.firstReader[node], end = schedule.firstReader[node + 1]; i < end && visible < 1; i++) {
            double branchSeen = passes[i] * seen[targets[i]];
            if (branchSeen > LogicScores.TINY) {
                double branchAlive = passes[i] * survives[targets[i]];
                widest = Math.max(widest, survives[targets[i]]);
                if (branchAlive > 1) {
                    branchSeen /= branchAlive;
                    branchAlive = 1;
                }
                if (alive + branchAlive <= 1) {
                    visible += branchSeen;
                } else if (visible * branchAlive >= branchSeen * alive) {
                    visible += branchSeen * (1 - alive) / branchAlive;
                } else {
                    visible = branchSeen + visible * (1 - branchAlive) / alive;
                }
                alive = Math.min(1, alive + branchAlive);
            }
        }
        Gate gate = net.gate(node);
        if (gate == Gate.STEER && alive > widest) {
            visible *= widest / alive;
            alive = widest;
        }

        seen[node] = Math.min(1, visible);
        survives[node] = gate == Gate.REGISTER ? 1 : alive;
    }
}
