package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/** The values of a judged run, simulated again on request. Times are in the run's ticks. */
public final class Waves {
    /** A monitor's values from a time on. */
    public record Sample(long time, Value expected, Value actual, boolean wrong) {}

    private final Verdict verdict;
    private Player player;

    public Waves(Verdict verdict) {
        this.verdict = verdict;
    }

    /** A monitor at the samples around the first failure. */
    public synchronized List<Sample> aroundFailure(Monitor monitor, int samplesBefore, int samplesAfter) {
        int index = verdict.monitors().indexOf(monitor);
        int first = Math.max(0, verdict.firstFailure() - samplesBefore);
        List<Sample> samples = new ArrayList<>();
        for (int sample = first;
                sample < Math.min(verdict.samples(), verdict.firstFailure() + samplesAfter + 1);
                sample++) {
            playThrough(sample);
            samples.add(new Sample(
                    player.firstChange(), player.expected(index), player.actual(index), player.fails(index)));
        }
        return samples;
    }

    /** The value to which a signal settles after a time, before the inputs next change. */
    public synchronized Value valueAt(Signal signal, int word, long time) {
        playThrough(verdict.sampleAt(time));
        return player.simulator().store().read(signal, word);
    }

    private void playThrough(int sample) {
        player = player != null ? player : verdict.newPlayer();
        Player.Position position = verdict.positionBefore(sample);
        if (player.nextSample() > sample + 1 || player.nextSample() < position.sample()) {
            player.seek(position);
        }
        while (player.nextSample() <= sample) {
            player.advance();
        }
    }
}
