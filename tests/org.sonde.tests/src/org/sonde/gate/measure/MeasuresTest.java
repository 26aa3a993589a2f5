package org.sonde.gate.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.sim.Detections;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;

class MeasuresTest {
    private static final Netlist K6 = Circuits.K6;

    @Test
    void scoapWithScan() {
        Netlist scanned = K6.fullScan();
        assertEquals("1,1,4 2,2,3 2,2,3 3,5,0 2,6,3 2,7,0 5,7,0 1,1,6 1,1,4", table(Scoap.combinational(scanned)));
    }

    @Test
    void scoapThroughFlipFlops() {
        Scoap combinational = Scoap.combinational(K6);
        Scoap sequential = Scoap.sequential(K6);
        assertEquals("1,1,26 2,2,25 12,6,21 3,9,18 2,14,17 4,27,0 7,15,12 9,17,10 5,11,22", table(combinational));
        assertEquals("0,0,3 0,0,3 2,1,2 0,1,2 0,1,2 0,3,0 0,1,2 1,2,1 1,2,2", table(sequential));
        assertEquals(
                List.of("30,3", "28,3", "15,2", "24,3"),
                Stream.of("R->4", "3->4", "5->6", "3->8")
                        .map(name -> StuckAt.line(Circuits.fault(K6, name + "/0")))
                        .map(line -> combinational.observability(line) + "," + sequential.observability(line))
                        .toList());
        assertEquals(
                List.of("36,4", "38,5"),
                Stream.of(0, 1)
                        .map(k -> combinational.clockObservability(k) + "," + sequential.clockObservability(k))
                        .toList());
        assertEquals(9 + 18, combinational.difficulty(Circuits.fault(K6, "3/0")));
    }

    private static String table(Scoap scoap) {
        return Stream.of("R 1 2 3 4 5 6 7 8".split(" "))
                .map(K6::find)
                .map(gate -> scoap.controllability(gate, 0) + "," + scoap.controllability(gate, 1) + ","
                        + scoap.observability(gate))
                .collect(Collectors.joining(" "));
    }

    @Test
    void scoapOfXorAndOfWhatIsImpossible() {
        Netlist netlist = Circuits.of("a b c", "z", "x=AND(a,b) z=XOR(x,c) q=DFF(n) n=NOT(q)");
        Scoap scoap = Scoap.combinational(netlist);
        assertEquals(
                List.of(4, 4, 3),
                List.of(
                        scoap.controllability(netlist.find("z"), 0),
                        scoap.controllability(netlist.find("z"), 1),
                        scoap.observability(netlist.find("c"))));
        assertEquals(Scoap.IMPOSSIBLE, scoap.controllability(netlist.find("q"), 1));
        assertEquals(Scoap.IMPOSSIBLE, scoap.observability(netlist.find("q")));
        assertEquals(1, Scoap.sequential(netlist.startingAt(0)).controllability(netlist.find("q"), 1));
        assertEquals(
                Math.log10(4 * 2),
                Scoap.combinational(Circuits.of("a", "z", "z=NOT(a)")).testabilityIndex(),
                1e-12);
    }

    @Test
    void copIsExactOnATree() {
        Netlist tree =
                Circuits.of("a b c d e f", "z", "u=NAND(a,b) v=NOR(c,d) w=XNOR(u,v) n=NOT(w) y=OR(n,e) z=AND(y,f)");
        int[] faults = StuckAt.all(tree);
        Detections detections = Engine.SERIAL.run(Job.of(tree, faults, Circuits.exhaustive(6), true, Progress.NONE));
        Cop cop = Cop.of(tree);
        for (int i = 0; i < faults.length; i++) {
            assertEquals(detections.patterns(i).cardinality() / 64.0, cop.detection(faults[i]), 1e-12);
        }
    }
}
