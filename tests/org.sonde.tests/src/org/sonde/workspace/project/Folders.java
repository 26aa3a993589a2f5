package org.sonde.workspace.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;

/** Small projects on disk, and what Sonde makes of them. */
final class Folders {
    /** An opened and elaborated project. */
    record Opened(Path folder, Project project, Design design, List<Diagnostic> diagnostics) {
        List<String> files() {
            return project.sources().files().stream()
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .toList();
        }

        List<String> codes() {
            return diagnostics.stream().map(one -> one.problem().code()).toList();
        }
    }

    private Folders() {}

    /** @param files each name, and then its text */
    static void write(Path folder, String... files) {
        try {
            for (int i = 0; i < files.length; i += 2) {
                Files.createDirectories(folder.resolve(files[i]).getParent());
                Files.writeString(folder.resolve(files[i]), files[i + 1]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A module with one input and one output, and an instance of each child. */
    static String module(String name, String... children) {
        StringBuilder text = new StringBuilder("module " + name + "(input a, output y);\n  assign y = !a;\n");
        for (int i = 0; i < children.length; i++) {
            text.append("  " + children[i] + " u" + i + "(.a(a), .y());\n");
        }
        return text + "endmodule\n";
    }

    static Opened open(Path folder) {
        return open(folder, "", null);
    }

    static Opened open(Path folder, String name, String top, String... parameters) {
        return open(
                folder,
                new DesignArguments(
                        List.of(folder.resolve(name).toString()),
                        List.of(),
                        top,
                        List.of(),
                        List.of(),
                        Stream.of(parameters).toList()));
    }

    static Opened open(Path folder, DesignArguments arguments) {
        Diagnostics diagnostics = new Diagnostics();
        Project project = Project.open(arguments, diagnostics);
        Design design = DeepStack.call(() -> project.elaborate(diagnostics, Progress.NONE));
        return new Opened(folder, project, design, diagnostics.all());
    }
}
