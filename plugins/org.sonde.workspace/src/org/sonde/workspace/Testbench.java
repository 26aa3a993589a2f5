package org.sonde.workspace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;

/**
 * A user's test bench, for {@link Icarus} or {@link Ghdl} to run.
 *
 * @param files its sources, without the design's
 * @param plusArguments such as {@code +seed=3}; in VHDL they set generics
 * @param folder where it runs, and so looks for its data
 * @param limit for compiling and simulating together
 */
public record Testbench(List<Path> files, List<String> plusArguments, Path folder, Duration limit) {
    public static final Duration DEFAULT_LIMIT = Duration.ofMinutes(5);

    /** The project without this bench, which a folder of sources may well hold. */
    public Project designOf(Project project) {
        Set<Path> own = files.stream().map(SourceFinder::identity).collect(Collectors.toSet());
        Sources all = project.sources();
        return new Project(
                all.withFiles(all.files().stream()
                        .filter(file -> !own.contains(SourceFinder.identity(file)))
                        .toList()),
                project.thresholds(),
                project.runs());
    }

    /** The bench's modules that none of its others instantiates. Its errors are for the simulator to report. */
    List<String> roots(Sources design, Progress progress) {
        Diagnostics ignored = new Diagnostics();
        FileFinder finder = new FileFinder(design);
        Preprocessor preprocessor = new Preprocessor(finder, design.defines(), ignored, progress);
        design.files().forEach(file -> preprocessor.expand(finder.load(file)));
        Library library = new Library(ignored, progress);
        files.forEach(file -> library.add(preprocessor.expand(finder.load(file))));
        List<String> roots = Definition.roots(library.definitions().values()).stream()
                .filter(module -> !module.isPrimitive())
                .map(Definition::name)
                .toList();
        if (roots.isEmpty()) {
            throw Problem.USAGE
                    .in(files.get(0), 0, "this test bench has no top module")
                    .refusal();
        }
        return roots;
    }
}
