package org.sonde.ui.editor;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Symbol;
import org.sonde.ide.verilog.VerilogCompletion;
import org.sonde.ide.vhdl.VhdlCompletion;
import org.sonde.ui.shared.Documents;
import org.sonde.ui.shared.Icons;

/** Proposes names; the Generic Editor asks off the UI thread. */
public final class Completion implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        return OpenFile.of(viewer.getDocument()).map(file -> file.read(null)).stream()
                .flatMap(reading -> {
                    int at = Documents.offsetIn(reading.index().file(), reading.document(), offset);
                    SourceIndex index = reading.index();
                    return (OpenFile.isVhdl(index.file().path())
                                    ? VhdlCompletion.at(index, at)
                                    : VerilogCompletion.at(index, at))
                            .stream()
                                    .map(proposal -> new Proposal(
                                            proposal.text(), offset - (at - proposal.start()), proposal.symbol()));
                })
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return null;
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return new char[] {'.', '`'};
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    /** Stays in the list for as long as what is typed begins its text. */
    private record Proposal(String text, int start, Symbol symbol)
            implements ICompletionProposal, ICompletionProposalExtension2 {
        @Override
        public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
            try {
                viewer.getDocument().replace(start, offset - start, text);
            } catch (BadLocationException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public boolean validate(IDocument document, int offset, DocumentEvent event) {
            try {
                return offset >= start
                        && text.regionMatches(true, 0, document.get(start, offset - start), 0, offset - start);
            } catch (BadLocationException e) {
                return false;
            }
        }

        @Override
        public void apply(IDocument document) {
            throw new UnsupportedOperationException("needs the viewer");
        }

        @Override
        public Point getSelection(IDocument document) {
            return new Point(start + text.length(), 0);
        }

        @Override
        public String getDisplayString() {
            return symbol == null ? text : SignalFacts.heading(symbol);
        }

        @Override
        public Image getImage() {
            return symbol == null ? null : Icons.of(symbol.kind());
        }

        @Override
        public String getAdditionalProposalInfo() {
            return null;
        }

        @Override
        public IContextInformation getContextInformation() {
            return null;
        }

        @Override
        public void selected(ITextViewer viewer, boolean smartToggle) {}

        @Override
        public void unselected(ITextViewer viewer) {}
    }
}
