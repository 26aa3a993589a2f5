package org.sonde.gate.dft;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder.Net;

/**
 * A netlist with one scan chain, of the cells of Kulak and others (2005). A state cell is a multiplexer before a flip-flop. A cut
 * cell is a new flip-flop, and a multiplexer that lets it drive a net's loads while {@code scan_enable} is 1.
 *
 * @param cells the chain's flip-flops, from {@code scan_in} on
 * @param enable the number of the input {@code scan_enable}; {@code scan_in} is the next, and {@code scan_out} the last output
 */
public record ScanChain(Netlist netlist, int[] cells, int enable) {
    /** @param cuts the logic gates whose nets get cut cells; they follow the state cells */
    public static ScanChain insert(Netlist original, BitSet flipFlops, int[] cuts) {
        Rewrite rewrite = new Rewrite(original);
        Rewrite.Select shifting = rewrite.select(rewrite.input("scan_enable"));
        Net previous = rewrite.input("scan_in");
        for (int k : flipFlops.stream().toArray()) {
            rewrite.loaded[k] = rewrite.choose(shifting, previous, rewrite.driven[original.nextState(k)]);
            previous = rewrite.driven[original.inputCount() + k];
        }
        Map<Net, Net> added = new LinkedHashMap<>();
        for (int gate : cuts) {
            Net cell = rewrite.net("cut_cell");
            added.put(cell, previous);
            previous = rewrite.choose(shifting, cell, rewrite.driven[gate]);
            rewrite.read[gate] = previous;
        }
        rewrite.output(rewrite.name("scan_out"), previous);
        int first = original.flipFlopCount();
        return new ScanChain(
                rewrite.build(added),
                IntStream.concat(flipFlops.stream(), IntStream.range(first, first + cuts.length))
                        .toArray(),
                original.inputCount());
    }

    public int length() {
        return cells.length;
    }

    /** Whether every flip-flop is on the chain. */
    public boolean isFull() {
        return cells.length == netlist.flipFlopCount();
    }
}
