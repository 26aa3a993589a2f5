package org.sonde.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.vhdl.VhdlCompletion;
import org.sonde.ide.vhdl.VhdlIndexer;
import org.sonde.workspace.Project;

class VhdlIndexTest {
    private static final Path RTL = Path.of(System.getProperty("sonde.root"), "examples/receiver/rtl");

    private static SourceIndex index(String name, UnaryOperator<String> edit) {
        Path path = RTL.resolve(name + ".vhd");
        return VhdlIndexer.index(
                Project.open(RTL.getParent(), new Diagnostics()).sources(),
                new SourceFile(path, edit.apply(TextFiles.read(path).text())),
                true,
                Progress.NONE);
    }

    private static Symbol symbolAt(SourceIndex index, String text) {
        return index.at(index.file().text().indexOf(text) + 1).orElseThrow().symbol();
    }

    private static String where(SourceRange place) {
        return place.file().path().getFileName() + ":" + place.line();
    }

    @Test
    void colours() {
        String text = "IF x'event and y = '1' then -- \"a\n/* b */ z <= x\"F\" & \"01\"; s : Std_Logic";
        assertEquals(
                "IF KEYWORD,'event DIRECTIVE,and KEYWORD,'1' NUMBER,then KEYWORD,-- \"a COMMENT,/* b */ COMMENT,x\"F\" NUMBER,\"01\" STRING,Std_Logic TYPE",
                Language.VHDL.spans(text, 0, text.length()).stream()
                        .map(span -> text.substring(span.start(), span.end()) + " " + span.style())
                        .collect(Collectors.joining(",")));
        assertEquals(2, Language.VHDL.commentAround("a /* b\nc */", 7));
        assertEquals(-1, Language.VHDL.commentAround("a -- /* b\nc", 10));
    }

    @Test
    void outlinesAndFolds() {
        SourceIndex index = index("receiver", text -> text);
        assertEquals("[receiver, rtl]", index.outline().toString());
        assertEquals(
                "[received, oldest, arrived, line_side, waiting]",
                index.outline().get(1).children().toString());
        assertEquals(
                List.of(6, 18, 22, 26),
                index.folds().stream().map(SourceRange::line).toList());
        assertEquals(List.of(), index.problems());
    }

    @Test
    void findsDeclarationsInOtherFilesWhateverTheCase() {
        SourceIndex index = index("receiver", text -> text.replace("oldest.damaged", "OLDEST.Damaged"));
        assertEquals("serial_types.vhd:10", where(symbolAt(index, "Damaged").place()));
        assertEquals("queue.vhd:11", where(symbolAt(index, "push").place()));
        assertEquals("deframer.vhd:6", where(symbolAt(index, "deframer").place()));
        assertEquals(
                List.of("19 DECLARES", "34 WRITES", "38 READS", "39 READS"),
                index.referencesTo(symbolAt(index, "OLDEST")).stream()
                        .map(use -> use.range().line() + " " + use.role())
                        .toList());
    }

    @Test
    void reportsWhatElaborationFinds() {
        assertEquals(
                List.of("'older' is not declared"),
                index("receiver", text -> text.replace("oldest.data", "older.data")).problems().stream()
                        .map(Diagnostic::message)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "receiver # oldest.data; # oldest.@ # data damaged",
                "queue # slots(to_integer(head)); # slots(to_integer(head)).dam@; # damaged",
                "receiver # overrun  => overrun); # over@); # overrun",
                "receiver # clocks_per_bit => clocks_per_bit # cl@ # clocks_per_bit clk",
                "deframer # state <= check; # state <= CH@ # check",
                "deframer # parity(shifter) # pari@ # parity",
                "queue # tail + 1 # tail'le@ # left length"
            })
    void completes(String file, String original, String typed, String expected) {
        SourceIndex index = index(file, text -> text.replace(original, typed.replace("@", "")));
        int offset = TextFiles.read(RTL.resolve(file + ".vhd")).text().indexOf(original) + typed.indexOf('@');
        assertEquals(
                expected,
                VhdlCompletion.at(index, offset).stream()
                        .map(proposal -> proposal.text())
                        .collect(Collectors.joining(" ")));
    }
}
