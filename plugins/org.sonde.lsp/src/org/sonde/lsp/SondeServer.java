package org.sonde.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;

/** Sonde as a server of the Language Server Protocol, on the same services as the workbench's editor. */
public final class SondeServer implements LanguageServer, WorkspaceService {
    private static final String DIAGNOSE = "sonde.diagnose";
    private static final List<String> COMMANDS =
            Stream.concat(Stream.of(DIAGNOSE), TestCommands.ALL.stream()).toList();
    /** Held, since the JDK forgets the settings of a logger that nobody holds. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile Projects projects;
    private volatile TestCommands tests;
    private final Documents documents = new Documents(() -> projects, () -> tests);
    private LanguageClient client;
    private volatile boolean shutDown;

    private SondeServer() {}

    /** Serves until the client says "exit" or goes away. Returns whether it asked for a shutdown first. */
    public static boolean serve(InputStream in, OutputStream out) {
        // The library would print stack traces; a failed request is answered with its message instead.
        LIBRARY_LOG.setUseParentHandlers(false);
        SondeServer server = new SondeServer();
        ExecutorService threads = Executors.newCachedThreadPool(DeepStack::newThread);
        Launcher<LanguageClient> launcher = new LSPLauncher.Builder<LanguageClient>()
                .setLocalService(server)
                .setRemoteInterface(LanguageClient.class)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(threads)
                .setExceptionHandler(
                        failure -> new ResponseError(ResponseErrorCode.InternalError, describe(failure), null))
                .create();
        server.client = launcher.getRemoteProxy();
        Future<Void> listening = launcher.startListening();
        CompletableFuture.runAsync(() -> DeepStack.await(listening), threads)
                .whenComplete((nothing, failure) -> server.ended.complete(null));
        server.ended.join();
        Optional.ofNullable(server.projects).ifPresent(Projects::stop);
        Optional.ofNullable(server.tests).ifPresent(TestCommands::stop);
        threads.shutdownNow();
        return server.shutDown;
    }

    private static String describe(Throwable failure) {
        return failure instanceof BadInputException bad
                ? bad.diagnostic().message()
                : failure.getCause() != null
                        ? describe(failure.getCause())
                        : Problem.INTERNAL.nowhere(failure).message();
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams start) {
        Optional<WorkspaceClientCapabilities> workspace =
                Optional.ofNullable(start.getCapabilities()).map(all -> all.getWorkspace());
        boolean refreshesHints = workspace
                .map(all -> all.getInlayHint())
                .map(hints -> hints.getRefreshSupport())
                .orElse(false);
        boolean refreshesLenses = workspace
                .map(all -> all.getCodeLens())
                .map(lenses -> lenses.getRefreshSupport())
                .orElse(false);
        projects = new Projects(
                Stream.ofNullable(start.getWorkspaceFolders())
                        .flatMap(List::stream)
                        .flatMap(folder -> Places.pathOf(folder.getUri()).stream())
                        .toList(),
                client::publishDiagnostics,
                refreshesHints ? client::refreshInlayHints : () -> {});
        tests = new TestCommands(projects, client, refreshesLenses ? client::refreshCodeLenses : () -> {});
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(new SaveOptions(false));
        ServerCapabilities can = new ServerCapabilities();
        can.setTextDocumentSync(sync);
        can.setHoverProvider(true);
        can.setDefinitionProvider(true);
        can.setReferencesProvider(true);
        can.setDocumentSymbolProvider(true);
        can.setFoldingRangeProvider(true);
        can.setInlayHintProvider(true);
        can.setCodeActionProvider(true);
        can.setCompletionProvider(new CompletionOptions(false, List.of(".", "`")));
        can.setExecuteCommandProvider(new ExecuteCommandOptions(COMMANDS));
        can.setCodeLensProvider(new CodeLensOptions(false));
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("Sonde")));
    }

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams command) {
        if (TestCommands.ALL.contains(command.getCommand())) {
            return tests.execute(command.getCommand(), command.getArguments());
        }
        if (!DIAGNOSE.equals(command.getCommand())) {
            throw Problem.USAGE
                    .nowhere("the commands are " + String.join(", ", COMMANDS))
                    .refusal();
        }
        projects.all().forEach(ProjectBuilder::diagnoseAgain);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
        projects.all().forEach(project -> project.schedule(true));
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams settings) {
        // Every setting is in the project file.
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(null);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }
}
