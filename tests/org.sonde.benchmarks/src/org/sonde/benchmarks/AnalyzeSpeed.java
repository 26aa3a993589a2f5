package org.sonde.benchmarks;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times {@code sonde analyze} as a whole process. Arguments: the launcher, and then those of the command. */
public final class AnalyzeSpeed {
    private AnalyzeSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.addAll(1, List.of("analyze", "--format", "json"));
        WholeProcess run = WholeProcess.median(3, Path.of("."), command.toArray(String[]::new))
                .succeeded();
        System.out.printf(
                Locale.ROOT,
                "%d signals, %d opaque blocks: %.1f s, %d MB%n",
                JsonParser.parseString(run.output())
                        .getAsJsonObject()
                        .getAsJsonArray("signals")
                        .size(),
                run.number("opaqueBlocks"),
                run.seconds(),
                run.megabytes());
    }
}
