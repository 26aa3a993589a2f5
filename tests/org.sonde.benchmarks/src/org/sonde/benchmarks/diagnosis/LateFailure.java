package org.sonde.benchmarks.diagnosis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sonde.benchmarks.WholeProcess;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.VerilogReader;

/**
 * Diagnoses picorv32 with an adder that goes wrong only after 131,072 clocks, as a whole process in a heap of 2 GB.
 * Arguments: a scratch folder, picorv32's folder, and the launcher.
 */
public final class LateFailure {
    private static final String RIGHT = "alu_add_sub = instr_sub ?";
    private static final String WRONG = "alu_add_sub = instr_sub || count_cycle[17] ?";

    private LateFailure() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.setProperty("clocks", "131500");
        Path scratch = Path.of(arguments[0]).toAbsolutePath();
        Subject given = Subject.in(Path.of(arguments[1]).toAbsolutePath());
        SourceFile source = TextFiles.read(given.files().get(0));
        Subject faulty = given.copiedTo(
                scratch, new SourceFile(source.path(), source.text().replace(RIGHT, WRONG)));
        Design design = VerilogReader.read(given.sources(), new Diagnostics(), Progress.NONE);
        List<String> ports = Stream.concat(design.inputs().stream(), design.outputs().stream())
                .map(Signal::name)
                .toList();
        if (!given.record(scratch.resolve("expected.vcd"), ports)
                || !faulty.record(scratch.resolve("run.vcd"), List.of())) {
            throw new IOException("Icarus Verilog cannot run picorv32");
        }

        WholeProcess sonde = WholeProcess.run(
                scratch,
                "env",
                "SONDE_JAVA_OPTIONS=-Xmx2g",
                Path.of(arguments[2]).toAbsolutePath().toString(),
                "diagnose",
                "picorv32.v",
                "--top",
                "picorv32",
                "--wave",
                "run.vcd",
                "--expect",
                "expected.vcd");
        sonde.output().lines().limit(12).forEach(System.out::println);
        System.out.printf(
                Locale.ROOT,
                "%nThe planted line is %d. The diagnosis took %.1f s and %d MB.%n",
                source.lineAt(source.text().indexOf(RIGHT)),
                sonde.seconds(),
                sonde.megabytes());
    }
}
