package org.sonde.cli.verb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import picocli.CommandLine.Option;

/** The options that name recorded runs, for a verb to take as a mixin. */
public final class RunOptions {
    @Option(
            names = "--wave",
            paramLabel = "FILE",
            description = "A recorded run, as VCD, gzipped VCD or FST. The default is the project's runs.")
    public List<Path> waves = new ArrayList<>();

    @Option(
            names = "--scope",
            paramLabel = "PATH",
            description = "The design's instance in the waveform, when it cannot be found.")
    public String scope;

    @Option(
            names = "--wrong",
            paramLabel = "SIGNAL@TIME[=RIGHT]",
            description = "A value that was wrong in the run, as in count@45ns=7. Repeat it for more.")
    public List<String> wrong = new ArrayList<>();

    /** The run with what the user says was wrong in it. */
    public Run withWrong(Run run) {
        return run.withHints(run.hints().withWrong(wrong));
    }

    /** @param expected none, or one for each waveform */
    public List<Run> of(Project project, List<Path> expected) {
        List<Run> runs = waves.isEmpty()
                ? project.runs()
                : waves.stream().map(wave -> new Run(wave, null, null)).toList();
        if (runs.isEmpty()) {
            throw Problem.USAGE
                    .nowhere("name a waveform with --wave, or list 'runs' in " + Project.FILE_NAME)
                    .refusal();
        }
        if (!expected.isEmpty() && expected.size() != runs.size()) {
            throw Problem.USAGE
                    .nowhere("give one --expect for each waveform; there "
                            + (runs.size() == 1 ? "is 1" : "are " + runs.size()))
                    .refusal();
        }
        if (!wrong.isEmpty() && runs.size() > 1) {
            throw Problem.USAGE
                    .nowhere("--wrong speaks of one run; name its waveform with --wave")
                    .refusal();
        }
        return IntStream.range(0, runs.size())
                .mapToObj(i -> new Run(
                        runs.get(i).wave(),
                        !expected.isEmpty()
                                ? expected.get(i)
                                : wrong.isEmpty() ? runs.get(i).expect() : null,
                        scope != null ? scope : runs.get(i).scope()))
                .map(this::withWrong)
                .toList();
    }
}
