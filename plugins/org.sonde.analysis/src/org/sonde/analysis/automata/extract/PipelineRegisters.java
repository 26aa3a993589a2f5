package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;

/**
 * Tells a stage of a pipeline from a machine. Through stalls and flushes, a stage's value may decide whether it is
 * loaded or cleared, but never what it is loaded with.
 */
final class PipelineRegisters {
    private PipelineRegisters() {}

    /** @param moves for each code, the guard of each next code */
    static boolean isStage(
            StateRegister register,
            BigInteger cleared,
            Map<BigInteger, SortedMap<BigInteger, Integer>> moves,
            Guards guards) {
        if (register.arms >= 2 || register.decodedNearby.size() >= 2 || !register.isLoadedFromElsewhere()) {
            return false;
        }
        Bdd bdd = guards.bdd;
        Map<BigInteger, Integer> loads = new TreeMap<>();
        moves.forEach((from, targets) -> targets.forEach((to, guard) -> {
            if (!to.equals(from) && !to.equals(cleared)) {
                loads.merge(to, guards.meaning(guard), bdd::or);
            }
        }));
        int earlier = Bdd.FALSE;
        for (int load : loads.values()) {
            if (bdd.meet(earlier, load)) {
                return false;
            }
            earlier = bdd.or(earlier, load);
        }
        // With one code to load, any machine of two states would pass.
        return loads.size() > 1 || register.decodedNearby.isEmpty() && !register.isCalledState();
    }
}
