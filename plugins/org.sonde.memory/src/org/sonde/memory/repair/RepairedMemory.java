package org.sonde.memory.repair;

import java.util.HashMap;
import java.util.Map;
import org.sonde.memory.march.Memory;
import org.sonde.memory.march.TestRun;

/** A memory behind the decoder of a repair: its words are the rows, and its bits the columns. The spares are sound. */
public final class RepairedMemory implements Memory {
    private final Memory array;
    private final Map<Integer, Long> spareRows = new HashMap<>();
    private final long[] spareColumns;
    private long replacedBits;

    public RepairedMemory(Memory array, Repair repair) {
        this.array = array;
        repair.rows().forEach(row -> spareRows.put(row, 0L));
        repair.columns().forEach(column -> replacedBits |= 1L << column);
        spareColumns = new long[array.depth()];
    }

    /** The cells in which a read of the run differed. */
    public static FailMap failMap(TestRun run) {
        FailMap.Builder map = new FailMap.Builder();
        for (TestRun.Mismatch mismatch : run.mismatches()) {
            for (long bits = mismatch.expected() ^ mismatch.actual(); bits != 0; bits &= bits - 1) {
                map.add(mismatch.address(), Long.numberOfTrailingZeros(bits), mismatch.access());
            }
        }
        return map.build(run.memory().depth(), run.memory().width());
    }

    @Override
    public int depth() {
        return array.depth();
    }

    @Override
    public int width() {
        return array.width();
    }

    @Override
    public long read(int address) {
        Long spare = spareRows.get(address);
        return spare != null ? spare : array.read(address) & ~replacedBits | spareColumns[address] & replacedBits;
    }

    @Override
    public void write(int address, long word) {
        if (spareRows.replace(address, word) == null) {
            array.write(address, word);
            spareColumns[address] = word;
        }
    }

    @Override
    public void pause() {
        array.pause();
    }
}
