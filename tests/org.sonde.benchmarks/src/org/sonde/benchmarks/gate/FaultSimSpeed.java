package org.sonde.benchmarks.gate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    private static final Pattern SHELL_TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    private record Run(double wall, double cpu, String output) {
        int number(String label) {
            Matcher matcher = Pattern.compile(label + "\\W+(\\d+)").matcher(output);
            if (!matcher.find()) {
                throw new IllegalStateException("no '" + label + "' in " + output);
            }
            return Integer.parseInt(matcher.group(1));
        }
    }

    private FaultSimSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 3) {
            throw new IllegalArgumentException("give the circuits' folder, HOPE and the sonde launcher");
        }
        List<String> cases = arguments.length > 3
                ? List.of(arguments).subList(3, arguments.length)
                : List.of("s38584:1000", "c7552:1000000");
        Path scratch = Files.createTempDirectory("sonde-benchmark");
        try {
            for (String name : cases) {
                String[] parts = name.split(":", 2);
                Path circuit = Path.of(arguments[0], name.startsWith("c") ? "iscas85" : "iscas89", parts[0] + ".bench")
                        .toAbsolutePath();
                compare(circuit, parts[1], absolute(arguments[1]), absolute(arguments[2]), scratch);
            }
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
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
        Run peer = run(scratch, hope, "-t", "hope.pat", "c.bench");
        int detected = peer.number("Number of detected faults");
        System.out.printf(
                Locale.ROOT,
                "%s, %d patterns, %d faults detected%n  HOPE       %6.2f s, %6.2f s of CPU%n",
                netlist.name(),
                patterns.size(),
                detected,
                peer.wall,
                peer.cpu);
        for (int threads = 1; threads <= 2; threads++) {
            List<Run> runs = new ArrayList<>();
            while (runs.size() < ROUNDS) {
                Run own = run(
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
                    throw new IllegalStateException("the results differ: " + own.output);
                }
                runs.add(own);
            }
            runs.sort(Comparator.comparingDouble(Run::wall));
            Run median = runs.get(ROUNDS / 2);
            System.out.printf(
                    Locale.ROOT,
                    "  %d threads  %6.2f s, %6.2f s of CPU: %.1f times HOPE, %.1f by CPU%n",
                    threads,
                    median.wall,
                    median.cpu,
                    peer.wall / median.wall,
                    peer.cpu / median.cpu);
        }
    }

    /** The shell tells the CPU time. HOPE's exit status means nothing, so only the output is judged. */
    private static Run run(Path folder, String... command) throws IOException, InterruptedException {
        List<String> timed = new ArrayList<>(List.of("sh", "-c", "\"$@\"; times", "sh"));
        timed.addAll(List.of(command));
        long start = System.nanoTime();
        var process = new ProcessBuilder(timed)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        double wall = (System.nanoTime() - start) / 1e9;
        double cpu = SHELL_TIME
                .matcher(output)
                .results()
                .mapToDouble(time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
                .sum();
        return new Run(wall, cpu, output);
    }
}
