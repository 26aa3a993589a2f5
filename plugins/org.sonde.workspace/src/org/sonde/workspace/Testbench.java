package org.sonde.workspace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.core.text.Sources;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.tests.TestCase;

/**
 * A user's test bench, for an installed simulator to run.
 *
 * @param folder where it looks for its data
 * @param limit for compiling and simulating together
 */
public record Testbench(TestCase.Bench setup, Path folder, Patterns patterns, Duration limit) {
    public static final Duration DEFAULT_LIMIT = Duration.ofMinutes(5);

    public Testbench(List<Path> files, List<String> arguments, Path folder, Duration limit) {
        this(new TestCase.Bench(files, null, arguments, Map.of(), null, null), folder, Patterns.NONE, limit);
    }

    /** The system property {@code sonde.timeLimit}, in seconds, if it is set. */
    public static Duration limitOr(Duration usual) {
        return Duration.ofSeconds(Long.getLong("sonde.timeLimit", usual.toSeconds()));
    }

    /** Its sources, without the design's. */
    public List<Path> files() {
        return setup.files();
    }

    List<String> plusArguments() {
        return setup.arguments().stream()
                .map(argument -> argument.startsWith("+") ? argument : "+" + argument)
                .toList();
    }

    /** The project without this bench, which a folder of sources may well hold. */
    public Project designOf(Project project) {
        Set<Path> own = files().stream().map(SourceFinder::identity).collect(Collectors.toSet());
        Sources all = project.sources();
        return ProjectCopies.withSources(
                project,
                all.withFiles(all.files().stream()
                        .filter(file -> !own.contains(SourceFinder.identity(file)))
                        .toList()));
    }
}
