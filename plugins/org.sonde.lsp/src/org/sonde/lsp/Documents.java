package org.sonde.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.text.SourceFile;
import org.sonde.ide.Language;
import org.sonde.ide.SourceEdit;
import org.sonde.ide.SourceIndex;

/** The requests and notifications about single documents. */
final class Documents implements TextDocumentService {
    private static final int SECONDS_TO_FINISH = 5;

    private final Supplier<Projects> projects;
    private final Supplier<TestCommands> tests;
    private final Map<String, Path> untitled = new HashMap<>();
    /** Not the thread that reads the messages, which must be free to take a cancellation. */
    private final ExecutorService answering = Executors.newSingleThreadExecutor(DeepStack::newThread);
    /** Counts the changes of any file. */
    private long revision;

    private Indexed last;

    private record Indexed(SourceFile text, long revision, SourceIndex index) {}

    Documents(Supplier<Projects> projects, Supplier<TestCommands> tests) {
        this.tests = tests;
        this.projects = projects;
    }

    /** Answers what was asked before the end, for a client that does not wait between its messages. */
    void finish() {
        answering.shutdown();
        try {
            answering.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Optional<Path> source(String uri) {
        return Places.pathOf(uri)
                .or(() -> Optional.ofNullable(untitled.get(uri)))
                .filter(path -> Language.of(path)
                        .filter(Set.of(Language.VERILOG, Language.VHDL)::contains)
                        .isPresent());
    }

    private void changed(String uri, boolean saved, BiConsumer<Buffers, Path> change) {
        revision++;
        source(uri).ifPresent(path -> {
            change.accept(projects.get().buffers, path);
            projects.get().of(path).schedule(saved);
        });
    }

    /** Any of them may be a project file, or belong to any project. */
    void changedOnDisk(List<String> uris) {
        revision++;
        // Suspects follow the edits of an open document, but not those made elsewhere.
        boolean unseen = uris.stream()
                .flatMap(uri -> source(uri).stream())
                .anyMatch(path -> projects.get().buffers.opened(path).isEmpty());
        projects.get().reassign();
        projects.get().all().forEach(unseen ? ProjectBuilder::diagnoseAgain : project -> project.schedule(true));
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams opened) {
        String uri = opened.getTextDocument().getUri();
        if (uri.startsWith("untitled:")) {
            untitled.put(uri, Places.untitled(uri, opened.getTextDocument().getLanguageId()));
        }
        changed(
                uri,
                true,
                (buffers, path) -> buffers.put(path, opened.getTextDocument().getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams edits) {
        edits.getContentChanges()
                .forEach(edit -> changed(
                        edits.getTextDocument().getUri(), false, (buffers, path) -> buffers.put(path, edit.getText())));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams saved) {
        changedOnDisk(List.of(saved.getTextDocument().getUri()));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams closed) {
        changed(closed.getTextDocument().getUri(), true, Buffers::close);
        untitled.remove(closed.getTextDocument().getUri());
        projects.get().reassign();
    }

    /** Takes the text at once, so that each answer fits the text of its request. */
    private <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<Answers, T> question) {
        SourceFile text = source(document.getUri())
                .flatMap(projects.get().buffers::opened)
                .orElse(null);
        if (text == null) {
            return CompletableFuture.completedFuture(null);
        }
        ProjectBuilder project = projects.get().of(text.path());
        long asked = revision;
        return CompletableFutures.computeAsync(answering, request -> {
            if (last == null || last.text != text || last.revision != asked) {
                last = new Indexed(text, asked, project.index(text, activity -> request.checkCanceled()));
            }
            return question.apply(new Answers(last.index, project.facts()));
        });
    }

    @Override
    public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams of) {
        return CompletableFuture.completedFuture(source(of.getTextDocument().getUri())
                .flatMap(projects.get().buffers::opened)
                .map(tests.get()::lenses)
                .orElse(List.of()));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams at) {
        return answer(at.getTextDocument(), answers -> answers.hover(at.getPosition()));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams at) {
        return answer(at.getTextDocument(), answers -> Either.forLeft(answers.definition(at.getPosition())));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams at) {
        return answer(
                at.getTextDocument(),
                answers -> answers.references(at.getPosition(), at.getContext().isIncludeDeclaration()));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams at) {
        return answer(at.getTextDocument(), answers -> Either.forLeft(answers.completion(at.getPosition())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(DocumentSymbolParams of) {
        return answer(
                of.getTextDocument(),
                answers -> answers.symbols(answers.index().outline()).stream()
                        .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                        .toList());
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams of) {
        return answer(of.getTextDocument(), Answers::folds);
    }

    @Override
    public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams of) {
        return answer(of.getTextDocument(), answers -> answers.scores(of.getRange()));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams at) {
        Path file = source(at.getTextDocument().getUri()).orElse(null);
        return CompletableFuture.completedFuture(projects.get().board.current().stream()
                .filter(mark -> mark.file().equals(file)
                        && mark.line() > at.getRange().getStart().getLine()
                        && mark.line() <= at.getRange().getEnd().getLine() + 1)
                .flatMap(mark -> mark.edits().stream()
                        .flatMap(edit -> edit
                                .in(projects.get()
                                        .buffers
                                        .load(edit.range().file().path()))
                                .stream())
                        .map(edit -> action(mark, edit)))
                .map(Either::<Command, CodeAction>forRight)
                .toList());
    }

    private static CodeAction action(Mark mark, SourceEdit edit) {
        CodeAction action = new CodeAction(edit.label());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(mark.toProtocol()));
        action.setEdit(new WorkspaceEdit(Map.of(
                Places.uriOf(edit.range().file().path()),
                List.of(new TextEdit(Places.range(edit.range()), edit.replacement())))));
        return action;
    }
}
