package org.sonde.workspace;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;

/** Finds the RAMs of a design: the arrays that a clocked process writes at an address that is not constant. */
public final class DesignMemories {
    /** Smaller arrays become flip-flops, which scan tests. */
    public static final int FEWEST_WORDS = 16;

    private DesignMemories() {}

    /** The largest first. */
    public static List<Signal> of(Design design) {
        Set<Signal> memories = new LinkedHashSet<>();
        for (Process process : design.withoutCheckers().processes()) {
            if (process.isClocked()) {
                process.body()
                        .forEach(statement -> statement.targets().stream()
                                .filter(DesignMemories::isAddressed)
                                .forEach(target -> memories.add(target.signal())));
            }
        }
        return memories.stream()
                .sorted(Comparator.comparingLong(memory -> -(long) memory.words() * memory.width()))
                .toList();
    }

    private static boolean isAddressed(Target target) {
        return target.signal().words() >= FEWEST_WORDS && !target.signal().isTemporary() && !target.isStatic();
    }

    /** Suggests a self-test, at the memory's declaration. */
    public static Diagnostic suggestion(Signal memory) {
        return Problem.UNTESTED_MEMORY.at(
                memory.range(),
                "scan does not reach the " + memory.words() + " x " + memory.width() + " bits of '" + memory.name()
                        + "'; 'sonde memory bist --depth " + memory.words() + " --width " + memory.width()
                        + " -o march_bist.v' writes a self-test for it");
    }
}
