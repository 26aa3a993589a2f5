package org.sonde.memory.march;

/** The quadratic tests: on each background, every word in turn is inverted, and all the others are read. */
enum BaseCellTest implements MemoryTest {
    /** Reads the base word after each other word. */
    GALPAT,
    /** Reads the base word once, at the end. */
    WALPAT;

    @Override
    public String length() {
        return this == GALPAT ? "4n^2+2n" : "2n^2+6n";
    }

    @Override
    public long accesses(long depth) {
        return this == GALPAT ? 4 * depth * depth + 2 * depth : 2 * depth * depth + 6 * depth;
    }

    @Override
    public int pauses() {
        return 0;
    }

    @Override
    public void run(int depth, Port port) {
        for (int background = 0; background < 2; background++) {
            int element = 2 * background + 2;
            for (int address = 0; address < depth; address++) {
                port.write(address, background);
            }
            for (int base = 0; base < depth; base++) {
                port.write(base, 1 - background);
                for (int other = 0; other < depth; other++) {
                    if (other != base) {
                        port.read(other, background, element, 2);
                        if (this == GALPAT) {
                            port.read(base, 1 - background, element, 3);
                        }
                    }
                }
                if (this == WALPAT) {
                    port.read(base, 1 - background, element, 3);
                }
                port.write(base, background);
            }
        }
    }
}
