package org.sonde.install.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's command for the workbench, in a scratch checkout whose Maven only unpacks the archive that this build made. */
class IdeCommandTest {
    private static final Path ROOT = Path.of(System.getProperty("sonde.root"));
    private static final String COMMAND = "./sonde ide examples/fifo";
    private static final long PATIENCE_SECONDS = 180;
    private static final String CHECKOUT = """
            mkdir -p plugins features examples releng/org.sonde.archive releng/org.sonde.product/target/products
            cp -p "$ROOT/sonde" "$ROOT/pom.xml" .
            cp -R "$ROOT/releng/org.sonde.archive/lib" releng/org.sonde.archive
            cp -R "$ROOT/examples/fifo" examples
            rm -f examples/fifo/.project
            cat >mvnw <<'END'
            #!/bin/sh
            products=releng/org.sonde.product/target/products
            exec tar -xzf "$ROOT/$products/sonde-workbench-linux.gtk.$(uname -m).tar.gz" -C $products
            END
            chmod +x mvnw
            """;

    @Test
    void opensTheExampleInThePackedWorkbench(@TempDir Path scratch) throws Exception {
        for (String page : List.of("README.md", "docs/tutorial.md")) {
            assertEquals(
                    List.of(COMMAND),
                    Files.readAllLines(ROOT.resolve(page)).stream()
                            .filter(line -> line.startsWith("    ./sonde ide"))
                            .map(line -> line.replaceFirst("#.*", "").strip())
                            .toList());
        }
        Path checkout = Files.createDirectory(scratch.resolve("my checkout"));
        Path output = scratch.resolve("output");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", CHECKOUT + "exec " + COMMAND)
                .directory(checkout.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("ROOT", ROOT.toString());
        builder.environment()
                .put("SONDE_WORKSPACE", scratch.resolve("workspace").toString());
        java.lang.Process workbench = builder.start();
        try {
            Path description = checkout.resolve("examples/fifo/.project");
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
            while (!Files.exists(description) || !Files.readString(description).contains("org.sonde.ui.nature")) {
                assertFalse(workbench.waitFor(100, TimeUnit.MILLISECONDS), Files.readString(output));
                assertTrue(System.nanoTime() < deadline, Files.readString(output));
            }
            assertFalse(workbench.waitFor(5, TimeUnit.SECONDS), Files.readString(output));
            Path log = scratch.resolve("workspace/.metadata/.log");
            String logged = Files.exists(log) ? Files.readString(log) : "";
            assertFalse(logged.matches("(?s).*!ENTRY \\S+ 4 .*"), logged);
        } finally {
            workbench.destroyForcibly().waitFor();
        }
    }
}
