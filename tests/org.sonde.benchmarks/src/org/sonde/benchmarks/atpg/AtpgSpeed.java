package org.sonde.benchmarks.atpg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.benchmarks.Scratch;
import org.sonde.benchmarks.WholeProcess;

/**
 * Times {@code sonde atpg} with one and two threads beside Atalanta, as whole processes by the wall clock. Arguments: Sonde's
 * launcher; Atalanta's executable, or - to run Sonde alone and once; and then .bench files.
 */
public final class AtpgSpeed {
    private static final Pattern FLIP_FLOP = Pattern.compile("(\\S+)\\s*=\\s*DFF\\s*\\(\\s*([^\\s)]+)\\s*\\)");

    private AtpgSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println("circuit       tool               patterns redundant aborted  seconds");
        try (Scratch scratch = new Scratch()) {
            for (String file : List.of(arguments).subList(2, arguments.length)) {
                Path bench = Path.of(file).toAbsolutePath();
                WholeProcess peer =
                        arguments[1].equals("-") ? null : runPeer(Path.of(arguments[1]), bench, scratch.folder());
                runSonde(Path.of(arguments[0]), bench, peer, scratch.folder());
            }
        }
    }

    private static WholeProcess runPeer(Path atalanta, Path bench, Path scratch)
            throws IOException, InterruptedException {
        Files.write(scratch.resolve("scan.bench"), fullScan(bench));
        String options = "-s 1 -v -U left.txt -t tests.txt -R -L -b 100 -B 100 scan.bench";
        WholeProcess peer = WholeProcess.run(
                scratch,
                Stream.concat(Stream.of(atalanta.toAbsolutePath().toString()), Stream.of(options.split(" ")))
                        .toArray(String[]::new));
        print(
                bench,
                "Atalanta",
                peer,
                peer.stopped() ? "stopped" : "",
                "after compaction",
                "redundant faults",
                "aborted faults");
        return peer;
    }

    /** @param peer null when Sonde runs alone */
    private static void runSonde(Path sonde, Path bench, WholeProcess peer, Path scratch)
            throws IOException, InterruptedException {
        for (int threads = peer == null ? 2 : 1; threads <= 2; threads++) {
            WholeProcess own = WholeProcess.run(
                            scratch,
                            sonde.toAbsolutePath().toString(),
                            "atpg",
                            bench.toString(),
                            "--scan",
                            "-o",
                            "tests.pat",
                            "--format",
                            "json",
                            "--threads",
                            "" + threads)
                    .succeeded();
            String ratio = peer == null
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "%s%.1f times as fast",
                            peer.stopped() ? "over " : "",
                            peer.seconds() / own.seconds());
            print(bench, "Sonde, threads: " + threads, own, ratio, "\"patterns", "\"redundant", "\"aborted");
        }
    }

    private static void print(Path bench, String tool, WholeProcess run, String remark, String... labels) {
        String counts = Stream.of(labels)
                .map(label -> String.format("%8s", run.stopped() ? "-" : run.number(label)))
                .collect(Collectors.joining(" "));
        System.out.printf(
                Locale.ROOT, "%-13s %-18s %s %8.2f  %s%n", bench.getFileName(), tool, counts, run.seconds(), remark);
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
}
