package org.sonde.benchmarks.atpg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times {@code sonde atpg} with one and two threads beside Atalanta, as whole processes by the wall clock. Arguments: Atalanta's
 * executable, or - to run Sonde alone and once, and then .bench files. The property {@code patience} stops Atalanta after so
 * many seconds.
 */
public final class AtpgSpeed {
    private static final long PATIENCE = Long.getLong("patience", 3600);
    private static final Pattern FLIP_FLOP = Pattern.compile("(\\S+)\\s*=\\s*DFF\\s*\\(\\s*([^\\s)]+)\\s*\\)");

    /** @param output null when the process was stopped */
    private record Timed(double seconds, String output) {
        String number(String label) {
            Matcher matcher = Pattern.compile(label + "\"?\\s*:\\s*(\\d+)").matcher(output);
            if (!matcher.find()) {
                throw new IllegalStateException("no '" + label + "' in " + output);
            }
            return matcher.group(1);
        }
    }

    private AtpgSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("atpg");
        System.out.println("circuit       tool               patterns redundant aborted  seconds");
        try {
            for (String file : List.of(arguments).subList(1, arguments.length)) {
                compare(arguments[0], Path.of(file).toAbsolutePath(), scratch);
            }
        } finally {
            try (Stream<Path> files = Files.list(scratch)) {
                files.forEach(file -> file.toFile().delete());
            }
            Files.delete(scratch);
        }
    }

    private static void compare(String atalanta, Path bench, Path scratch) throws IOException, InterruptedException {
        Timed peer = null;
        if (!atalanta.equals("-")) {
            Files.write(scratch.resolve("scan.bench"), fullScan(bench));
            peer = run(
                    scratch,
                    PATIENCE,
                    Path.of(atalanta).toAbsolutePath().toString(),
                    "-s 1 -v -U left.txt -t tests.txt -R -L -b 100 -B 100 scan.bench".split(" "));
            if (peer.output == null) {
                print(bench, "Atalanta", "-", "-", "-", peer, "stopped");
            } else {
                print(
                        bench,
                        "Atalanta",
                        peer.number("after compaction"),
                        peer.number("redundant faults"),
                        peer.number("aborted faults"),
                        peer,
                        "");
            }
        }
        for (int threads = peer == null ? 2 : 1; threads <= 2; threads++) {
            Timed own = run(
                    scratch,
                    Long.MAX_VALUE,
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:+UseSerialGC",
                    "-Xmn128m",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "org.sonde.cli.Main",
                    "atpg",
                    bench.toString(),
                    "--scan",
                    "-o",
                    "tests.pat",
                    "--format",
                    "json",
                    "--threads",
                    "" + threads);
            String ratio = peer == null
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "%s%.1f times as fast",
                            peer.output == null ? "over " : "",
                            peer.seconds / own.seconds);
            print(
                    bench,
                    "Sonde, threads: " + threads,
                    own.number("\"patterns"),
                    own.number("\"redundant"),
                    own.number("\"aborted"),
                    own,
                    ratio);
        }
    }

    private static void print(
            Path bench, String tool, String patterns, String redundant, String aborted, Timed run, String remark) {
        System.out.printf(
                Locale.ROOT,
                "%-13s %-18s %8s %9s %7s %8.2f  %s%n",
                bench.getFileName(),
                tool,
                patterns,
                redundant,
                aborted,
                run.seconds,
                remark);
    }

    /** Atalanta reads no flip-flops, so each becomes an input and a buffered output. */
    private static List<String> fullScan(Path bench) throws IOException {
        List<String> inputs = new ArrayList<>(List.of("# scan"));
        List<String> outputs = new ArrayList<>();
        List<String> gates = new ArrayList<>();
        for (String text : Files.readAllLines(bench)) {
            String line = text.replaceFirst("#.*", "").strip();
            Matcher flipFlop = FLIP_FLOP.matcher(line);
            if (flipFlop.matches()) {
                inputs.add("INPUT(" + flipFlop.group(1) + ")");
                outputs.add("OUTPUT(" + flipFlop.group(1) + "_ppo)");
                gates.add(flipFlop.group(1) + "_ppo = BUFF(" + flipFlop.group(2) + ")");
            } else if (!line.isEmpty()) {
                (line.contains("=") ? gates : line.startsWith("INPUT") ? inputs : outputs).add(line);
            }
        }
        return Stream.of(inputs, outputs, gates).flatMap(List::stream).toList();
    }

    private static Timed run(Path scratch, long seconds, String program, String... arguments)
            throws IOException, InterruptedException {
        Path output = scratch.resolve("output.txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).toList())
                .directory(scratch.toFile())
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        boolean ended = process.waitFor(seconds, TimeUnit.SECONDS);
        double elapsed = (System.nanoTime() - start) / 1e9;
        process.destroyForcibly().waitFor();
        return new Timed(elapsed, ended ? Files.readString(output) : null);
    }
}
