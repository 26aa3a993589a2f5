package org.sonde.diagram;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;

/** The files that a diagram can be saved as. */
public enum PictureFormat {
    SVG,
    PNG,
    DOT;

    public String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    public static Optional<PictureFormat> of(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension()))
                .findFirst();
    }

    /** Replaces the file whole or not at all. The layout is repeatable, so the picture is the one that a canvas shows. */
    public void save(Sketch sketch, Path file, Progress progress) {
        switch (this) {
            case SVG -> AtomicFiles.write(file, SvgWriter.write(SceneLayout.of(sketch, progress)));
            case PNG -> AtomicFiles.write(file, png(SceneLayout.of(sketch, progress), file));
            case DOT -> AtomicFiles.write(file, DotWriter.write(sketch));
        }
    }

    private static byte[] png(Scene scene, Path file) {
        try {
            return PngWriter.write(scene);
        } catch (IOException e) {
            throw Problem.UNWRITABLE_FILE.in(file, 0, e.getMessage()).refusal();
        } catch (LinkageError | InternalError e) {
            throw Problem.UNWRITABLE_FILE
                    .in(file, 0, "this Java has no fonts or no graphics library; write SVG instead")
                    .refusal();
        }
    }
}
