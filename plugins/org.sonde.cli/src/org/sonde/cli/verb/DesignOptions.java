package org.sonde.cli.verb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.OutputGuard;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a design, for a verb to take as a mixin. */
public final class DesignOptions {
    @Parameters(paramLabel = "DESIGN", description = "Source files, a folder, or a project file (sonde.json).")
    public List<String> words = new ArrayList<>();

    @Option(names = "--top", paramLabel = "MODULE", description = "The top module, when there are several candidates.")
    String top;

    @Option(names = "-I", paramLabel = "FOLDER", description = "Look for include files here.")
    List<Path> includeFolders = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME[=TEXT]", description = "Define a macro.")
    List<String> defines = new ArrayList<>();

    @Option(names = "-P", paramLabel = "NAME=VALUE", description = "Set a parameter of the top module.")
    public List<String> parameters = new ArrayList<>();

    @Option(names = "-f", paramLabel = "LIST", description = "Read files and options from a simulator's file list.")
    public List<Path> fileLists = new ArrayList<>();

    @Option(names = "-y", paramLabel = "LIBRARY", description = "Look for missing modules in this folder or file.")
    List<Path> libraries = new ArrayList<>();

    /** Whether the user named a design, for a verb that can also work without one. */
    public boolean isGiven() {
        return !words.isEmpty() || !fileLists.isEmpty();
    }

    public Project open(Diagnostics diagnostics) {
        Project project = Project.open(arguments(), diagnostics);
        Stream<Path> recordings =
                project.runs().stream().flatMap(run -> Stream.of(run.wave(), run.expect(), run.log()));
        OutputGuard.protect(Stream.concat(project.sources().files().stream(), recordings)
                .filter(Objects::nonNull)
                .toList());
        return project;
    }

    /** A bench may hold all that it needs, so with one the design may be left out. */
    public Project openFor(TestOptions tests, Diagnostics diagnostics) {
        return tests.definesTest() && !isGiven() ? Project.withoutDesign(arguments(), diagnostics) : open(diagnostics);
    }

    private DesignArguments arguments() {
        return new DesignArguments(words, fileLists, top, includeFolders, defines, parameters, libraries);
    }
}
