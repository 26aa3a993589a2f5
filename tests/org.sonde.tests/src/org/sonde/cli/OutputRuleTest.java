package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.cli.verb.Writes;
import picocli.CommandLine;

/** No command loses a user's file. In the commands here, a word with a dot is a file, and the last is the output. */
@Timeout(300)
class OutputRuleTest {
    private static final String DESIGN = "module inv(input a, output y); assign y = ~a; endmodule\n";
    private static final String MINE = "time,y\n10,1\n";

    @TempDir
    Path folder;

    private Path design;

    @BeforeEach
    void writeInputs() throws IOException {
        design = write("inv.v", DESIGN);
        write("n.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private Invocation run(String command) {
        return Invocation.of(Stream.of(command.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());
    }

    private static String outputOf(String command) {
        return command.substring(command.lastIndexOf(' ') + 1);
    }

    private void assertRefused(String reason, String command) {
        Invocation run = run(command);
        assertEquals(2, run.status(), command);
        assertTrue(run.err().contains(reason), run.err());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "report inv.v -o r.html",
                "report inv.v -o r.csv",
                "analyze inv.v -o r.xmi",
                "diagnose inv.v -o r.xmi",
                "graph inv.v -o r.svg",
                "fsm inv.v -o r.svg",
                "suggest inv.v --sva r.sv",
                "test inv.v --junit-out r.xml",
                "faultsim inv.v --random 4 --curve r.csv",
                "atpg inv.v --stil r.stil",
                "dft scan inv.v -o r.v",
                "dft activate inv.v --testbench r.v",
                "function test inv.v --library r.csv",
                "memory bist inv.v -o r.v",
                "memory repair inv.v -o r.svg"
            })
    void writesNoInputAndNoReadOnlyFile(String command) throws IOException {
        Path output = Files.createSymbolicLink(folder.resolve(outputOf(command)), design);
        assertRefused("it is an input of this run", command);
        Files.delete(output);
        Files.createLink(output, design);
        assertRefused("it is an input of this run", command);
        assertEquals(DESIGN, read("inv.v"));

        Files.delete(output);
        Files.createSymbolicLink(output, write("notes.txt", MINE));
        assertRefused("another kind of file", command);
        Files.delete(output);
        Files.setPosixFilePermissions(Files.createFile(output), PosixFilePermissions.fromString("r--r--r--"));
        assertRefused("it is read-only", command);
    }

    @Test
    void knowsInputsThatTheCommandLineDoesNotName() throws IOException {
        Files.createLink(folder.resolve("r.html"), write("defs.vh", "`define A 1\n"));
        write("top.v", "`include \"defs.vh\"\n" + DESIGN);
        assertRefused("it is an input of this run", "report top.v -o first.sarif -o r.html");
        assertFalse(Files.exists(folder.resolve("first.sarif")));

        write("good.csv", MINE);
        write("sonde.json", "{\"sources\": [\"inv.v\"], \"runs\": [{\"wave\": \"a.vcd\", \"expect\": \"good.csv\"}]}");
        assertRefused("it is an input of this run", "report sonde.json -o good.csv");
        assertRefused("it is an input of this run", "faultsim sonde.json --random 4 -o good.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "faultsim n.bench --random 4 -o mine.csv",
                "faultsim n.bench --random 4 --curve mine.csv",
                "faultsim n.bench --random 4 --save mine.txt",
                "atpg n.bench -o mine.pat",
                "function test 0110 -o mine.pat",
                "memory run MATS --depth 4 -o mine.csv",
                "report inv.v -o mine.csv"
            })
    void keepsABackupOfWhatItDidNotWrite(String command) throws IOException {
        String name = outputOf(command);
        write(name, MINE);
        Invocation first = run(command);
        assertEquals(0, first.status(), first.err());
        assertTrue(first.err().contains(name + ".bak' [backup-kept]"), first.err());
        assertNotEquals(MINE, read(name));
        assertFalse(run(command).err().contains("backup-kept"));

        write(name, "01\n10\n");
        run(command);
        assertEquals(MINE, read(name + ".bak"));
        assertEquals("01\n10\n", read(name + ".bak2"));
    }

    @Test
    void replacesItsOwnTableAndKeepsLinksAndPermissions() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("f.csv"));
        run("faultsim n.bench --random 1 -o latest.csv");
        String first = read("f.csv");
        Path table = Files.setPosixFilePermissions(link.toRealPath(), PosixFilePermissions.fromString("rw-------"));
        assertEquals("", run("faultsim n.bench --random 64 -o f.csv").err());
        assertNotEquals(first, read("latest.csv"));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(table)));
        assertRefused("two options name it", "faultsim n.bench --random 4 -o f.csv --curve latest.csv");
    }

    @Test
    void everyOptionThatWritesIsUnderTheRule() {
        List<String> unmarked = new ArrayList<>();
        Verbs.ALL.forEach(verb -> findUnmarked(new CommandLine(verb), unmarked));
        assertEquals(List.of(), unmarked);
    }

    private static void findUnmarked(CommandLine command, List<String> unmarked) {
        command.getSubcommands().values().forEach(inner -> findUnmarked(inner, unmarked));
        command.getCommandSpec().options().stream()
                .filter(option -> List.of(option.auxiliaryTypes()).contains(Path.class))
                .filter(option ->
                        option.longestName().equals("-o") || option.description()[0].matches("(Write|Save|Draw) .*"))
                .filter(option -> !((Field) option.userObject()).isAnnotationPresent(Writes.class))
                .forEach(option -> unmarked.add(command.getCommandName() + " " + option.longestName()));
    }

    /** In a JVM of its own. */
    private ProcessBuilder sonde(String arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(arguments.split(" ")));
        return new ProcessBuilder(words).directory(folder.toFile());
    }

    @Test
    void saysWhyStandardOutputCannotBeWritten() throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists(), "needs /dev/full");
        ProcessBuilder builder = sonde("--version").redirectOutput(full);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.redirectError(folder.resolve("err").toFile()).start();
        assertEquals(2, process.waitFor());
        assertTrue(read("err").contains("cannot write the output: No space left on device"), read("err"));
    }
}
