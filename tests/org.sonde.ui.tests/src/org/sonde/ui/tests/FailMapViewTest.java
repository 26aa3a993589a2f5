package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.widgets.Spinner;
import org.junit.jupiter.api.Test;
import org.sonde.ui.views.Screen;

class FailMapViewTest extends InWorkbench {
    @Test
    void theSelectedMapFollowsItsSparesAndItsFile() throws Exception {
        IFile map = design.write("fails.csv", "row,column\n1,0\n1,2\n1,4\n1,6\n3,5\n");
        design.build();
        TestProject.select(map);
        Screen screen = Screen.open("memory");
        List<Spinner> spares = screen.all(Spinner.class).toList();
        spares.forEach(spinner -> spinner.setSelection(1));
        screen.awaitText("Rows to replace: 1\nColumns to replace: 5");
        screen.awaitTip("row 3, column 5\ncolumn 5 is on spare column 0");
        spares.get(0).setSelection(0);
        screen.awaitText("not repairable.\n");
        assertFalse(screen.shows("is on spare"));
        design.write("fails.csv", "row,column\n1,0\n1,x\n");
        screen.awaitText("fails.csv:3: 'x' is not a column number");
        screen.close();
    }
}
