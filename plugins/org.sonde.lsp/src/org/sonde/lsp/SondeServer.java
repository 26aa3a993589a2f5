package org.sonde.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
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
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;

/** Sonde as a server of the Language Server Protocol, on the same services as the workbench's editor. */
public final class SondeServer implements LanguageServer, WorkspaceService {
    private static final String DIAGNOSE = "sonde.diagnose";
    private static final List<String> COMMANDS =
            Stream.concat(Stream.of(DIAGNOSE), TestCommands.ALL.stream()).toList();
    /** Sources, project files and lists, recordings, expected values and memory contents. */
    private static final String WATCHED = "**/*.{v,vh,sv,svh,vhd,vhdl,json,f,core,yml,toml,vcd,fst,gz,csv,hex,mem}";
    /** Held, since the JDK forgets the settings of a logger that nobody holds. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile Projects projects;
    private volatile TestCommands tests;
    private final Documents documents = new Documents(() -> projects, () -> tests);
    private LanguageClient client;
    private final Lifecycle lifecycle = new Lifecycle();
    private boolean clientWatchesOnRequest;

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
                .wrapMessages(server.lifecycle::wrap)
                .setExceptionHandler(Lifecycle::errorFor)
                .create();
        server.client = launcher.getRemoteProxy();
        Future<Void> listening = launcher.startListening();
        CompletableFuture.runAsync(() -> DeepStack.await(listening), threads)
                .whenComplete((nothing, failure) -> server.ended.complete(null));
        server.ended.join();
        server.documents.finish();
        Optional.ofNullable(server.projects).ifPresent(Projects::stop);
        Optional.ofNullable(server.tests).ifPresent(TestCommands::stop);
        threads.shutdownNow();
        return server.lifecycle.isShutDown();
    }

    /** A client without workspace folders names its folder in one of two older fields. */
    private static List<Path> foldersOf(InitializeParams start) {
        if (start.getWorkspaceFolders() != null && !start.getWorkspaceFolders().isEmpty()) {
            return pathsOf(start.getWorkspaceFolders());
        }
        return start.getRootUri() != null
                ? Places.pathOf(start.getRootUri()).stream().toList()
                : Stream.ofNullable(start.getRootPath())
                        .map(root -> Path.of(root).normalize())
                        .toList();
    }

    private static List<Path> pathsOf(List<WorkspaceFolder> folders) {
        return folders.stream()
                .flatMap(folder -> Places.pathOf(folder.getUri()).stream())
                .toList();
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
        clientWatchesOnRequest = workspace
                .map(all -> all.getDidChangeWatchedFiles())
                .map(files -> files.getDynamicRegistration())
                .orElse(false);
        projects = new Projects(
                foldersOf(start), client::publishDiagnostics, refreshesHints ? client::refreshInlayHints : () -> {});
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
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);
        can.setWorkspace(new WorkspaceServerCapabilities(folders));
        lifecycle.initialize();
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("Sonde")));
    }

    @Override
    public void initialized(InitializedParams none) {
        if (clientWatchesOnRequest) {
            // A deleted folder is one event, under a name without an ending.
            List<FileSystemWatcher> watchers = List.of(
                    new FileSystemWatcher(Either.forLeft(WATCHED)),
                    new FileSystemWatcher(Either.forLeft("**/*"), WatchKind.Delete));
            client.registerCapability(new RegistrationParams(List.of(new Registration(
                    "sonde.files",
                    "workspace/didChangeWatchedFiles",
                    new DidChangeWatchedFilesRegistrationOptions(watchers)))));
        }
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
        documents.changedOnDisk(
                changes.getChanges().stream().map(FileEvent::getUri).toList());
    }

    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams change) {
        projects.changeFolders(
                pathsOf(change.getEvent().getAdded()), pathsOf(change.getEvent().getRemoved()));
        documents.changedOnDisk(List.of());
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams settings) {
        // Every setting is in the project file.
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        lifecycle.shutDown();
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
