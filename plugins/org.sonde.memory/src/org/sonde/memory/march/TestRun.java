package org.sonde.memory.march;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;

/** A test applied to a memory, with each read that differed. */
public final class TestRun implements MemoryTest.Port {
    private static final long MOST_ACCESSES = 4_000_000_000L;
    private static final int MOST_MISMATCHES = 1_000_000;

    /** All counts start at 1. */
    public record Mismatch(long access, int element, int operation, int address, long expected, long actual) {}

    private final Memory memory;
    private final Progress progress;
    private final List<Mismatch> mismatches = new ArrayList<>();
    private long accesses;

    private TestRun(Memory memory, Progress progress) {
        this.memory = memory;
        this.progress = progress;
    }

    public static TestRun of(MemoryTest test, Memory memory, Progress progress) {
        if (test.accesses(memory.depth()) > MOST_ACCESSES) {
            throw Problem.LIMIT
                    .nowhere(test.name() + " on " + memory.depth() + " words", MOST_ACCESSES + " accesses")
                    .refusal();
        }
        TestRun run = new TestRun(memory, progress);
        test.run(memory.depth(), run);
        return run;
    }

    @Override
    public void write(int address, int data) {
        count();
        memory.write(address, -data & memory.ones());
    }

    @Override
    public void read(int address, int expected, int element, int operation) {
        count();
        long word = -expected & memory.ones();
        long actual = memory.read(address);
        if (actual != word) {
            if (mismatches.size() == MOST_MISMATCHES) {
                throw Problem.LIMIT
                        .nowhere("the number of failed reads", MOST_MISMATCHES)
                        .refusal();
            }
            mismatches.add(new Mismatch(accesses, element, operation, address, word, actual));
        }
    }

    @Override
    public void pause() {
        memory.pause();
    }

    private void count() {
        if (++accesses % 65_536 == 0) {
            progress.working("testing the memory");
        }
    }

    public Memory memory() {
        return memory;
    }

    public long accesses() {
        return accesses;
    }

    public List<Mismatch> mismatches() {
        return Collections.unmodifiableList(mismatches);
    }

    public boolean passed() {
        return mismatches.isEmpty();
    }
}
