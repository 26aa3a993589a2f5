package org.sonde.verilog;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A property over the bits a, b and c, with its meaning worked out from whole traces by the definitions of IEEE 1800. */
record RandomProperty(String text, Ends antecedent, int gap, Ends consequent) {
    /** The ticks at which matches from a start end, in a trace after whose end everything holds. */
    interface Ends {
        Set<Integer> from(int start, int[] trace, int known);
    }

    private record Sequence(String text, Ends ends) {}

    private static final int HORIZON = 12;

    static RandomProperty of(Random random) {
        Sequence cause = sequence(random, 2, true);
        Sequence effect = sequence(random, 2, false);
        int gap = random.nextInt(2);
        return new RandomProperty(
                cause.text + (gap == 0 ? " |-> " : " |=> ") + effect.text, cause.ends, gap, effect.ends);
    }

    /** Whether an obligation that began at or after a tick could still be met before the last, but no longer with it. */
    boolean failsAt(int tick, int firstStart, int[] trace) {
        return IntStream.rangeClosed(firstStart, tick)
                .boxed()
                .flatMap(start -> antecedent.from(start, trace, tick + 1).stream())
                .distinct()
                .anyMatch(end -> end + gap <= tick
                        && consequent.from(end + gap, trace, tick + 1).isEmpty()
                        && !consequent.from(end + gap, trace, tick).isEmpty());
    }

    private static Sequence sequence(Random random, int depth, boolean mayRepeatForEver) {
        int kind = depth == 0 ? 0 : random.nextInt(5);
        if (kind == 0) {
            int bit = random.nextInt(3);
            int level = random.nextInt(4) == 0 ? 0 : 1;
            return new Sequence(
                    (level == 0 ? "!" : "") + "abc".charAt(bit),
                    (start, trace, known) ->
                            start >= known || (trace[start] >> bit & 1) == level ? Set.of(start) : Set.of());
        }
        Sequence first = sequence(random, depth - 1, mayRepeatForEver);
        int least = random.nextInt(3) + (kind == 1 ? 1 : 0);
        boolean endless = random.nextInt(6) == 0 && (kind != 1 || mayRepeatForEver);
        int most = least + random.nextInt(3);
        String range = least + ":" + (endless ? "$" : most) + "]";
        if (kind == 1) {
            return new Sequence("(" + first.text + ")[*" + range, (start, trace, known) -> {
                Set<Integer> ends = new HashSet<>();
                Set<Integer> reached = Set.of(start - 1);
                for (int round = 1; round <= (endless ? least + HORIZON : most); round++) {
                    reached = after(reached, 1, 1, first.ends, trace, known);
                    ends.addAll(round >= least ? reached : Set.of());
                }
                return ends;
            });
        }
        Sequence then = sequence(random, depth - 1, mayRepeatForEver);
        return new Sequence(
                first.text + " ##" + (most == least && !endless ? least : "[" + range) + " (" + then.text + ")",
                (start, trace, known) -> after(
                        first.ends.from(start, trace, known),
                        least,
                        endless ? least + HORIZON : most,
                        then.ends,
                        trace,
                        known));
    }

    private static Set<Integer> after(Set<Integer> ends, int least, int most, Ends next, int[] trace, int known) {
        return ends.stream()
                .flatMap(end -> IntStream.rangeClosed(end + least, end + most).boxed())
                .map(start -> Math.min(start, known))
                .distinct()
                .flatMap(start -> next.from(start, trace, known).stream())
                .collect(Collectors.toSet());
    }
}
