package org.sonde.memory.march;

/** A RAM of words of up to 64 bits. */
public interface Memory {
    int depth();

    int width();

    long read(int address);

    void write(int address, long word);

    /** Leaves the memory idle long enough for a weak cell to lose its value: about 100 ms. */
    void pause();

    /** The word with every bit set. */
    default long ones() {
        return -1L >>> Long.SIZE - width();
    }
}
