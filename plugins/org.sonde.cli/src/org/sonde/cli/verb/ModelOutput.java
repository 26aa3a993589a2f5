package org.sonde.cli.verb;

import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.core.diagnostics.Problem;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import picocli.CommandLine.Option;

/** The option that saves a verb's result as a model, for a verb to take as a mixin. */
public final class ModelOutput {
    @Option(names = "-o", paramLabel = "FILE.xmi", description = "Save the result as XMI.")
    public Path file;

    /** A slip such as "-o *.v" must not cost a source file. */
    public void check() {
        if (file != null && Files.isRegularFile(file) && !file.toString().endsWith(".xmi")) {
            throw Problem.UNWRITABLE_FILE
                    .in(file, 0, "it exists, and only an .xmi file is replaced")
                    .refusal();
        }
    }

    public void save(Report report) {
        if (file != null) {
            ModelFiles.save(report, file);
        }
    }
}
