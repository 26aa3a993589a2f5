package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.views.Screen;

class AutomataTest extends InWorkbench {
    private static final String TABLE = ".i 1\r\n.o 1\r\n0 a a 0\r\n1 a b 0\r\n- b a 1\r\n- lost a 0\r\n";

    @Test
    void aMachineIsMarkedDrawnAndLinkedToItsSource() throws Exception {
        design.copyExample("vending");
        IFile source = design.project.getFile("vending.v");
        design.write("vending.v", source.readString().replace("CHANGE: next = SERVE;", "CHANGE: next = CHANGE;"));
        IMarker deadEnd = design.built(Markers.AUTOMATON, "dead-end-state").get(0);
        assertEquals(source, deadEnd.getResource());
        Screen screen = Screen.open("automata");
        assertEquals(2, screen.only(Combo.class).getItemCount());
        screen.awaitText("Dead ends: CHANGE");
        screen.clickLink("CHANGE");
        screen.awaitText("Set-up path: IDLE  TWO  CHANGE");
        screen.awaitTip("IDLE -> TWO");
        screen.click("IDLE -> TWO", 2);
        TestEditor editor = TestEditor.active();
        assertEquals(22, editor.document().getLineOfOffset(editor.viewer().getSelectedRange().x) + 1);
        TestEditor.fix(deadEnd).save();
        assertEquals(List.of(), design.built(Markers.AUTOMATON, "dead-end-state"));
        screen.close();
    }

    /** Apart from the test above, since an editor tells the views of its selection a little later. */
    @Test
    void theViewOpensOnTheSelectedTable() throws Exception {
        design.write("first.kiss2", TABLE);
        IFile second = design.write("second.kiss2", ".i 1\n.o 1\n0 a a 0\n1 a b 1\n0 b b 1\n1 b a 0\n");
        design.built(Markers.AUTOMATON, "unreachable-state");
        TestProject.select(second);
        Screen screen = Screen.open("automata");
        screen.awaitText("2 states, 4 transitions");
        screen.close();
    }

    @Test
    void aTableAloneIsAProject() throws Exception {
        design.write("m.kiss2", TABLE);
        TestEditor table = TestEditor.fix(
                design.built(Markers.AUTOMATON, "unreachable-state").get(0));
        assertEquals(TABLE.replace("lost a 0", "lost a 0 # sonde: allow unreachable-state"), table.text());
        table.save();
        assertEquals(List.of(), design.built(Markers.AUTOMATON, "unreachable-state"));
        assertEquals(List.of(), design.markers(Markers.ANY));
        table.replace("1 a b", "- a b");
        await("the clash", () -> table.errors().toString().contains("different states"));
        table.save();
        assertEquals(
                "- a b 0",
                TestProject.textAt(
                        design.built(Markers.AUTOMATON, "bad-state-table").get(0)));
    }
}
