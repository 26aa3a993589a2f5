package org.sonde.benchmarks.gate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.sonde.benchmarks.Scratch;
import org.sonde.benchmarks.WholeProcess;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;

/**
 * Times whole processes of HOPE and of {@code sonde faultsim} on the same patterns, and checks that they agree.
 * Arguments: a folder with iscas85/ and iscas89/, HOPE's executable, Sonde's launcher, and optionally the cases as
 * {@code circuit:patterns}, or {@code circuit:FILE} for a pattern file.
 */
public final class FaultSimSpeed {
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    private FaultSimSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 3) {
            throw new IllegalArgumentException("give the circuits' folder, HOPE and the sonde launcher");
        }
        List<String> cases = arguments.length > 3
                ? List.of(arguments).subList(3, arguments.length)
                : List.of("s38584:1000", "c7552:1000000");
        try (Scratch scratch = new Scratch()) {
            for (String name : cases) {
                String[] parts = name.split(":", 2);
                Path circuit = Path.of(arguments[0], name.startsWith("c") ? "iscas85" : "iscas89", parts[0] + ".bench")
                        .toAbsolutePath();
                compare(circuit, parts[1], absolute(arguments[1]), absolute(arguments[2]), scratch.folder());
            }
        }
    }

    private static String absolute(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    private static void compare(Path circuit, String source, String hope, String sonde, Path scratch)
            throws IOException, InterruptedException {
        Netlist netlist = NetlistFiles.read(circuit, new Diagnostics());
        PatternSet patterns = source.matches("\\d+")
                ? PatternSet.random(netlist.inputCount(), Integer.parseInt(source), 1)
                : PatternFiles.read(Path.of(source), netlist, Progress.NONE);
        try (PrintWriter plain = new PrintWriter(Files.newBufferedWriter(scratch.resolve("plain.pat")));
                PrintWriter numbered = new PrintWriter(Files.newBufferedWriter(scratch.resolve("hope.pat")))) {
            for (int pattern = 0; pattern < patterns.size(); pattern++) {
                String text = patterns.text(pattern);
                plain.println(text);
                numbered.println(pattern + 1 + ": " + text);
            }
        }
        Files.copy(circuit, scratch.resolve("c.bench"), StandardCopyOption.REPLACE_EXISTING);
        // HOPE's exit status means nothing, so only its output is judged.
        WholeProcess peer = WholeProcess.run(scratch, hope, "-t", "hope.pat", "c.bench");
        int detected = peer.number("Number of detected faults");
        System.out.printf(
                Locale.ROOT,
                "%s, %d patterns, %d faults detected%n  HOPE       %6.2f s, %6.2f s of CPU%n",
                netlist.name(),
                patterns.size(),
                detected,
                peer.seconds(),
                peer.cpuSeconds());
        for (int threads = 1; threads <= 2; threads++) {
            WholeProcess own = WholeProcess.median(
                    ROUNDS,
                    scratch,
                    sonde,
                    "faultsim",
                    "c.bench",
                    "--patterns",
                    "plain.pat",
                    "--threads",
                    "" + threads,
                    "--format",
                    "json");
            if (own.number("detected") != detected
                    || own.number("faults") != peer.number("Number of collapsed faults")) {
                throw new IllegalStateException("the results differ: " + own.output());
            }
            System.out.printf(
                    Locale.ROOT,
                    "  %d threads  %6.2f s, %6.2f s of CPU: %.1f times HOPE, %.1f by CPU%n",
                    threads,
                    own.seconds(),
                    own.cpuSeconds(),
                    peer.seconds() / own.seconds(),
                    peer.cpuSeconds() / own.cpuSeconds());
        }
    }
}
