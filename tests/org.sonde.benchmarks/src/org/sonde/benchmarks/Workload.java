package org.sonde.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;
import org.sonde.verilog.VerilogReader;

/** A public design with its test bench, compiled by Icarus Verilog in a folder that is deleted on closing. */
final class Workload implements AutoCloseable {
    private static final Pattern SHELL_TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    final String top;
    final Design design;
    private final Path scratch;
    private final String vvp;

    /** @param arguments a checkout of picorv32 or of sha256, then optionally the vvp executable */
    Workload(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 0) {
            throw new IllegalArgumentException(
                    "give the folder of picorv32 or of sha256, and optionally the path of vvp");
        }
        Path checkout = Path.of(arguments[0]).toAbsolutePath();
        vvp = arguments.length > 1 ? Path.of(arguments[1]).toAbsolutePath().toString() : "vvp";
        top = Files.exists(checkout.resolve("picorv32.v")) ? "picorv32" : "sha256";
        List<Path> files = top.equals("picorv32")
                ? List.of(checkout.resolve("picorv32.v"))
                : Stream.of("", "_core", "_k_constants", "_w_mem")
                        .map(part -> checkout.resolve("src/rtl/sha256" + part + ".v"))
                        .toList();
        design = VerilogReader.read(Sources.of(files, top), new Diagnostics(), Progress.NONE);
        scratch = Files.createTempDirectory("sonde-benchmark");
        try (InputStream testBench = Workload.class.getResourceAsStream(top + "_tb.v")) {
            Files.copy(testBench, scratch.resolve("tb.v"));
        }
        List<String> command = new ArrayList<>(
                List.of(Path.of(vvp).resolveSibling("iverilog").toString(), "-s", "tb", "-o", "run.vvp", "tb.v"));
        files.forEach(file -> command.add(file.toString()));
        seconds(command);
    }

    Path wave() {
        return scratch.resolve("run.vcd");
    }

    /** Runs vvp, and returns its CPU time. */
    double simulate(long clocks, boolean dumps) throws IOException, InterruptedException {
        return seconds(List.of(vvp, "-n", "run.vvp", "+clocks=" + clocks, dumps ? "+dump" : "+quiet"));
    }

    /** A replay that is not exact has no time worth reporting. */
    Replay.Result replay(boolean keepsStimulus) {
        Diagnostics diagnostics = new Diagnostics();
        Replay.Result result = Replay.run(design, wave(), null, keepsStimulus, diagnostics, Progress.NONE);
        if (result.mismatches() > 0) {
            throw new IllegalStateException(diagnostics.all().get(0).message());
        }
        return result;
    }

    /** The CPU time that this whole process, with its collector and compiler, spends during a job. */
    static double seconds(Runnable job) {
        Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        job.run();
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .minus(before)
                        .toNanos()
                / 1e9;
    }

    /** Java cannot ask for the CPU time of a process that has ended, but a shell can. */
    private double seconds(List<String> command) throws IOException, InterruptedException {
        List<String> timed = new ArrayList<>(List.of("sh", "-c", "\"$@\" && times", "sh"));
        timed.addAll(command);
        var process = new ProcessBuilder(timed)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .start();
        String output;
        try (InputStream in = process.getInputStream()) {
            output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        if (process.waitFor() != 0) {
            throw new IOException(command.get(0) + " failed: " + output);
        }
        return SHELL_TIME
                .matcher(output)
                .results()
                .mapToDouble(time -> 60 * Long.parseLong(time.group(1)) + Double.parseDouble(time.group(2)))
                .sum();
    }

    @Override
    public void close() throws IOException {
        for (String name : List.of("tb.v", "run.vvp", "run.vcd")) {
            Files.deleteIfExists(scratch.resolve(name));
        }
        Files.delete(scratch);
    }
}
