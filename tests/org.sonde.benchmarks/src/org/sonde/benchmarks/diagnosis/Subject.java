package org.sonde.benchmarks.diagnosis;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;

/** A correct design and the test bench under which bugs are planted in it. */
record Subject(String top, List<Path> files, List<Path> includeFolders, String testBench, String scope, int clocks) {
    /** A checkout of picorv32, sha256 or verilog-axis, or the folder of the DCT example. */
    static Subject in(Path folder) throws IOException {
        if (Files.exists(folder.resolve("picorv32.v"))) {
            return ours("picorv32", folder, List.of("picorv32"), 3000);
        }
        if (Files.exists(folder.resolve("src/rtl/sha256.v"))) {
            return ours(
                    "sha256",
                    folder.resolve("src/rtl"),
                    List.of("sha256", "sha256_core", "sha256_k_constants", "sha256_w_mem"),
                    800);
        }
        if (Files.exists(folder.resolve("rtl/axis_ram_switch.v"))) {
            return ours(
                    "axis_ram_switch",
                    folder.resolve("rtl"),
                    List.of("axis_ram_switch", "axis_adapter", "arbiter", "priority_encoder"),
                    500);
        }
        if (!Files.exists(folder.resolve("rtl/dct.v"))) {
            throw new IllegalArgumentException(
                    folder + " holds none of the designs that this benchmark has a test bench for");
        }
        List<Path> files = Stream.of("", "_control", "_row_pass", "_transpose", "_column_pass")
                .map(part -> folder.resolve("rtl/dct" + part + ".v"))
                .toList();
        return new Subject(
                "dct",
                files,
                List.of(folder.resolve("rtl")),
                Files.readString(folder.resolve("test/dct_tb.v")),
                "dct_tb.dut",
                1000);
    }

    private static Subject ours(String top, Path folder, List<String> names, int clocks) throws IOException {
        try (InputStream testBench = Subject.class.getResourceAsStream("/org/sonde/benchmarks/" + top + "_tb.v")) {
            return new Subject(
                    top,
                    names.stream().map(name -> folder.resolve(name + ".v")).toList(),
                    List.of(),
                    new String(testBench.readAllBytes(), StandardCharsets.UTF_8),
                    "tb.dut",
                    Integer.getInteger("clocks", clocks));
        }
    }

    Sources sources() {
        return new Sources(files, includeFolders, Map.of(), Map.of(), top, TextFiles::read);
    }

    /** The same design with one file's text changed, as copies in a folder. */
    Subject copiedTo(Path folder, SourceFile changed) throws IOException {
        Files.createDirectories(folder);
        List<Path> copies = new ArrayList<>();
        for (Path file : files) {
            copies.add(Files.writeString(
                    folder.resolve(file.getFileName()),
                    file.equals(changed.path())
                            ? changed.text()
                            : TextFiles.read(file).text()));
        }
        return new Subject(top, copies, includeFolders, testBench, scope, clocks);
    }

    /**
     * Records a run in Icarus Verilog. Returns false if the design does not compile or hangs.
     *
     * @param ports the names to record; none for every signal
     */
    boolean record(Path wave, List<String> ports) throws IOException, InterruptedException {
        Path folder = wave.getParent();
        String dumped = ports.isEmpty()
                ? scope
                : ports.stream().map(port -> scope + "." + port).collect(Collectors.joining(", "));
        Files.writeString(
                folder.resolve("tb.v"),
                testBench + "\nmodule dump; initial begin $dumpfile(\"" + wave.getFileName() + "\"); $dumpvars(0, "
                        + dumped + "); #" + (10L * clocks + 100) + " $finish; end endmodule\n");
        List<String> compile = new ArrayList<>(
                List.of("iverilog", "-s", scope.split("\\.")[0], "-s", "dump", "-o", "run.vvp", "tb.v"));
        includeFolders.forEach(include -> compile.add("-I" + include));
        files.forEach(file -> compile.add(file.toString()));
        // A test bench may end with an error, which is what a bug is meant to cause.
        return run(compile, folder) == 0 && run(List.of("vvp", "-n", "run.vvp", "+clocks=" + clocks), folder) >= 0;
    }

    private int run(List<String> command, Path folder) throws IOException, InterruptedException {
        var process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor(10 + clocks / 1000, TimeUnit.SECONDS)) {
            return process.exitValue();
        }
        process.destroyForcibly().waitFor();
        return -1;
    }
}
