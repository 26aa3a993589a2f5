package org.sonde.diagnosis.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.Verdict;

/** Checkpoints at growing distances before the first failure. */
final class Starts {
    private static final long NEAREST_WORK = 40_000;
    private static final long CHECKED_WORK = 1_500_000;

    private final Verdict verdict;
    /** Latest first; the last is the start of the run. */
    private final List<Player.Position> positions = new ArrayList<>();

    private final Player.Position far;

    Starts(Verdict verdict) {
        this.verdict = verdict;
        TreeSet<Integer> samples = new TreeSet<>(List.of(0));
        for (long work = NEAREST_WORK; 2 * work < verdict.workThrough(verdict.firstFailure()); work *= 3) {
            samples.add(verdict.sampleWithin(work, verdict.firstFailure()));
        }
        Player player = verdict.newPlayer();
        for (int sample : samples) {
            if (verdict.positionBefore(sample).sample() > player.nextSample()) {
                player.seek(verdict.positionBefore(sample));
            }
            while (player.nextSample() < sample) {
                player.advance();
            }
            positions.add(0, player.position());
        }
        far = before(verdict.sampleWithin(CHECKED_WORK, verdict.firstFailure()));
    }

    /** Where to try an edit of a statement that mattered at a time: just before it, then much earlier. */
    List<Player.Position> forTime(long time) {
        Player.Position near = before(verdict.sampleAt(time) - 4);

        return far.sample() < near.sample() ? List.of(near, far) : List.of(near);
    }

    List<Player.Position> early() {
        return List.of(far);
    }

    private Player.Position before(int sample) {
        return positions.stream()
                .filter(position -> position.sample() <= Math.max(0, sample))
                .findFirst()
                .orElseThrow();
    }
}
