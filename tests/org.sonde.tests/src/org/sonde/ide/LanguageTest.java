package org.sonde.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sonde.core.text.SourceFile;

class LanguageTest {
    private static List<String> coloured(Language language, String text) {
        return language.spans(text, 0, text.length()).stream()
                .map(span -> span.style() + " " + text.substring(span.start(), span.end()))
                .toList();
    }

    private static List<String> problems(String name, String text) {
        return LineFormats.check(new SourceFile(Path.of(name), text)).stream()
                .map(problem -> problem.line() + " " + problem.range().text())
                .toList();
    }

    @Test
    void wordsGetTheirStyles() {
        assertEquals(
                List.of(
                        "TYPE wire",
                        "NUMBER 8'h f_f",
                        "DIRECTIVE `W",
                        "STRING \"/* \\\" \"",
                        "KEYWORD end",
                        "COMMENT // if"),
                coloured(Language.VERILOG, "wire wire2 = 8'h f_f + `W \\if \"/* \\\" \" end // if"));
        assertEquals(
                List.of("KEYWORD INPUT", "TYPE nand", "COMMENT # or("),
                coloured(Language.BENCH, "INPUT(or)\ny = nand(a, b) # or("));
        assertEquals(
                List.of("KEYWORD .i", "NUMBER 2", "NUMBER 1-", "NUMBER 0"),
                coloured(Language.KISS2, ".i 2\n1- s0 s1 0"));
    }

    @Test
    void colouringFromAnyLineEqualsColouringFromTheTop() {
        Random random = new Random(1);
        List<String> pieces = List.of("/*", "*/", "//", "\"", "\\", "\n", "\n", "\r\n", " ", "if", "a", "1", "/", "*");
        for (int round = 0; round < 3000; round++) {
            String text =
                    random.ints(25, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            int from = text.indexOf('\n', random.nextInt(text.length())) + 1;
            assertEquals(
                    Language.VERILOG.spans(text, 0, text.length()).stream()
                            .filter(span -> span.end() > from)
                            .map(span -> new Span(Math.max(from, span.start()), span.end(), span.style()))
                            .toList(),
                    Language.VERILOG.spans(text, from, text.length()),
                    text);
        }
    }

    @Test
    void netlistsAndStateTablesAreChecked() {
        assertEquals(List.of(), problems("a.bench", "# c\nINPUT(a)\nOUTPUT(y)\ny = NAND(a, q)\nq = dff(y)"));
        assertEquals(List.of("2 FOO"), problems("a.bench", "INPUT(a)\ny = FOO(a, b)"));
        assertEquals(List.of("3 b"), problems("a.bench", "INPUT(ab)\nOUTPUT(y)\ny = AND(ab, b)"));
        assertEquals(List.of("1 INPUT(a)"), problems("a.bench", "INPUT(a)"));
        assertEquals(
                List.of(),
                problems("a.blif", ".model m\n.inputs a \\\n b\n.outputs y\n.names a b y\n1- 1\n.names one\n1\n.end"));
        assertEquals(List.of("4 1 1"), problems("a.blif", ".inputs a\n.outputs y\n.names a b y\n1 1\n"));
        assertEquals(List.of("4 1 s0 s1 0"), problems("a.kiss2", ".i 2\n.o 1\n1- s0 s1 0\n1 s0 s1 0\n00 s1 1\n.e"));
    }
}
