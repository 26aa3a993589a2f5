package org.sonde.benchmarks.vhdl;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.vhdl.VhdlReader;

/**
 * How reading VHDL grows with the design: copies of one entity, each in a file and under a name of its own, below a top
 * that instantiates them all. Arguments: the entity's file and a count.
 * Run it with -XX:+UseSerialGC -XX:MarkSweepAlwaysCompactCount=1, so that a collection leaves no garbage behind.
 */
public final class VhdlScaling {
    private static final int ROUNDS = 3;

    private VhdlScaling() {}

    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        String text = TextFiles.read(file).text();
        String name = VhdlReader.read(Sources.of(List.of(file), null), new Diagnostics(), Progress.NONE)
                .name();
        int copies = Integer.parseInt(arguments[1]);
        DeepStack.call(() -> {
            measure(text, name, 3 * copies);
            double[] small = measure(text, name, copies);
            double[] large = measure(text, name, 10 * copies);
            System.out.printf(
                    "ten times the design: %.1f times the time, %.1f times the memory%n",
                    large[0] / small[0], large[1] / small[1]);
            return null;
        });
    }

    private static double[] measure(String text, String name, int copies) {
        Map<Path, SourceFile> files = new LinkedHashMap<>();
        StringBuilder top = new StringBuilder("entity top is end; architecture copies of top is begin\n");
        for (int i = 0; i < copies; i++) {
            Path path = Path.of(name + "_" + i + ".vhd");
            files.put(path, new SourceFile(path, text.replaceAll("(?i)\\b" + name + "\\b", name + "_" + i)));
            top.append("u" + i + " : entity work." + name + "_" + i + ";\n");
        }
        files.put(Path.of("top.vhd"), new SourceFile(Path.of("top.vhd"), top + "end;"));
        Sources sources = Sources.of(List.copyOf(files.keySet()), "top").withLoader(files::get);
        double seconds = Double.MAX_VALUE;
        double megabytes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] costs = read(sources);
            seconds = Math.min(seconds, costs[0]);
            megabytes = costs[1];
        }
        System.out.printf(
                "%d copies, %d lines: %.2f s, %.0f MB for syntax and design%n",
                copies, copies * text.lines().count(), seconds, megabytes);
        return new double[] {seconds, megabytes};
    }

    /** The seconds that it takes, and the megabytes that stay in use. */
    private static double[] read(Sources sources) {
        long before = usedMemory();
        long start = System.nanoTime();
        Diagnostics diagnostics = new Diagnostics();
        FrontEnd parsed = VhdlReader.frontEnd(sources, diagnostics, Progress.NONE);
        Design design = parsed.elaborate("top", FrontEnd.NONE);
        double[] costs = {(System.nanoTime() - start) / 1e9, (usedMemory() - before) / 1e6};
        if (diagnostics.hasErrors()
                || design.processes().size() < parsed.units().size() - 1) {
            throw new IllegalStateException(diagnostics.all().toString());
        }
        return costs;
    }

    private static long usedMemory() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
