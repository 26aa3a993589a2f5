package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the manual to what the product does. */
class ManualTest {
    private static final Set<String> OUTPUT_OPTIONS = Set.of("-o", "--sva", "--checkers");

    /** {@code IdeCommandTest} starts the workbench, once the build has made it. */
    static Stream<String> commands() throws IOException {
        return (Files.readString(Invocation.ROOT.resolve("README.md"))
                        + Files.readString(Invocation.ROOT.resolve("docs/tutorial.md")))
                .lines()
                .filter(line -> line.startsWith("    ./sonde ") && !line.startsWith("    ./sonde ide"))
                .map(line -> line.replaceFirst("#.*", "").strip())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void runsEachCommandThatANewUserIsShown(String command, @TempDir Path folder) {
        String[] words = command.split(" +");
        List<Path> outputs = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            if (OUTPUT_OPTIONS.contains(words[i - 1])) {
                outputs.add(folder.resolve(words[i]));
                words[i] = folder.resolve(words[i]).toString();
            }
        }
        Invocation run = Invocation.of(Stream.of(words).skip(1).toArray());
        // The examples that have runs hold a bug.
        assertEquals(command.matches(".* (diagnose|report) .*") ? 1 : 0, run.status(), run.err());
        assertFalse(run.out().isBlank());
        outputs.forEach(output -> assertTrue(output.toFile().length() > 0, output.toString()));
    }

    static Stream<String> patterns() throws IOException {
        return Pattern.compile("`sonde ([^`]+)`")
                .matcher(Files.readString(Invocation.ROOT.resolve("README.md")))
                .results()
                .map(found -> found.group(1));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void runsEachCommandThatIsShownForOnesOwnDesign(String command, @TempDir Path scratch) throws Exception {
        Path folder = Files.createDirectory(scratch.resolve("work"));
        FailingRun.of(folder, "x + y", "x - y");
        String check = "always @(negedge clk) if (!rst && dut.sum !== a + dut.held) $display(\"ERROR\");\nendmodule";
        Files.writeString(folder.resolve("tb.v"), FailingRun.TEST_BENCH.replace("endmodule", check));
        Files.move(
                folder.resolve("dut.v"),
                Files.createDirectory(folder.resolve("rtl")).resolve("dut.v"));
        Files.writeString(Files.createDirectory(scratch.resolve("last-release")).resolve("dut.v"), FailingRun.GOOD);
        Invocation run = Invocation.of(Stream.of(command.replace("*", "dut").split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());
        assertTrue(run.out().matches("(?s).*Candidate fix at \\S*dut.v:29.*"), run.toString());
    }

    @Test
    void linksEveryPageFromTheReadmeAndNoneThatIsMissing() throws IOException {
        Path readme = Invocation.ROOT.resolve("README.md");
        try (Stream<Path> listed = Files.list(Invocation.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(readme), listed.filter(Files::isRegularFile))
                    .toList()) {
                assertTrue(
                        page == readme || Files.readString(readme).contains("(docs/" + page.getFileName() + ")"),
                        page.toString());
                Pattern.compile("]\\(([\\w./-]+\\.(?:md|png|svg))[)#]")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertTrue(
                                Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1)));
            }
        }
    }
}
