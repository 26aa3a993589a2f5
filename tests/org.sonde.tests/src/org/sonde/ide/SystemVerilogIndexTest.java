package org.sonde.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.ide.verilog.VerilogCompletion;
import org.sonde.ide.verilog.VerilogIndexer;

class SystemVerilogIndexTest {
    private static final String PACKAGE = """
            package bus;
                localparam int Width = 8;
                typedef enum logic {Read,
                    Write = 1} op_e;
                typedef struct packed {op_e op; logic [Width-1:0] data;} beat_t;
                typedef struct packed {beat_t beat; logic valid;} slot_t;
            endpackage
            interface link;
                logic ready;
            endinterface
            """;
    private static final String TOP = """
            module top import bus::slot_t; (input slot_t in, other, link side, output logic [bus::Width-1:0] out);
                import bus::*;
                typedef ring_b ring_a;
                typedef ring_a ring_b;
                ring_a ring;
                assign out = other.beat.op == Write && side.ready ? in.beat.data : ring.none;
            endmodule
            """;

    private static SourceIndex index(String text) {
        Sources sources = Sources.of(List.of(Path.of("top.sv"), Path.of("bus.sv")), null)
                .withLoader(path -> new SourceFile(path, PACKAGE));
        return DeepStack.call(
                () -> VerilogIndexer.index(sources, new SourceFile(Path.of("top.sv"), text), false, Progress.NONE));
    }

    @ParameterizedTest
    @CsvSource({
        "bus::slot_t, bus.sv:1 bus package",
        "slot_t;, bus.sv:6 slot_t struct packed",
        "slot_t in, bus.sv:6 slot_t struct packed",
        "link, bus.sv:8 link ",
        "bus::Width, bus.sv:1 bus package",
        "Width, bus.sv:2 Width localparam int = 8",
        "op ==, bus.sv:5 op op_e",
        "Write, bus.sv:4 Write enum = 1",
        "ready, bus.sv:9 ready logic",
        "data, bus.sv:5 data logic [Width-1:0]"
    })
    void findsWhatTypesAndPackagesDeclare(String context, String declaration) {
        Symbol found = index(TOP).at(TOP.indexOf(context)).orElseThrow().symbol();
        assertEquals(declaration, (found.place() + " " + found.name() + " " + found.detail()).strip());
    }

    @ParameterizedTest
    @CsvSource({
        "in., beat valid",
        "in.beat., op data",
        "side., ready",
        "bus::W, Width Write",
        "Writ, Write",
        "ring., ''"
    })
    void completesFieldsAndImportedNames(String typed, String proposed) {
        String text = TOP.replace("endmodule", "assign out = " + typed + "\nendmodule");
        assertEquals(
                proposed,
                VerilogCompletion.at(index(text), text.indexOf("\nendmodule")).stream()
                        .map(VerilogCompletion.Proposal::text)
                        .collect(Collectors.joining(" ")));
    }
}
