package org.sonde.ui.shared;

import java.util.Map;
import org.sonde.ide.Testing;
import org.sonde.workspace.Project;

/** Where a message names an option of the command line, names what the workbench has in its place. */
public final class Advice {
    private static final Map<String, String> OPTIONS = Map.of(
            " with --top",
            " in the project's Properties > Sonde",
            " with --scope",
            " as the run's scope",
            " with --expect",
            " as the run's expected values",
            "a working copy of the sources",
            "a working copy of the sources (in Run > Run Configurations)",
            "name it with --testbench",
            "use Run As > Test Bench",
            ", or use --model paths",
            "",
            "; name it with --wave if it is",
            "; give it expected values in " + Project.FILE_NAME,
            "; allow more with --budget",
            "; the command line can allow more",
            " --what-if allows more",
            " Preferences > Sonde allows more time");

    private Advice() {}

    public static String forWorkbench(String message) {
        String text = Testing.withKeys(message)
                .replace("; --top chooses another", "; the project's Properties > Sonde choose another")
                .replace(" with --expect or --since", " as the expected values in Run > Run Configurations");
        for (Map.Entry<String, String> option : OPTIONS.entrySet()) {
            text = text.replace(option.getKey(), option.getValue());
        }
        return text;
    }
}
