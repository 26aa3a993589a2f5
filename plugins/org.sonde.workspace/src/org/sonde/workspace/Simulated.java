package org.sonde.workspace;

import java.nio.file.Path;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.simulation.bench.Patterns;

/**
 * What a test left in its temporary folder.
 *
 * @param simulator what ran it
 */
public record Simulated(TemporaryFolder scratch, String simulator, Transcript transcript) {
    @SuppressWarnings("resource") // Deleting closes it.
    static Simulated create(String simulator, Patterns patterns) {
        return new Simulated(TemporaryFolder.create(), simulator, new Transcript(patterns));
    }

    public Path folder() {
        return scratch.path();
    }

    public Path wave() {
        return folder().resolve("testbench.vcd");
    }

    public Path log() {
        return folder().resolve("testbench.log");
    }

    /** The first line in which the bench or the simulator reported a failure, or null. */
    public String complaint() {
        return transcript.complaint();
    }

    public void delete() {
        scratch.close();
    }
}
