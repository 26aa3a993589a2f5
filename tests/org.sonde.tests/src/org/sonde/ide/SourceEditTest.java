package org.sonde.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

class SourceEditTest {
    private static final String TEXT = "one\ntwo - three\nfour\nend\n";

    private static SourceFile file(String text) {
        return new SourceFile(Path.of("a.v"), text);
    }

    private static String apply(SourceEdit edit, String text) {
        return edit.in(file(text))
                .map(moved -> text.substring(0, moved.range().start())
                        + moved.replacement()
                        + text.substring(moved.range().end()))
                .orElse("refused");
    }

    @Test
    void anEditFollowsItsLineButNotAChangedOne() {
        SourceEdit edit = new SourceEdit("", file(TEXT).range(8, 9), "+");
        for (String text : List.of(TEXT, "zero\n" + TEXT, TEXT + "more", "zero\n" + TEXT + "more")) {
            assertEquals(text.replace('-', '+'), apply(edit, text));
        }
        for (String text :
                List.of("", TEXT.replace("three", "3"), TEXT.replace("two", "2 two"), "x\n" + TEXT + TEXT + "x")) {
            assertEquals("refused", apply(edit, text), text);
        }
    }

    @Test
    void insertionsShareAPlaceAndAreMadeOnce() {
        SourceRange place = file(TEXT).range(TEXT.indexOf("end"), TEXT.indexOf("end"));
        SourceEdit first = new SourceEdit("", place, "a\n");
        assertEquals(TEXT.replace("end", "b\na\nend"), apply(new SourceEdit("", place, "b\n"), apply(first, TEXT)));
        assertEquals("refused", apply(first, apply(first, TEXT)));
    }
}
