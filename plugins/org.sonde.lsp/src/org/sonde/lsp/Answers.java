package org.sonde.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Language;
import org.sonde.ide.Occurrence;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Symbol;
import org.sonde.ide.verilog.VerilogCompletion;
import org.sonde.ide.vhdl.VhdlCompletion;
import org.sonde.model.Vertex;

/** What the protocol asks of one document, from its index and the last analysis. */
record Answers(SourceIndex index, Optional<SignalFacts> facts) {
    private Optional<Occurrence> at(Position position) {
        return index.at(Places.offset(index.file(), position));
    }

    Hover hover(Position position) {
        return at(position)
                .map(name -> {
                    List<String> lines = new ArrayList<>(List.of(SignalFacts.heading(name.symbol())));
                    facts.ifPresent(known -> lines.addAll(known.describe(name.symbol(), signal -> Optional.empty())));
                    // Plain text, so that nothing in a name is taken for markup.
                    return new Hover(
                            new MarkupContent(MarkupKind.PLAINTEXT, String.join("\n", lines)),
                            Places.range(name.range()));
                })
                .orElse(null);
    }

    List<Location> definition(Position position) {
        return at(position).map(name -> Places.location(name.symbol().place())).stream()
                .toList();
    }

    List<Location> references(Position position, boolean withDeclaration) {
        return at(position).stream()
                .flatMap(name -> index.referencesTo(name.symbol()).stream())
                .filter(use -> withDeclaration || use.role() != Occurrence.Role.DECLARES)
                .map(use -> Places.location(use.range()))
                .toList();
    }

    List<CompletionItem> completion(Position position) {
        int offset = Places.offset(index.file(), position);
        boolean vhdl = Language.of(index.file().path()).orElse(null) == Language.VHDL;
        return (vhdl ? VhdlCompletion.at(index, offset) : VerilogCompletion.at(index, offset))
                .stream()
                        .map(proposal -> {
                            CompletionItem item = new CompletionItem(proposal.text());
                            item.setTextEdit(Either.forLeft(new TextEdit(
                                    Places.range(index.file().range(proposal.start(), offset)), proposal.text())));
                            item.setKind(
                                    proposal.symbol() == null
                                            ? CompletionItemKind.Keyword
                                            : proposal.symbol().kind() == Symbol.Kind.MODULE
                                                    ? CompletionItemKind.Module
                                                    : CompletionItemKind.Variable);
                            item.setDetail(
                                    proposal.symbol() == null
                                            ? null
                                            : proposal.symbol().detail());
                            return item;
                        })
                        .toList();
    }

    List<DocumentSymbol> symbols(List<Symbol> symbols) {
        return symbols.stream()
                .filter(symbol ->
                        symbol.place().file() == index.file() && !symbol.name().isBlank())
                .map(symbol -> {
                    SourceRange name = symbol.place();
                    SourceRange extent = symbol.extent();
                    // Clients refuse a symbol whose name lies outside its extent, as it may in a macro.
                    boolean inside = extent.file() == name.file()
                            && extent.start() <= name.start()
                            && name.end() <= extent.end();
                    return new DocumentSymbol(
                            symbol.name(),
                            kindOf(symbol.kind()),
                            Places.range(inside ? extent : name),
                            Places.range(name),
                            symbol.detail(),
                            symbols(symbol.children()));
                })
                .toList();
    }

    private static SymbolKind kindOf(Symbol.Kind kind) {
        return switch (kind) {
            case MODULE -> SymbolKind.Module;
            case PARAMETER, MACRO -> SymbolKind.Constant;
            case TYPE -> SymbolKind.Struct;
            case PORT, FIELD -> SymbolKind.Field;
            case INSTANCE -> SymbolKind.Object;
            case PROCESS -> SymbolKind.Event;
            case SUBROUTINE -> SymbolKind.Function;
            case BLOCK -> SymbolKind.Namespace;
            case FILE -> SymbolKind.File;
            default -> SymbolKind.Variable;
        };
    }

    List<FoldingRange> folds() {
        return index.folds().stream()
                .map(fold -> new FoldingRange(fold.line() - 1, fold.endLine() - 1))
                .toList();
    }

    List<InlayHint> scores(Range visible) {
        return facts.stream()
                .flatMap(known -> known.hardestByLine(index, Set.of(Occurrence.Role.DECLARES)).entrySet().stream())
                .filter(line -> line.getKey() > visible.getStart().getLine()
                        && line.getKey() <= visible.getEnd().getLine() + 1)
                .map(line -> {
                    Vertex vertex = line.getValue();
                    InlayHint hint = new InlayHint(
                            Places.position(
                                    index.file(),
                                    index.file().lineRange(line.getKey()).end()),
                            Either.forLeft("C " + SignalFacts.format(vertex.getControllability()) + "  O "
                                    + SignalFacts.format(vertex.getObservability())));
                    hint.setPaddingLeft(true);
                    hint.setTooltip("Controllability and observability of " + vertex.getName());
                    return hint;
                })
                .toList();
    }
}
