package org.sonde.core.jobs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/** Closes what is still open when Sonde is told to end, as by SIGTERM, SIGINT or SIGHUP. */
public final class Cleanup {
    /** Something that must not outlive Sonde. Closing it twice is harmless. */
    public interface Resource extends AutoCloseable {
        @Override
        void close();
    }

    /** Makes a resource. */
    public interface Opener<T, E extends Exception> {
        T open() throws E;
    }

    /** The newest is first, so that a program ends before its folder goes. */
    private static final Deque<Resource> OPEN = new ArrayDeque<>();

    private static boolean ending;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::closeAll, "Sonde cleanup"));
        } catch (IllegalStateException signalCameFirst) {
            ending = true;
        }
    }

    private Cleanup() {}

    /** No signal can fall between the opening and the listing. */
    public static synchronized <T extends Resource, E extends Exception> T open(Opener<T, E> opener) throws E {
        if (ending) {
            throw new CancellationException();
        }
        T resource = opener.open();
        OPEN.push(resource);
        return resource;
    }

    /** For a resource to call once it is closed. */
    public static synchronized void forget(Resource resource) {
        OPEN.remove(resource);
    }

    /** Keeps a job from going on, and from reporting errors, while its programs and files are taken away. */
    public static synchronized void stopIfEnding() {
        if (ending) {
            throw new CancellationException();
        }
    }

    public static synchronized boolean isEnding() {
        return ending;
    }

    private static synchronized void closeAll() {
        ending = true;
        new ArrayDeque<>(OPEN).forEach(Resource::close);
    }
}
