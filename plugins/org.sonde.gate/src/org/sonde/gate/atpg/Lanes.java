package org.sonde.gate.atpg;

import java.util.List;
import org.sonde.gate.pattern.PatternSet;

/** Between single patterns and the words of the simulator, in which each bit is a lane of its own. */
final class Lanes {
    private Lanes() {}

    static byte[] pattern(long[] words, int lane) {
        byte[] pattern = new byte[words.length];
        for (int input = 0; input < words.length; input++) {
            pattern[input] = (byte) (words[input] >>> lane & 1);
        }
        return pattern;
    }

    /** The pattern in all lanes, which makes for the fewest events. */
    static long[] everywhere(byte[] pattern) {
        long[] words = new long[pattern.length];
        for (int input = 0; input < words.length; input++) {
            words[input] = -pattern[input];
        }
        return words;
    }

    static PatternSet packed(int width, List<byte[]> patterns) {
        PatternSet set = new PatternSet(width);
        patterns.forEach(set::add);
        return set;
    }
}
