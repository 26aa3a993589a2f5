package org.sonde.workspace.tests;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.simulation.bench.Patterns;

/**
 * One of a project's tests: a bench to simulate, or a command.
 *
 * @param top the design's module in this test; null to take it from the bench's instance, or else from the project
 * @param folder where it runs
 * @param bench null for a command
 * @param command null for a bench
 */
public record TestCase(String name, String top, Path folder, Patterns patterns, Bench bench, Command command) {
    /**
     * @param files its sources, without the design's
     * @param top the bench's own top; null to infer it
     * @param arguments such as {@code +seed=3}; in VHDL they set generics
     * @param defines macros, beside the project's
     * @param until a time such as {@code 2us} at which to stop, or null
     * @param simulator "sonde", "icarus", "verilator" or "ghdl"; null for Sonde's own wherever it can run the bench
     */
    public record Bench(
            List<Path> files,
            String top,
            List<String> arguments,
            Map<String, String> defines,
            String until,
            String simulator) {
        /** Each replaces the bench's own argument of the same name. */
        public Bench withArguments(List<String> given) {
            Stream<String> kept = arguments.stream()
                    .filter(own -> given.stream().map(Bench::nameOf).noneMatch(nameOf(own)::equals));
            return new Bench(files, top, Stream.concat(given.stream(), kept).toList(), defines, until, simulator);
        }

        private static String nameOf(String argument) {
            return argument.replaceFirst("^\\+", "").split("=", 2)[0];
        }

        public Bench withFiles(List<Path> others) {
            return new Bench(others, top, arguments, defines, until, simulator);
        }
    }

    /**
     * A program that runs the test in another flow. Each path is null unless the program writes that file.
     *
     * @param words the program and its arguments
     * @param log null to take what the program prints
     * @param scope the design's instance in the waveform, or null to find it
     */
    public record Command(List<String> words, Path wave, Path log, Path junit, String scope) {}

    public TestCase withBench(Bench other) {
        return new TestCase(name, top, folder, patterns, other, command);
    }
}
