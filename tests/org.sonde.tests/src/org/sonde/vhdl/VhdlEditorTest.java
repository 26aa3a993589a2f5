package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Unplaced;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;

class VhdlEditorTest {
    private static final String DESIGN = Texts.entity("""
        type mode is (off, slow, fast); signal m : mode; constant top : natural := 9;
        begin
        y <= a and b and d(1);
        process (clk) variable n : unsigned(3 downto 0); begin if rising_edge(clk) then
        if d < top then n := d + 1; m <= slow; z <= '1'; end if;
        q <= n;
        end if; end process;""");

    private final Editor editor = VhdlReader.editor(Texts.sources(DESIGN), own -> own.elaborate(null, FrontEnd.NONE));

    private SourceRange place(String text) {
        SourceFile file = editor.design().top().range().file();
        return file.range(DESIGN.indexOf(text), DESIGN.indexOf(text) + text.length());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "y <= a and b and d(1); # y <= (a or b) and d(1);",
                "y <= a and b and d(1); # y <= (a and b) xor d(1);",
                "y <= a and b and d(1); # y <= a and b and d(2);",
                "y <= a and b and d(1); # y <= a and clk and d(1);",
                "d < top # d <= top",
                "d < top # not (d < top)",
                "n := d + 1; # n := n + 1;",
                "n := d + 1; # n := d - 1;",
                "m <= slow; # m <= fast;",
                "z <= '1'; # z <= '0';",
                "q <= n; # null;",
                "top : natural := 9; # top : natural := 10;"
            })
    void proposes(String original, String edited) {
        SourceRange place = place(original);
        Edit edit = editor.editsAt(place, List.of()).stream()
                .filter(candidate -> candidate.appliedTo(place).equals(edited))
                .findFirst()
                .orElseThrow();
        assertTrue(editor.reread(edit).isPresent());
    }

    @Test
    void insertsAMissingAssignment() {
        List<Edit> edits =
                editor.insertions(place("d < top"), 1, editor.design().find("z").orElseThrow());
        assertEquals(
                List.of("else z <= '1'; end", "else z <= '0'; end"),
                edits.stream().map(Edit::replacement).toList());
    }

    /** The short cut gives the statements that reading the edited text gives. */
    @Test
    void lowersOneStatementAsTheWholeWould() {
        int compared = 0;
        for (Stmt.Assign assign : editor.design().statements(Stmt.Assign.class)) {
            for (Edit edit : editor.editsAt(assign.range(), List.of())) {
                Optional<Design> whole = editor.reread(edit);
                for (var change : editor.lower(edit).orElseThrow().entrySet()) {
                    String body = shape(change.getValue().body());
                    assertTrue(
                            whole.isEmpty()
                                    ? body.contains("Opaque")
                                    : body.equals(shape(whole.get()
                                            .processes()
                                            .get(change.getKey())
                                            .body())),
                            edit.replacement());
                    compared++;
                }
            }
        }
        assertTrue(compared > 30);
    }

    private static String shape(Stmt statement) {
        return Unplaced.of(statement).toString();
    }
}
