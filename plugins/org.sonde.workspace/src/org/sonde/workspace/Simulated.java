package org.sonde.workspace;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What a test bench left in its temporary folder.
 *
 * @param complaint the first line in which the bench or the simulator reported a failure, or null
 */
public record Simulated(Path folder, String complaint) {
    public Path wave() {
        return folder.resolve("testbench.vcd");
    }

    public Path log() {
        return folder.resolve("testbench.log");
    }

    public void delete() {
        File[] files = folder.toFile().listFiles();
        Stream.ofNullable(files).flatMap(Arrays::stream).forEach(File::delete);
        folder.toFile().delete();
    }
}
