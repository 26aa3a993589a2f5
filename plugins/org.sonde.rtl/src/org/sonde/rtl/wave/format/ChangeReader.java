package org.sonde.rtl.wave.format;

import java.io.Closeable;
import java.nio.file.Path;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;

/** A waveform file of any format, read one time step at a time in memory that its length does not affect. */
public interface ChangeReader extends Closeable {
    long ENDED = -1;

    /** Tells the format from the file's first bytes. */
    static ChangeReader open(Path path, Diagnostics diagnostics) {
        if (FstFile.isFst(path)) {
            return new FstReader(path, diagnostics);
        }
        return new VcdReader(path, diagnostics);
    }

    Header header();

    /** Asks for a channel's values, before the first step or a restart. Those of other channels are passed over. */
    void select(int channel);

    /** The time of the step that {@link #read} gives next, or {@link #ENDED}. */
    long nextTime();

    /** Returns false if the file ends inside the step, which is then incomplete. */
    boolean read(Changes changes);

    /** Moves to a step, not later than a time if there is one, from which on the steps give every value of that time. */
    void restartBefore(long time);

    /** About the place that was read last. */
    BadInputException refusal(String message);

    @Override
    void close();
}
