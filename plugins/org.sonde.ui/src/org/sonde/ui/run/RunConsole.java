package org.sonde.ui.run;

import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.IConsoleManager;
import org.eclipse.ui.console.MessageConsole;
import org.eclipse.ui.console.MessageConsoleStream;

/** The console that shows a test bench's output and what Sonde makes of it. */
public final class RunConsole {
    public static final String NAME = "Sonde test bench";
    private static final int KEPT_CHARACTERS = 400_000;
    private static MessageConsole console;
    private static MessageConsoleStream stream;

    private RunConsole() {}

    static synchronized void start() {
        IConsoleManager consoles = ConsolePlugin.getDefault().getConsoleManager();
        if (console == null) {
            console = new MessageConsole(NAME, null, null, "UTF-8", true);
            console.setWaterMarks(KEPT_CHARACTERS, 2 * KEPT_CHARACTERS);
            stream = console.newMessageStream();
            consoles.addConsoles(new IConsole[] {console});
        }
        console.clearConsole();
        consoles.showConsoleView(console);
    }

    static void println(String line) {
        stream.println(line);
    }
}
