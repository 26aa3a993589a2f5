package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.views.Screen;

class NetlistTest extends InWorkbench {
    @Test
    void anErrorIsMarkedAndFadesWhenItIsMended() throws Exception {
        IFile file = design.write("c.bench", "INPUT(a)\r\nOUTPUT(y)\r\ny = AND(a, b)\r\n");
        assertEquals(
                "b",
                TestProject.textAt(design.built(Markers.NETLIST, "bad-netlist").get(0)));
        TestEditor netlist = TestEditor.open(file);
        netlist.replace("OUTPUT(y)", "INPUT(b)\r\nOUTPUT(y)");
        await("the marker to fade", () -> netlist.errors().isEmpty());
        netlist.save();
        assertEquals(List.of(), design.built(Markers.NETLIST, "bad-netlist"));
        assertEquals(List.of(), design.markers(Markers.ANY));
    }

    @Test
    void aHardNetIsMarkedAndListedWithItsScoap() throws Exception {
        List<String> inputs = IntStream.range(0, 10).mapToObj(i -> "a" + i).toList();
        IFile wide = design.write(
                "wide.bench",
                inputs.stream()
                                .map(input -> "INPUT(" + input + ")\nOUTPUT(" + input + ")\n")
                                .collect(Collectors.joining())
                        + "OUTPUT(all)\nall = AND(" + String.join(", ", inputs) + ")\n");
        IFile top = design.write("top.v", "module top(input a, output y); assign y = a; endmodule\n");
        assertEquals(
                "all",
                TestProject.textAt(
                        design.built(Markers.NETLIST, "hard-to-test-net").get(0)));
        TestProject.page().closeAllEditors(false);
        TestProject.select(wide);
        Screen screen = Screen.open("testability");
        screen.awaitText("11 nets, 1 below");
        assertEquals(
                List.of("all", "0.002", "2", "11", "0"),
                Stream.of("Signal", "Control", "CC0", "CC1", "CO")
                        .map(title -> screen.column(title).get(0))
                        .toList());
        design.write("wide.bench", "OUTPUT(y)\n");
        design.build();
        screen.awaitText("nothing drives 'y'");
        TestProject.select(top);
        screen.awaitText("2 signals");
        screen.close();
    }
}
