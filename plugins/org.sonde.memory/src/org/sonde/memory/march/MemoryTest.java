package org.sonde.memory.march;

/** A sequence of writes and checked reads. Its data are 0 and 1, which stand for words of all zeros and all ones. */
public interface MemoryTest {
    /** Takes a test's accesses. Elements, and operations within them, count from 1. */
    interface Port {
        void write(int address, int data);

        void read(int address, int expected, int element, int operation);

        void pause();
    }

    String name();

    /** The number of accesses as a formula in n, the number of words. */
    String length();

    long accesses(long depth);

    int pauses();

    void run(int depth, Port port);
}
