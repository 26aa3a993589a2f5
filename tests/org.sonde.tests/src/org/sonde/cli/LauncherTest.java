package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a scratch checkout whose Maven and Java only say how they were called. */
class LauncherTest {
    @TempDir
    Path scratch;

    private Path checkout;
    private Path link;

    @BeforeEach
    void createCheckout() throws IOException {
        checkout = scratch.resolve("my checkout");
        for (String file : List.of(
                "pom.xml",
                "plugins/a/src/A.java",
                "releng/org.sonde.target/t",
                "releng/org.sonde.commandline/target/sonde.jar")) {
            write(checkout.resolve(file), "");
        }
        for (String script : List.of("sonde", "releng/org.sonde.archive/lib/java.sh")) {
            write(checkout.resolve(script), Files.readString(Invocation.ROOT.resolve(script)));
        }
        write(checkout.resolve("mvnw"), "#!/bin/sh\necho noise; echo built >>builds; sleep 0.2\n");
        write(
                scratch.resolve("jdk/bin/java"),
                "#!/bin/sh\n[ \"$1\" != -version ] || echo 'openjdk version \"17.0.1\"'\nprintf '%s\\n' \"$PWD\" \"$@\"\n");
        link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("my checkout/sonde"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    }

    private java.lang.Process start() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(link.toString(), "analyze", "a b.v", "*").directory(scratch.toFile());
        builder.environment().put("JAVA_HOME", scratch.resolve("jdk").toString());
        builder.environment().put("SONDE_JAVA_OPTIONS", "-Xmx1g -Da=b");
        return builder.start();
    }

    private static Invocation finish(java.lang.Process process) throws IOException, InterruptedException {
        try (InputStream out = process.getInputStream();
                InputStream err = process.getErrorStream()) {
            assertTrue(process.waitFor(60, TimeUnit.SECONDS));
            return new Invocation(
                    process.exitValue(),
                    new String(out.readAllBytes(), StandardCharsets.UTF_8),
                    new String(err.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    @Test
    void buildsOnceAndAgainWhenASourceChanges() throws Exception {
        for (java.lang.Process process : List.of(start(), start())) {
            Invocation run = finish(process);
            assertTrue(run.out().startsWith(scratch.toRealPath() + "\n"), run.toString());
            assertTrue(
                    run.out().contains("\n-Xmx1g\n-Da=b\n") && run.out().endsWith("Main\nanalyze\na b.v\n*\n"),
                    run.out());
        }
        assertEquals("", finish(start()).err());
        assertEquals(1, builds());
        write(checkout.resolve("plugins/a/src/A.java"), "changed");
        finish(start());
        Files.delete(checkout.resolve("plugins/a/src/A.java"));
        finish(start());
        assertEquals(3, builds());
    }

    @Test
    void takesOverTheLockOfABuildThatDied() throws Exception {
        Files.createSymbolicLink(
                Files.createDirectory(checkout.resolve(".build")).resolve("lock"), Path.of("99999999"));
        assertEquals(0, finish(start()).status());
    }

    @Test
    void aFailedBuildIsReportedAndTriedAgain() throws Exception {
        write(checkout.resolve("mvnw"), "#!/bin/sh\necho built >>builds; echo the cause; exit 1\n");
        Invocation run = finish(start());
        assertEquals(2, run.status());
        assertEquals("", run.out());
        assertTrue(run.err().contains("the cause"), run.err());
        finish(start());
        assertEquals(2, builds());
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG=C", "LANG=xx_YY.UTF-8", "LC_ALL=xx_YY.UTF-8", "LC_TIME=xx_YY.UTF-8"})
    void replacesALocaleInWhichJavaCannotOpenEveryFile(String setting) throws Exception {
        String script = ". releng/org.sonde.archive/lib/java.sh; echo \"$LC_ALL\"";
        ProcessBuilder builder = new ProcessBuilder("env", setting, "sh", "-c", script).directory(checkout.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        builder.environment().put("LANG", "C.UTF-8");
        builder.environment().put("JAVA_HOME", scratch.resolve("jdk").toString());
        assertEquals("C.UTF-8\n", finish(builder.start()).out());
    }

    @Test
    void saysWhenJavaIsTooOld() throws Exception {
        write(scratch.resolve("jdk/release"), "JAVA_VERSION=\"11.0.2\"\n");
        Invocation run = finish(start());
        assertEquals(2, run.status());
        assertTrue(run.err().contains("older than Java 17"), run.err());
    }

    @Test
    void saysWhenJavaIsMissing() throws Exception {
        Files.delete(scratch.resolve("jdk/bin/java"));
        Invocation run = finish(start());
        assertEquals(2, run.status());
        assertTrue(run.err().contains("cannot find Java"), run.err());
    }
}
