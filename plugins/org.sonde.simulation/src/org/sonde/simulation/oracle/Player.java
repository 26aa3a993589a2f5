package org.sonde.simulation.oracle;

import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

/** Plays a run on a simulator, one sample at a time, and says which monitors are wrong. */
public interface Player {
    /** A place in the run to go back to. */
    interface Position {
        /** The number of the sample that is played next from here. */
        int sample();
    }

    /** Is told what was checked at a sample, in the order of the monitors. */
    interface Checked {
        /** @param part which 64 bits of the monitor the masks stand for */
        void bits(int monitor, int part, long checked, long wrong);
    }

    Simulator simulator();

    /** The number of the sample that {@link #advance} plays next. */
    int nextSample();

    /** When the first thing happened since the sample before the present one. */
    long firstChange();

    void advance();

    void forEachChecked(Checked visitor);

    boolean fails(int monitor);

    Value actual(int monitor);

    /** Where nothing is expected, the actual value. */
    Value expected(int monitor);

    Position position();

    void seek(Position position);
}
