package org.sonde.analysis.logic;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sonde.rtl.design.Signal;

/** The values that one branch of a procedure has written, over those of the branches around it. */
final class Frame {
    /** One word of a signal: its present value, or the one that deferred writes will give it. */
    record Place(Signal signal, int word, boolean deferred) {
        // Written out, since a record's own methods are slow to start.
        @Override
        public int hashCode() {
            return (signal.id() * 8191 + word) * 2 + (deferred ? 1 : 0);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Place place
                    && signal == place.signal
                    && word == place.word
                    && deferred == place.deferred;
        }
    }

    final Frame outer;
    /** The literal on which this branch is taken, once the outer one is. */
    final int condition;

    final Map<Place, int[]> written = new LinkedHashMap<>();
    /** Whether the branch has left by an exit. */
    boolean left;

    Frame(Frame outer, int condition) {
        this.outer = outer;
        this.condition = condition;
    }

    /** Null if the procedure has not written it. */
    int[] find(Place place) {
        for (Frame frame = this; frame != null; frame = frame.outer) {
            int[] value = frame.written.get(place);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** This branch as a direct one of a frame further out. */
    Frame flattened(Frame base, Network net) {
        int taken = Network.TRUE;
        for (Frame frame = this; frame != base; frame = frame.outer) {
            taken = net.and(taken, frame.condition);
        }
        Frame flat = new Frame(base, net.steer(taken));
        for (Frame frame = this; frame != base; frame = frame.outer) {
            frame.written.forEach(flat.written::putIfAbsent);
        }
        return flat;
    }
}
