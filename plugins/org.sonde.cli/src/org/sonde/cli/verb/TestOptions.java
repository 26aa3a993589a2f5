package org.sonde.cli.verb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.Project;
import org.sonde.workspace.TestSettings;
import org.sonde.workspace.tests.TestCase;
import picocli.CommandLine.Option;

/** The options that define a test or choose among the project's, for a verb to take as a mixin. */
public final class TestOptions {
    private static final Path WORKING_FOLDER = Path.of("");
    private static final int MAX_NAMES_SHOWN = 20;

    @Option(
            names = "--testbench",
            paramLabel = "FILE",
            description = "A test bench, in place of the project's tests. Repeat it for a bench of several files.")
    public List<Path> files = new ArrayList<>();

    @Option(
            names = "--test",
            paramLabel = "NAME",
            description = "Only this test of the project. Repeat it for several.")
    List<String> names = new ArrayList<>();

    @Option(names = "--until", paramLabel = "TIME", description = "Stop a bench that never ends, as in 2us.")
    String until;

    @Option(
            names = "--plusarg",
            paramLabel = "NAME[=VALUE]",
            description = "An argument for the bench; in VHDL it sets a generic.")
    List<String> plusArguments = new ArrayList<>();

    @Option(names = "--bench-top", paramLabel = "MODULE", description = "The bench's own top, when it has several.")
    String benchTop;

    @Option(
            names = "--simulator",
            paramLabel = "NAME",
            description =
                    "sonde, icarus, verilator or ghdl. The default is Sonde's own, wherever it can run the bench.")
    String simulator;

    @Option(names = "--fail-pattern", paramLabel = "REGEX", description = "A printed line that shows a failure.")
    String failPattern;

    @Option(names = "--pass-pattern", paramLabel = "REGEX", description = "A line that a good run must print.")
    String passPattern;

    @Option(names = "--command", paramLabel = "COMMAND", description = "A test in another flow, such as 'make sim'.")
    String command;

    @Option(names = "--junit", paramLabel = "FILE", description = "The JUnit XML that --command writes.")
    Path junit;

    /** Whether the user gave any of these options. */
    public boolean isGiven() {
        return namesTests()
                || setsUpBench()
                || Stream.of(failPattern, passPattern, junit).anyMatch(Objects::nonNull);
    }

    /** Whether the options give a test of their own, which takes the place of the project's. */
    public boolean definesTest() {
        return !files.isEmpty() || hasCommand();
    }

    /** Whether the user said which tests to take. */
    public boolean namesTests() {
        return definesTest() || !names.isEmpty();
    }

    public boolean hasCommand() {
        return command != null;
    }

    private boolean setsUpBench() {
        return !plusArguments.isEmpty() || Stream.of(until, benchTop, simulator).anyMatch(Objects::nonNull);
    }

    /** For a verb that has no options for what a command writes. */
    public List<TestCase> of(Project project, Diagnostics diagnostics) {
        return of(project, null, null, null, diagnostics);
    }

    /**
     * The test that the options define, or else the project's, with the options' settings over their own. It refuses
     * when there is none. The waveform, the log and the scope are those of {@code --command}, and each may be null.
     */
    public List<TestCase> of(Project project, Path wave, Path log, String scope, Diagnostics diagnostics) {
        Usage.require(files.isEmpty() || command == null, "give either --testbench or --command");
        Usage.require(
                names.isEmpty() || !definesTest(),
                "--test chooses among the project's tests, so it takes no --testbench or --command");
        Usage.require(junit == null || command != null, "--junit names what --command writes, so it needs --command");
        List<TestCase> tests = command != null
                ? List.of(commandTest(wave, log, scope))
                : files.isEmpty() ? chosen(project) : List.of(benchTest(project));
        Usage.require(
                !setsUpBench() || tests.stream().anyMatch(test -> test.bench() != null),
                "--until, --plusarg, --bench-top and --simulator are for a bench, not for a command");
        Usage.require(benchTop == null || tests.size() == 1, "--bench-top is for one bench; choose it with --test");
        return tests.stream().map(this::withOptions).toList();
    }

    private TestCase commandTest(Path wave, Path log, String scope) {
        Usage.require(!command.isBlank(), "--command must not be empty");
        TestCase.Command program = new TestCase.Command(TestSettings.commandWords(command), wave, log, junit, scope);
        return new TestCase(command.strip(), null, WORKING_FOLDER, Patterns.NONE, null, program);
    }

    private TestCase benchTest(Project project) {
        for (Path file : files) {
            if (Files.notExists(file)) {
                throw Problem.FILE_NOT_FOUND.in(file, 0).refusal();
            }
        }
        return project.benchOf(files, WORKING_FOLDER);
    }

    private List<TestCase> chosen(Project project) {
        List<TestCase> all = project.tests();
        Usage.require(
                !all.isEmpty(),
                "no test bench was found; name one with --testbench, or list 'tests' in " + Project.FILE_NAME);
        for (String name : names) {
            if (all.stream().noneMatch(test -> test.name().equals(name))) {
                throw usage("there is no test '" + name + "'; the project has "
                        + all.stream()
                                .limit(MAX_NAMES_SHOWN)
                                .map(TestCase::name)
                                .collect(Collectors.joining(", "))
                        + (all.size() > MAX_NAMES_SHOWN ? " and more" : ""));
            }
        }
        return all.stream()
                .filter(test -> names.isEmpty() || names.contains(test.name()))
                .toList();
    }

    private TestCase withOptions(TestCase test) {
        Patterns patterns = new Patterns(
                pattern(failPattern, test.patterns().fail()),
                pattern(passPattern, test.patterns().pass()));
        TestCase.Bench bench = test.bench() == null ? null : withOptions(test.bench());
        return new TestCase(test.name(), test.top(), test.folder(), patterns, bench, test.command());
    }

    private TestCase.Bench withOptions(TestCase.Bench bench) {
        List<String> given = plusArguments.stream()
                .map(argument -> argument.startsWith("+") ? argument : "+" + argument)
                .toList();
        return new TestCase.Bench(
                bench.files(),
                benchTop != null ? benchTop : bench.top(),
                bench.withArguments(given).arguments(),
                bench.defines(),
                until != null ? until : bench.until(),
                simulator != null ? TestSettings.simulator(simulator, TestOptions::usage) : bench.simulator());
    }

    private static Pattern pattern(String given, Pattern own) {
        return given != null ? TestSettings.pattern(given, TestOptions::usage) : own;
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
