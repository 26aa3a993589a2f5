package org.sonde.cli.verb;

import java.nio.file.Path;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import picocli.CommandLine.Option;

/** The option that saves a verb's result as a model, for a verb to take as a mixin. */
public final class ModelOutput {
    @Writes(OutputKind.MODEL)
    @Option(names = "-o", paramLabel = "FILE.xmi", description = "Save the result as XMI.")
    public Path file;

    public void save(Report report) {
        if (file != null) {
            ModelFiles.save(report, file);
        }
    }
}
