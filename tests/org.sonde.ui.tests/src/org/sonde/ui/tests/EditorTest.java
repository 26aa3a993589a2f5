package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.PageBookView;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.editor.Completion;
import org.sonde.ui.editor.Declarations;
import org.sonde.ui.editor.ScoreMinings;
import org.sonde.ui.editor.SymbolHover;
import org.sonde.ui.shared.Palette;

class EditorTest extends InWorkbench {
    private static final String LEAF = """
            module leaf(input clk, input [3:0] d, output reg [3:0] q);
                always @(posedge clk) begin
                    q <= d;
                end
            endmodule
            """;
    private static final String TOP = """
            module top(input clk, input [3:0] a, output [3:0] y);
            `ifdef NEVER
                integer unused;
            `endif
                wire [3:0] inverse = ~a;
                leaf u(.clk(clk), .d(inverse), .q(y));
            endmodule
            """.replace("\n", "\r\n");
    private TestEditor top;

    @BeforeEach
    void openTop() throws Exception {
        design.write("leaf.v", LEAF);
        IFile file = design.write("top.v", TOP);
        design.build();
        top = TestEditor.open(file);
        await("the first reading", () -> Palette.INACTIVE.color().equals(top.colourOf("integer")));
    }

    @Test
    void coloursFollowCommentsAndMacros() throws Exception {
        assertEquals(Palette.KEYWORD.color(), top.colourOf("endmodule"));
        top.replace("wire", "/* wire");
        assertEquals(Palette.COMMENT.color(), top.colourOf("endmodule"));
        top.replace("/* wire", "wire");
        assertEquals(Palette.KEYWORD.color(), top.colourOf("endmodule"));
        top.replace("ifdef", "ifndef");
        await("active code", () -> Palette.TYPE.color().equals(top.colourOf("integer")));
    }

    @Test
    void errorsComeAndGoWhileTypingAndAreShownOnce() throws Exception {
        List<String> undeclared = List.of("'b' is not declared");
        top.replace("~a", "~b");
        await("the error", () -> top.errors().equals(undeclared));
        assertEquals(List.of(), design.markers(Markers.PROBLEM));
        top.save();
        design.build();
        assertEquals(1, design.markers(Markers.PROBLEM).size());
        await("the marker in place of the error", () -> top.errors().equals(undeclared));
        top.replace("wire [3:0] inverse", "wire b; wire [3:0] inverse");
        await("the marker to fade", () -> top.errors().isEmpty());
    }

    @Test
    void aBrokenFileIsMarkedAndStillHasItsOutline() throws Exception {
        top.replace("= ~a;", "= ~(a @@ ;");
        top.save();
        design.build();
        assertEquals(
                List.of("syntax"),
                design.markers(Markers.PROBLEM).stream()
                        .map(marker -> marker.getAttribute(Markers.CODE, ""))
                        .toList());
        Tree outline = (Tree) ((PageBookView) TestProject.page().showView(IPageLayout.ID_OUTLINE))
                .getCurrentPage()
                .getControl();
        await("the outline", () -> outline.getItemCount() == 1);
        assertEquals(
                List.of("Ports", "u : leaf"),
                Arrays.stream(outline.getItem(0).getItems())
                        .map(TreeItem::getText)
                        .toList());
        design.write("leaf.v", new byte[] {1, 0, 0, 0, 2, 0, 0, 7, 7, 7});
        design.build();
        assertTrue(design.markers(Markers.PROBLEM).stream()
                .anyMatch(marker -> marker.getAttribute(Markers.CODE, "").equals("unreadable-file")));
    }

    @Test
    void aPortOpensInItsModuleWhichFolds() throws Exception {
        new Declarations().detectHyperlinks(top.viewer(), new Region(top.offsetOf("q(y)"), 0), false)[0].open();
        TestEditor leaf = TestEditor.active();
        assertEquals("leaf.v", leaf.editor().getTitle());
        assertEquals(leaf.offsetOf("q)"), leaf.viewer().getSelectedRange().x);
        await(
                "the folds",
                () -> leaf.viewer()
                        .getProjectionAnnotationModel()
                        .getAnnotationIterator()
                        .hasNext());
        leaf.viewer()
                .getProjectionAnnotationModel()
                .collapseAll(leaf.offsetOf("    always"), leaf.offsetOf("endmodule") - leaf.offsetOf("    always"));
        assertFalse(leaf.viewer().getTextWidget().getText().contains("q <= d"));
    }

    @Test
    void referencesAreListedFromAllFiles() throws Exception {
        top.editor().selectAndReveal(top.offsetOf("q(y)"), 0);
        top.editor()
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand("org.eclipse.ui.genericeditor.findReferences", null);
        await(
                "the search",
                () -> Arrays.stream(NewSearchUI.getQueries())
                        .anyMatch(query -> query.getLabel().equals("'q' in 3 places")));
    }

    @Test
    void hoverCompletionAndScoresKnowTheSignal() throws Exception {
        SymbolHover hover = new SymbolHover();
        String text = hover.getHoverInfo(top.viewer(), hover.getHoverRegion(top.viewer(), top.offsetOf("inverse),")));
        assertTrue(
                text.startsWith("inverse : wire [3:0]\ninverse, 4 bits")
                        && text.contains("Controllability 1.00")
                        && text.contains("top.v:5"),
                text);
        assertEquals(
                List.of("inverse : wire [3:0]"),
                Arrays.stream(new Completion().computeCompletionProposals(top.viewer(), top.offsetOf("erse),")))
                        .map(ICompletionProposal::getDisplayString)
                        .toList());
        assertEquals(
                "C 1.00  O 1.00",
                new ScoreMinings()
                        .provideCodeMinings(top.viewer(), null)
                        .get()
                        .get(1)
                        .getLabel()
                        .strip());
    }

    @Test
    void aFindingIsWaivedInOneUndoEvenAfterEditsAboveIt() throws Exception {
        top.replace(
                "endmodule",
                "    reg held;\r\n    always @* if (clk) held = a[0];\r\n    assign y[0] = held;\r\nendmodule");
        top.replace(".q(y)", ".q()");
        top.save();
        design.build();
        IMarker latch = findings("latch").get(0);
        top.replace("module top", "// A line more.\r\nmodule top");
        String before = top.text();
        TestEditor.fix(latch);
        assertEquals(before.replace("a[0];", "a[0]; // sonde: allow latch"), top.text());
        top.undo();
        assertEquals(before, top.text());
        TestEditor.fix(latch).save();
        design.build();
        assertEquals(List.of(), findings("latch"));
    }

    private List<IMarker> findings(String code) throws CoreException {
        return design.markers(Markers.LOW_SCORE).stream()
                .filter(marker -> marker.getAttribute(Markers.CODE, "").equals(code))
                .toList();
    }
}
