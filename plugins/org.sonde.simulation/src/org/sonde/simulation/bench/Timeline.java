package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.value.Longs;

/** The samples and checkpoints of a run as it goes. In a long run the early ones are thinned out, so memory is bounded. */
final class Timeline {
    private static final int MOST_SAMPLES = 1 << 21;
    private static final int MOST_CHECKPOINTS = 128;
    private static final long CHECKPOINT_SLOTS = 4_000_000;

    private record Milestone(long after, BenchPlayer.Saved saved) {}

    /** When each sample ends. */
    final Longs times = new Longs();

    /** The simulator's work through each. */
    final Longs work = new Longs();

    private final List<Milestone> milestones = new ArrayList<>();
    private final BenchPlayer player;
    private final long kept;
    private long spacing = 50_000;
    private long nextMilestone;

    Timeline(BenchPlayer player) {
        this.player = player;
        kept = Math.max(
                4,
                Math.min(
                        MOST_CHECKPOINTS,
                        CHECKPOINT_SLOTS / (1 + player.simulator().store().bits.length)));
        milestones.add(new Milestone(-1, player.position()));
        nextMilestone = spacing;
    }

    /** Call this after a time step. */
    void add(boolean mayKeepCheckpoint) {
        long done = player.simulator().work();
        times.add(player.simulator().time());
        work.add(done);
        if (mayKeepCheckpoint && done >= nextMilestone) {
            milestones.add(new Milestone(player.simulator().time(), player.position()));
            if (milestones.size() > kept) {
                for (int i = milestones.size() - 2; i > 0; i -= 2) {
                    milestones.remove(i);
                }
                spacing *= 2;
            }
            nextMilestone = done + spacing;
        }
        if (times.size() == MOST_SAMPLES) {
            thin();
        }
    }

    /** Joins the samples of the older half in pairs, but not across a checkpoint. */
    private void thin() {
        int size = 0;
        int milestone = 0;
        for (int i = 0; i < times.size(); i++) {
            while (milestone < milestones.size() - 1 && milestones.get(milestone).after < times.get(i)) {
                milestone++;
            }
            if (i % 2 == 1 || i >= MOST_SAMPLES / 2 || milestones.get(milestone).after == times.get(i)) {
                times.set(size, times.get(i));
                work.set(size++, work.get(i));
            }
        }
        times.truncate(size);
        work.truncate(size);
    }

    /** The first sample that ends at or after a time, or else the last. */
    int sampleAt(long time) {
        int low = 0;
        int high = times.size() - 1;
        while (low < high) {
            int middle = low + high >>> 1;
            if (times.get(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    List<BenchPlayer.Saved> checkpoints() {
        return milestones.stream()
                .map(milestone -> new BenchPlayer.Saved(
                        milestone.after < 0 ? 0 : sampleAt(milestone.after) + 1,
                        milestone.saved.simulator(),
                        milestone.saved.tally()))
                .toList();
    }
}
