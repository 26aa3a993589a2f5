package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.Region;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.editor.Completion;
import org.sonde.ui.editor.Declarations;
import org.sonde.ui.editor.ScoreMinings;
import org.sonde.ui.editor.SymbolHover;
import org.sonde.ui.shared.Palette;

class VhdlTest extends InWorkbench {
    private static final String TOP = """
        library ieee;
        use ieee.std_logic_1164.all;
        entity top is
          port (enable, d : in std_logic; q : out std_logic);
        end entity;
        architecture rtl of top is
          signal held : std_logic;
        begin
          process (enable, d) begin
            if enable = '1' then held <= d; end if;
          end process;
          q <= HELD;
        end architecture;
        """;

    @Test
    void theEditorKnowsVhdl() throws Exception {
        IFile file = design.write("top.vhd", TOP);
        design.build();
        TestEditor top = TestEditor.open(file);
        SymbolHover hover = new SymbolHover();
        Region use = new Region(top.offsetOf("HELD"), 1);
        await("the first reading", () -> hover.getHoverRegion(top.viewer(), use.getOffset()) != null);
        assertEquals(Palette.KEYWORD.color(), top.colourOf("architecture"));
        assertTrue(hover.getHoverInfo(top.viewer(), use).contains("Controllability"));
        assertTrue(new Completion()
                .computeCompletionProposals(top.viewer(), top.offsetOf("LD;"))[0]
                .getDisplayString()
                .startsWith("held"));
        assertEquals(
                2,
                new ScoreMinings().provideCodeMinings(top.viewer(), null).get().size());
        assertNotNull(top.editor().getAdapter(IContentOutlinePage.class));
        new Declarations().detectHyperlinks(top.viewer(), use, false)[0].open();
        assertEquals(top.offsetOf("held :"), top.viewer().getSelectedRange().x);
        top.replace("HELD", "lost");
        await("the error", () -> top.errors().equals(List.of("'lost' is not declared")));
    }

    @Test
    void aFindingIsWaivedInVhdlsOwnComment() throws Exception {
        design.write("top.vhd", TOP);
        TestEditor top = TestEditor.fix(design.built(Markers.LOW_SCORE, "latch").get(0));
        assertTrue(top.text().contains(" -- sonde: allow latch\n"), top.text());
        top.save();
        assertEquals(List.of(), design.built(Markers.LOW_SCORE, "latch"));
        assertEquals(List.of(), design.markers(Markers.PROBLEM));
    }
}
