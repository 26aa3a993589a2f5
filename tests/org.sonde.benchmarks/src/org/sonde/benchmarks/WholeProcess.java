package org.sonde.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a program, measured from outside. The CPU time and the memory are sampled, and need Linux.
 *
 * @param stopped it was still running when the patience ended
 * @param output both of its streams
 */
public record WholeProcess(
        double seconds, double cpuSeconds, long megabytes, boolean stopped, int status, String output) {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 3600));

    public static WholeProcess run(Path folder, String... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("sonde-benchmark", ".txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            Duration cpu = Duration.ZERO;
            long kilobytes = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS) && System.nanoTime() - start < PATIENCE.toNanos()) {
                cpu = process.info().totalCpuDuration().orElse(cpu);
                kilobytes = Math.max(kilobytes, peakOf(process));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            boolean stopped = process.isAlive();
            int status = process.destroyForcibly().waitFor();
            return new WholeProcess(
                    seconds,
                    cpu.toMillis() / 1e3,
                    kilobytes / 1024,
                    stopped,
                    status,
                    Files.readString(output, StandardCharsets.ISO_8859_1));
        } finally {
            Files.delete(output);
        }
    }

    /** The run of median time among several. */
    public static WholeProcess median(int rounds, Path folder, String... command)
            throws IOException, InterruptedException {
        List<WholeProcess> runs = new ArrayList<>();
        while (runs.size() < rounds) {
            runs.add(run(folder, command));
        }
        runs.sort(Comparator.comparingDouble(WholeProcess::seconds));
        return runs.get(rounds / 2);
    }

    private static long peakOf(Process process) {
        try {
            Matcher matcher = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return matcher.find() ? Long.parseLong(matcher.group(1)) : 0;
        } catch (IOException ended) {
            return 0;
        }
    }

    /** The number after a label and a colon, in a report or in JSON. */
    public int number(String label) {
        Matcher matcher = Pattern.compile(label + "\"?\\s*:\\s*(\\d+)").matcher(output);
        if (!matcher.find()) {
            throw new IllegalStateException("no '" + label + "' in " + output);
        }
        return Integer.parseInt(matcher.group(1));
    }

    public WholeProcess succeeded() {
        if (status != 0) {
            throw new IllegalStateException(
                    "exit status " + status + ": " + output.substring(0, Math.min(2000, output.length())));
        }
        return this;
    }
}
