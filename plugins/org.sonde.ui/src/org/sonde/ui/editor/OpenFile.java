package org.sonde.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.ide.Language;
import org.sonde.ide.LineFormats;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.verilog.VerilogIndexer;
import org.sonde.ide.vhdl.VhdlIndexer;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.Guarded;
import org.sonde.ui.shared.Documents;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;
import org.sonde.workspace.Analysis;

/** A document that editors show. It is read again, off the UI thread, after a pause in typing and after each build. */
final class OpenFile implements IDocumentListener {
    /** Characters; a larger file is shown as plain text with its markers. */
    static final int MAX_LENGTH = 2 << 20;

    private static final int PAUSE_MILLISECONDS = 300;
    private static final Map<IDocument, OpenFile> OPEN = new ConcurrentHashMap<>();

    private final IDocument document;
    private final ITextFileBuffer buffer;
    private final Path path;
    private final IProject project;
    private final List<Consumer<Reading>> followers = new CopyOnWriteArrayList<>();
    private final Job job = Job.createSystem("Reading the editor's text", this::readAndShow);
    private volatile Reading latest;
    private Reading shown;

    private OpenFile(IDocument document, ITextFileBuffer buffer) {
        this.document = document;
        this.buffer = buffer;
        this.path = Path.of(buffer.getFileStore().toURI());
        IFile file = buffer.getLocation() == null ? null : FileBuffers.getWorkspaceFileAtLocation(buffer.getLocation());
        this.project = file == null ? null : file.getProject();
    }

    static Optional<OpenFile> of(IDocument document) {
        return Optional.ofNullable(document).map(OPEN::get);
    }

    /** Empty for a document that is no local file, as in a comparison. Call this and {@link #leave} on the UI thread. */
    static Optional<OpenFile> follow(IDocument document, Consumer<Reading> follower) {
        ITextFileBuffer buffer =
                document == null ? null : FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
        if (buffer == null
                || buffer.getFileStore() == null
                || !"file".equals(buffer.getFileStore().toURI().getScheme())) {
            return Optional.empty();
        }
        OpenFile file = OPEN.computeIfAbsent(document, key -> new OpenFile(key, buffer));
        document.addDocumentListener(file);
        file.followers.add(follower);
        file.shown = null;
        file.job.schedule();
        return Optional.of(file);
    }

    void leave(Consumer<Reading> follower) {
        followers.remove(follower);
        if (followers.isEmpty()) {
            OPEN.remove(document);
            document.removeDocumentListener(this);
            job.cancel();
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
        job.cancel();
        job.schedule(PAUSE_MILLISECONDS);
    }

    void resultsChanged() {
        if (shown == null || shown.built() != built()) {
            job.schedule();
        }
    }

    /** Does not wait, and so is empty just after an edit. */
    Optional<Reading> ready() {
        return Optional.ofNullable(latest).filter(Reading::isCurrent);
    }

    private Built built() {
        return Results.of(project, Built.class).orElse(null);
    }

    private void readAndShow(IProgressMonitor monitor) {
        Reading reading = read(monitor);
        UiThread.later(() -> {
            if (shown != reading) {
                shown = reading;
                // One event each, so that typing gets in between.
                followers.forEach(follower -> UiThread.later(() -> {
                    if (reading.isCurrent() && followers.contains(follower)) {
                        follower.accept(reading);
                    }
                }));
            }
        });
    }

    /** Reads the text if it has changed. Do not call this on the UI thread. */
    synchronized Reading read(IProgressMonitor monitor) {
        Built built = built();
        if (latest == null || !latest.isCurrent() || latest.built() != built) {
            long stamp = Reading.stampOf(document);
            SourceFile text = Documents.read(document, path);
            SourceIndex index;
            try {
                index = Guarded.call(monitor, progress -> index(text, built, progress));
            } catch (BadInputException e) {
                index = SourceIndex.ofProblems(text, List.of());
            }
            Analysis analysis = Results.of(project, Analysis.class).orElse(null);
            SignalFacts facts = analysis == null
                    ? null
                    : latest != null && latest.facts() != null && latest.facts().analysis() == analysis
                            ? latest.facts()
                            : new SignalFacts(analysis);
            latest = new Reading(document, stamp, project, built, index, facts);
        }
        return latest;
    }

    private SourceIndex index(SourceFile text, Built built, Progress progress) {
        if (text.text().length() > MAX_LENGTH) {
            return SourceIndex.ofProblems(text, List.of());
        }
        if (LineFormats.covers(path)) {
            return SourceIndex.ofProblems(text, LineFormats.check(text));
        }
        Sources sources = built == null || built.project() == null
                ? Sources.of(List.of(), null)
                : built.project().sourcesAround(path);
        Sources live = sources.withLoader(OpenFile::load);
        return isVhdl(path)
                ? VhdlIndexer.index(live, text, buffer.isDirty(), progress)
                : VerilogIndexer.index(live, text, buffer.isDirty(), progress);
    }

    static boolean isVhdl(Path file) {
        return Language.of(file).equals(Optional.of(Language.VHDL));
    }

    private static SourceFile load(Path wanted) {
        return OPEN.values().stream()
                .filter(file -> file.path.equals(wanted.toAbsolutePath().normalize()))
                .findFirst()
                .map(file -> Documents.read(file.document, wanted))
                .orElseGet(() -> TextFiles.read(wanted));
    }
}
