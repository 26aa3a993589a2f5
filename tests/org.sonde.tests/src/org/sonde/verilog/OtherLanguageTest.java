package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.FrontEnd;

/** A second Verilog front end stands in for the other language. */
class OtherLanguageTest {
    private final Diagnostics diagnostics = new Diagnostics();

    private FrontEnd open(String text) {
        return VerilogReader.open(
                Sources.of(List.of(Path.of("top.v")), null).withLoader(Snippet.loaderOf(Map.of("top.v", text))),
                diagnostics,
                Progress.NONE);
    }

    @Test
    void instancesCrossTheBorderBothWays() {
        FrontEnd own = open("""
            module top(output [7:0] y); MIDDLE #(.n(20)) m(.OUT(y)); endmodule
            module leaf #(parameter A = 0) (output [7:0] o); assign o = A + 2; endmodule""");
        FrontEnd other = open("module middle #(parameter N = 0) (output [7:0] out); leaf #(2 * N) l(out); endmodule");
        Snippet read = new Snippet(own.elaborate("top", other), diagnostics.all()).clean();
        assertEquals(42, read.number("m.l.o"));
        assertEquals(
                List.of("[y]", "[m.out]", "[m.l.o]"),
                read.design().processes().stream()
                        .map(process -> process.body().writes().toString())
                        .toList());
        assertEquals(Map.of("middle", Set.of("leaf")), other.units());
    }

    @Test
    void endlessRecursionThroughBothIsRefused() {
        FrontEnd own = open("module top; ping p(); endmodule");
        FrontEnd other = open("module ping; top t(); endmodule");
        assertEquals(
                Problem.LIMIT,
                assertThrows(BadInputException.class, () -> DeepStack.call(() -> own.elaborate("top", other)))
                        .diagnostic()
                        .problem());
    }
}
