package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;

/** Damages a sample file in seeded ways, and runs a command on each result. */
final class MutatedSamples {
    private static final String STRAY = "019xX-.,;:()#!&|=\" \n\t⇑é";

    private MutatedSamples() {}

    /** The file is the command's last argument. */
    static void check(Path folder, Path sample, Object... command) throws IOException {
        Path file = folder.resolve("mutated-" + sample.getFileName());
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed * 7919L);
            StringBuilder text = new StringBuilder(Files.readString(sample));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        String.valueOf(STRAY.charAt(random.nextInt(STRAY.length())))
                                .repeat(random.nextInt(4) * random.nextInt(4)));
            }
            Files.writeString(file, text);
            Invocation run = Invocation.of(
                    Stream.concat(Stream.of(command), Stream.of(file)).toArray());
            assertFalse(run.err().contains("[internal]"), run.err() + text);
        }
    }
}
