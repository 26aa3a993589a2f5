package org.sonde.core.jobs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A program that ends with Sonde, together with all that it started.
 *
 * <p>A program's descendants can be listed only while their parents live. So where {@code setsid} exists, the program
 * gets a process group of its own, and a guard kills that group when a pipe from Sonde closes. That also happens when
 * Sonde is killed outright.
 */
public final class ChildProcess implements Cleanup.Resource {
    private static final String GUARD = "read line; kill -s KILL -- \"-$1\"";
    private static final int SECONDS_TO_END = 5;

    private final Process process;
    private final Process guard;
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

    private ChildProcess(ProcessBuilder builder) throws IOException {
        List<String> words = new ArrayList<>(builder.command());
        Path folder =
                builder.directory() == null ? Path.of("") : builder.directory().toPath();
        words.set(
                0,
                find(words.get(0), folder)
                        .orElseThrow(() -> new IOException("no such program"))
                        .toString());
        Optional<String> setsid = find("setsid", folder).map(Path::toString);
        setsid.ifPresent(program -> words.add(0, program));
        process = builder.command(words).start();
        try {
            guard = setsid.isEmpty()
                    ? null
                    : new ProcessBuilder(setsid.get(), "/bin/sh", "-c", GUARD, "sh", String.valueOf(process.pid()))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start();
        } catch (IOException e) {
            process.destroyForcibly();
            throw e;
        }
    }

    public static ChildProcess start(ProcessBuilder builder) throws IOException {
        return Cleanup.open(() -> new ChildProcess(builder));
    }

    /** A bare name is looked for on the PATH, and any other from the given folder. */
    public static Optional<Path> find(String program, Path folder) {
        try {
            Stream<Path> folders = Path.of(program).getParent() != null
                    ? Stream.of(folder)
                    : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                            .filter(entry -> !entry.isEmpty())
                            .map(Path::of);
            List<String> endings = File.separatorChar == '/' ? List.of("") : List.of(".exe", ".bat", ".cmd", "");
            return folders.flatMap(place -> endings.stream().map(ending -> place.resolve(program + ending)))
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .map(Path::toAbsolutePath)
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    public Process process() {
        return process;
    }

    /** Call this now and then, to know the descendants that later lose their parent and have left the group. */
    public void noteDescendants() {
        descendants.removeIf(known -> !known.isAlive());
        process.descendants().forEach(descendants::add);
    }

    @Override
    public void close() {
        if (process.isAlive()) {
            noteDescendants();
        }
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        boolean interrupted = Thread.interrupted();
        try {
            if (guard != null) {
                guard.getOutputStream().close();
                guard.waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
            }
            process.waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
        } catch (IOException e) {
            // The guard has ended already.
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Cleanup.forget(this);
    }
}
