package org.sonde.memory.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.memory.march.Memory;
import org.sonde.memory.march.Neighbours;

/**
 * A RAM that tests and repairs its words while it is in use, and loses none of the user's data. From Benso, Chiusano, Di
 * Natale and Prinetto, "An On-Line BIST RAM Architecture With Self-Repair Capabilities" (2002). A word under test and one
 * of its neighbours are moved to spares, tested as a pair, and moved back; a word that fails twice stays on its spare.
 * The user may read and write between any two calls of {@link #step}.
 */
public final class OnlineRepair implements Memory {
    /** The pair test: w or r, the cell or its neighbour, and 1 for the background's complement. */
    private static final String[] PAIR_TEST = "wc0 wn0 rc0 wn1 rc0 wn0 rc0 wc1 wn0 rc1 wn1 rc1 wn0 rc1".split(" ");

    private static final int FREE = -1;

    /**
     * A word that failed a pair test twice.
     *
     * @param operation the first of the 14 that failed, from 1
     */
    public record Finding(int word, int neighbour, long background, int operation, int spare) {}

    private final Memory array;
    private final int depth;
    private final Neighbours neighbours;
    /** The address that each spare stands in for. */
    private final int[] cam;

    private final BitSet repaired = new BitSet();
    private final BitSet suspect = new BitSet();
    private final List<Finding> findings = new ArrayList<>();
    private int cell;
    /** Where the word under test lives. */
    private int tested;

    private int pair;
    private int operation;
    private int firstFailed;
    private int neighbour;
    private boolean repeating;
    private boolean cellIsolated;
    private boolean neighbourIsolated;
    private long testAccesses;
    private int passes;
    private int transients;

    /** @param array the user's words, and then the spares */
    public OnlineRepair(Memory array, int spares, int rows) {
        this.array = array;
        depth = array.depth() - spares;
        neighbours = new Neighbours(depth, rows);
        cam = new int[spares];
        Arrays.fill(cam, FREE);
    }

    @Override
    public int depth() {
        return depth;
    }

    @Override
    public int width() {
        return array.width();
    }

    @Override
    public long read(int address) {
        return array.read(placeOf(address));
    }

    @Override
    public void write(int address, long word) {
        suspect.clear(address);
        array.write(placeOf(address), word);
    }

    @Override
    public void pause() {
        array.pause();
    }

    /** A spare can itself be replaced, so this follows the chain. */
    public int placeOf(int address) {
        int spare = spareOf(address);
        return spare == FREE ? address : placeOf(depth + spare);
    }

    private int spareOf(int address) {
        for (int spare = 0; spare < cam.length; spare++) {
            if (cam[spare] == address) {
                return spare;
            }
        }
        return FREE;
    }

    /** The signal Repaired. */
    public boolean isRepaired(int address) {
        return repaired.get(address);
    }

    /** The signal Faulty_data: the word was copied out of a faulty cell, and has not been written since. */
    public boolean isSuspect(int address) {
        return suspect.get(address);
    }

    /** The signal Stop_repairing: a test needs two free spares. The remapping goes on. */
    public boolean hasStopped() {
        return cam.length - findings.size() < 2;
    }

    /** One access of the test, with the copies that come before and after it. */
    public void step() {
        if (hasStopped()) {
            return;
        }
        if (!neighbourIsolated) {
            isolate();
        }
        long background = 1L << pair % width();
        testAccesses++;
        if (!passes(array, operation++, tested, neighbour, background) && firstFailed == 0) {
            firstFailed = operation;
        }
        // A failed test runs to its end too, so that its repeat starts with the same transitions as it did.
        if (operation == PAIR_TEST.length) {
            judge(background);
            operation = 0;
            firstFailed = 0;
        }
    }

    private void judge(long background) {
        boolean repeated = repeating;
        repeating = firstFailed > 0 && !repeated;
        if (firstFailed == 0) {
            transients += repeated ? 1 : 0;
            releaseNeighbour();
            if (++pair == Math.max(8, width())) {
                restore(tested);
                nextCell();
            }
        } else if (repeated) {
            keepOnSpare(background);
        }
    }

    private static boolean passes(Memory array, int operation, int cell, int neighbour, long background) {
        String access = PAIR_TEST[operation];
        long word = access.charAt(2) == '0' ? background : ~background & array.ones();
        if (access.charAt(0) == 'r') {
            return array.read(cell) == word;
        }
        array.write(access.charAt(1) == 'c' ? cell : neighbour, word);
        return true;
    }

    /** Runs one pair test at once, overwriting both words. Returns its first failing operation, from 1, or 0. */
    public static int firstFailure(Memory array, int cell, int neighbour, long background) {
        return 1
                + IntStream.range(0, PAIR_TEST.length)
                        .filter(operation -> !passes(array, operation, cell, neighbour, background))
                        .findFirst()
                        .orElse(-1);
    }

    private void isolate() {
        if (!cellIsolated) {
            // A repaired word is tested where it now lives, so that a faulty spare is found too.
            tested = placeOf(cell);
            moveToSpare(tested);
            cellIsolated = true;
        }
        neighbour = neighbours.of(cell, pair % 8);
        if (!repaired.get(neighbour)) {
            moveToSpare(neighbour);
        }
        neighbourIsolated = true;
    }

    private void releaseNeighbour() {
        if (!repaired.get(neighbour)) {
            restore(neighbour);
        }
        neighbourIsolated = false;
    }

    private void moveToSpare(int address) {
        int spare = spareOf(FREE);
        array.write(depth + spare, array.read(address));
        cam[spare] = address;
    }

    private void restore(int address) {
        int spare = spareOf(address);
        array.write(address, array.read(depth + spare));
        cam[spare] = FREE;
    }

    private void keepOnSpare(long background) {
        releaseNeighbour();
        findings.add(new Finding(tested, neighbour, background, firstFailed, spareOf(tested)));
        repaired.set(tested);
        suspect.set(cell);
        // The word's new home is tested next.
        cellIsolated = false;
        pair = 0;
    }

    private void nextCell() {
        cellIsolated = false;
        pair = 0;
        cell = (cell + 1) % depth;
        passes += cell == 0 ? 1 : 0;
    }

    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    /** Without the copies. */
    public long testAccesses() {
        return testAccesses;
    }

    public int passes() {
        return passes;
    }

    /** The words of this pass that have been tested. */
    public int wordsTested() {
        return cell;
    }

    /** Failures that did not come back when the pair test was repeated. */
    public int transients() {
        return transients;
    }

    /** The area of spares and CAM as a share of the array's, by the published fit to one cell library. */
    public static double overhead(int depth, int width, int spares) {
        return spares * (width + 22 * Math.log(depth) / Math.log(2)) / ((double) width * depth);
    }
}
