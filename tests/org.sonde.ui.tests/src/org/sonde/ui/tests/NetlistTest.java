package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;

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
}
