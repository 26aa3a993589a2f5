package org.sonde.memory.march;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;

/** The published memory tests, and the way from what a user typed to a test. */
public final class TestLibrary {
    private static final String C_MINUS = "any(w0) up(r0,w1) up(r1,w0) down(r0,w1) down(r1,w0) any(r0)";
    private static final String A_ENDING = " up(r1,w0,w1) down(r1,w0,w1,w0) down(r0,w1,w0)";

    public static final List<MemoryTest> ALL = List.of(
            march("MATS", "any(w0) any(r0,w1) any(r1)"),
            march("MATS AND", "any(w1) any(r1,w0) any(r0)"),
            march("MATS+", "any(w0) up(r0,w1) down(r1,w0)"),
            march("MATS++", "any(w0) up(r0,w1) down(r1,w0,r0)"),
            march("March X", "any(w0) up(r0,w1) down(r1,w0) any(r0)"),
            march("March Y", "any(w0) up(r0,w1,r1) down(r1,w0,r0) any(r0)"),
            march("March C-", C_MINUS),
            march("March C", "any(w0) up(r0,w1) up(r1,w0) any(r0) down(r0,w1) down(r1,w0) any(r0)"),
            march("March C- DRF", C_MINUS + " wait any(r0,w1) wait any(r1)"),
            march("March C- SOF", "any(w0) up(r0,w1,r1) up(r1,w0,r0) down(r0,w1,r1) down(r1,w0,r0) any(r0)"),
            march("Marching 1/0", "up(w0) up(r0,w1,r1) down(r1,w0,r0) up(w1) up(r1,w0,r0) down(r0,w1,r1)"),
            march("March A", "any(w0) up(r0,w1,w0,w1)" + A_ENDING),
            march("March B", "any(w0) up(r0,w1,r1,w0,r0,w1)" + A_ENDING),
            BaseCellTest.WALPAT,
            BaseCellTest.GALPAT);

    private TestLibrary() {}

    private static MarchTest march(String name, String elements) {
        return MarchParser.parse(name, new SourceFile(Path.of("test"), elements));
    }

    /** Case, spaces and the word "March" do not matter: {@code c-} is March C-. */
    public static Optional<MemoryTest> named(String name) {
        return ALL.stream().filter(test -> key(test.name()).equals(key(name))).findFirst();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^march(?!ing)", "").replaceAll("[\\s_/]|-(?!$)", "");
    }

    /** A name from the library, the path of a file that holds a March test, or the elements themselves. */
    public static MemoryTest find(String typed) {
        Optional<MemoryTest> known = named(typed);
        if (known.isPresent()) {
            return known.get();
        }
        if (new File(typed).exists()) {
            Path path = Path.of(typed);
            SourceFile file = TextFiles.read(path);
            return MarchParser.parse(path.getFileName().toString(), file);
        }
        if (typed.contains("(")) {
            return march("typed test", typed);
        }
        throw Problem.USAGE
                .nowhere("'" + typed + "' is neither a file nor one of the tests "
                        + ALL.stream().map(MemoryTest::name).collect(Collectors.joining(", ")))
                .refusal();
    }

    /** For the methods that need elements. */
    public static MarchTest findMarch(String typed) {
        if (find(typed) instanceof MarchTest march) {
            return march;
        }
        throw Problem.USAGE
                .nowhere(typed + " is not a March test; choose one, such as C-")
                .refusal();
    }
}
