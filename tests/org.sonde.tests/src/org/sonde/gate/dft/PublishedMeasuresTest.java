package org.sonde.gate.dft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;

class PublishedMeasuresTest {
    private static final Netlist FIRST =
            Circuits.of("a b c d e f g", "z", "p=OR(a,b) q=NAND(c,p) r=NAND(d,q) s=NAND(e,f,g) z=NAND(s,r)");
    private static final Netlist SECOND = Circuits.of(
            "a b c d e f g h i",
            "z",
            "p=NAND(a,b) q=NAND(c,d) r=NAND(p,q,e) s=NAND(f,r) t=OR(g,h) u=NAND(i,t) z=NAND(s,u)");

    /** Each row has a net and the leading ones of CY0, CY1, OY and TY, in truncated thousandths. */
    private static void assertTable(Netlist netlist, String... rows) {
        Tadatpg measures = new Tadatpg(netlist, Tadatpg.Mode.PUBLISHED);
        for (String row : rows) {
            String[] cells = row.split(" ");
            int gate = netlist.find(cells[0]);
            String found = Stream.of(
                            measures.controllability(gate, 0),
                            measures.controllability(gate, 1),
                            measures.observability(gate),
                            measures.testability(gate))
                    .limit(cells.length - 1)
                    .map(value -> " " + (int) (1000 * value))
                    .collect(Collectors.joining());
            assertEquals(row, cells[0] + found);
        }
    }

    @Test
    void theFirstTable() {
        assertTable(
                FIRST,
                "p 840 964 630 569",
                "q 923 826 653 572",
                "r 924 790 790 677",
                "s 936 792 792 685",
                "z 867 665 1000 766");
        Tadatpg measures = new Tadatpg(FIRST, Tadatpg.Mode.PUBLISHED);
        assertEquals(0.32080078125, Math.pow(measures.controllability(FIRST.find("z"), 0), 8), 1e-12);
        assertEquals(0.03857421875, Math.pow(measures.controllability(FIRST.find("z"), 1), 8), 1e-12);
    }

    @Test
    void theSecondTableAndItsCuts() {
        assertTable(
                SECOND,
                "p 964 840 361 326",
                "q 964 840 361 326",
                "r 915 776 608 514",
                "s 920 783 783 667",
                "t 840 964 797 720",
                "u 923 826 826 724",
                "z 862 678 1000 770");
        assertTable(
                TestPoint.cutOpen(SECOND, SECOND.find("q"), SECOND.find("r")),
                "r 926 785 1000",
                "s 964 840 840",
                "z 885 701 1000",
                "p 964 840 666");
    }

    @Test
    void aStemGetsTheMeanOfItsBranches() {
        // The branches of a have the raw values 0.25 and 0.14453125.
        assertTable(
                Circuits.of("a b c d e", "y z", "y=AND(b,a,c) p=NAND(b,c) q=NAND(d,p) r=NAND(q,a) z=NAND(r,e)"),
                "a 1000 1000 816");
    }

    @Test
    void theStandardMode() {
        Netlist netlist = Circuits.of("a b c", "z", "y=NAND(a,b) z=NAND(y,c)");
        Tadatpg measures = new Tadatpg(netlist, Tadatpg.Mode.STANDARD);
        int y = netlist.find("y");
        int z = netlist.find("z");
        assertArrayEquals(
                new double[] {.25, .75, .21875, .53125, 1, .75},
                Stream.of(
                                measures.controllability(y, 0),
                                measures.controllability(y, 1),
                                measures.controllability(z, 0),
                                measures.controllability(z, 1),
                                measures.observability(y),
                                measures.observability(netlist.find("c")))
                        .mapToDouble(root -> Math.pow(root, 8))
                        .toArray(),
                1e-12);
    }

    @Test
    void camelot() {
        Netlist netlist = Circuits.of("a b c", "z", "y=AND(a,b) z=AND(y,c)");
        Camelot camelot = new Camelot(netlist);
        assertEquals(.5, camelot.controllability(netlist.find("y")));
        assertEquals(.375, camelot.controllability(netlist.find("z")));
        assertEquals(.5, camelot.observability(netlist.find("y")));
        assertEquals(.25, camelot.observability(netlist.find("c")));
        assertEquals(.25, camelot.observability(netlist.find("a")));
    }

    @Test
    void theSourcesCircuit(@TempDir Path folder) throws IOException {
        String logic = Files.readString(Circuits.shared("itc99/b02.bench"))
                .replace("OUTPUT(U_REG)", "")
                .replace("U_REG = DFF(U31)", "OUTPUT(U31)")
                .replaceAll("(\\w+) = DFF\\((\\w+)\\)", "INPUT($1)\nOUTPUT($2)");
        Netlist b02 = NetlistFiles.read(Files.writeString(folder.resolve("b02.bench"), logic), new Diagnostics());
        assertEquals(
                Set.of("U47", "U39", "U36", "U49", "U50"),
                TestPoint.byRule(b02, Tadatpg.Mode.PUBLISHED).stream()
                        .map(point -> b02.name(point.gate()))
                        .collect(Collectors.toSet()));
        assertTable(b02, "U47 792", "U39 915 776", "U36 1000 1000 361");
        Netlist cut = TestPoint.cutOpen(b02, b02.find("U47"), b02.find("U49"), b02.find("U39"));
        assertEquals(
                List.of(26, 7, 7, 29), List.of(b02.gateCount(), cut.inputCount(), cut.outputCount(), cut.gateCount()));
        assertEquals(0.6599, new Tadatpg(b02, Tadatpg.Mode.PUBLISHED).meanTestability(), 1e-4);
        assertEquals(0.7631, new Tadatpg(cut, Tadatpg.Mode.PUBLISHED).meanTestability(), 1e-4);
        assertEquals(
                0, Grade.missed(b02, IntStream.range(0, 52).toArray(), Circuits.exhaustive(4), stage -> {}).length);
    }
}
