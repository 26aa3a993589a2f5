package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compiles a test bench with Verilator 5, which knows classes. */
final class Verilator implements InstalledSimulator {
    private static final Pattern ERROR = Pattern.compile("^%Error|\\berror\\b|\\*\\*\\*");

    /** In place of that of {@code --binary}, which neither records nor stops at a time, and aborts at an error. */
    private static final String MAIN = """
            #include <cmath>
            #include <cstdio>
            #include <cstdlib>
            #include "Vbench.h"
            #include "verilated.h"
            #include "verilated_vcd_c.h"

            // Arguments: the waveform, the count and the exponent of the last time ("own" for the bench's unit).
            int main(int argc, char** argv) {
                setvbuf(stdout, nullptr, _IOLBF, 0);
                VerilatedContext context;
                context.commandArgs(argc, argv);
                context.traceEverOn(true);
                context.fatalOnError(false);
                Vbench bench(&context);
                VerilatedVcdC wave;
                bench.trace(&wave, 99);
                wave.open(argv[1]);
                int unit = argv[3][0] == 'o' ? context.timeunit() : atoi(argv[3]);
                double last = atof(argv[2]) * pow(10, unit - context.timeprecision());
                while (!context.gotFinish() && context.time() <= last + 0.5) {
                    bench.eval();
                    wave.dump(context.time());
                    if (!bench.eventsPending()) break;
                    context.time(bench.nextTimeSlot());
                }
                bench.final();
                wave.close();
                return 0;
            }

            // $stop ends a run as it does in other simulators. A failed assertion has printed its own message.
            void vl_stop(const char*, int, const char*) { Verilated::threadContextp()->gotFinish(true); }
            """;

    private final VerilogBench sources;
    private final Simulated files;
    private final BenchTools tools;

    Verilator(VerilogBench sources, Simulated files, BenchTools tools) {
        this.sources = sources;
        this.files = files;
        this.tools = tools;
    }

    @Override
    public Optional<List<String>> compile(Path folder, List<String> said) throws IOException {
        if (sources.roots().size() > 1) {
            said.add("it takes one top module, and the bench has " + String.join(" and ", sources.roots()));
            return Optional.empty();
        }
        Path built = files.folder().resolve("verilated");
        List<String> command = new ArrayList<>(
                List.of(("verilator --cc --exe --build -j 2 --timing --assert --trace --trace-max-array 4096 --no-MMD"
                                + " --relative-includes -Wno-fatal -Wno-lint -Wno-style -CFLAGS -DVL_USER_STOP"
                                + " --prefix Vbench")
                        .split(" ")));
        command.addAll(List.of(
                "--Mdir", built.toString(), "--top-module", sources.roots().get(0)));
        command.addAll(sources.arguments());
        command.add(sources.write("main.cpp", MAIN));
        List<String> messages = new ArrayList<>();
        if (!tools.compile(command, folder, messages::add)) {
            List<String> errors = messages.stream().filter(ERROR.asPredicate()).toList();
            said.addAll(errors.isEmpty() ? messages : errors);
            return Optional.empty();
        }
        Optional<Until> until = sources.until();
        return Optional.of(Stream.concat(
                        Stream.of(
                                built.resolve("Vbench").toString(),
                                files.wave().toString(),
                                until.map(time -> String.valueOf(time.count())).orElse("inf"),
                                until.filter(time -> time.unit() != null)
                                        .map(time -> String.valueOf(time.exponent()))
                                        .orElse("own")),
                        sources.bench.plusArguments().stream())
                .toList());
    }
}
