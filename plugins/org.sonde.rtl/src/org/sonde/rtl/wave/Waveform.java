package org.sonde.rtl.wave;

import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.format.ChangeReader;
import org.sonde.rtl.wave.format.Changes;
import org.sonde.rtl.wave.format.Digits;
import org.sonde.rtl.wave.format.Header;
import org.sonde.rtl.wave.format.Recorder;
import org.sonde.rtl.wave.format.Variable;

/** A VCD or FST file as time steps of writes to a store. Route the variables that matter, then read or seek. */
public final class Waveform implements Closeable {
    /** The tag of an entry that says recording was off before this step. */
    public static final int GAP = 1;

    private final Path path;
    private final ChangeReader reader;
    private final Routes routes;
    private final Router router = new Router();

    public Waveform(Path path, Diagnostics diagnostics) {
        this.path = path;
        reader = ChangeReader.open(path, diagnostics);
        routes = new Routes(reader);
    }

    public Path path() {
        return path;
    }

    public Header header() {
        return reader.header();
    }

    /** Has a variable's values written at a bit position. Those of other variables are passed over. */
    public void route(Variable variable, long position) {
        routes.add(variable, position, variable.width(), Map.of(), null);
    }

    /** @param ofOtherSources a literal that the design's type lacks is then an unknown value, not an error */
    public void route(Match match, Store store, boolean ofOtherSources) {
        int width = match.part().width();
        routes.add(
                match.variable(),
                match.part().position(store),
                width,
                match.literals(),
                ofOtherSources && !match.literals().isEmpty() ? Value.filled(width, 'x') : null);
    }

    /** Appends the next time step. Returns false when there is none. */
    public boolean read(Steps steps) {
        long time = reader.nextTime();
        if (time == ChangeReader.ENDED) {
            return false;
        }
        steps.begin(time);
        router.target = steps;
        if (!reader.read(router)
                || header().recorder() == Recorder.SMTBMC && time > 0 && reader.nextTime() == ChangeReader.ENDED) {
            steps.truncate(steps.size() - 1);
            return false;
        }
        router.endStep(steps);
        return true;
    }

    /**
     * Writes the values that the routed variables have at a time. {@link #read} goes on with the step after it. In an
     * FST file this reads one block; a VCD file has no index, and is read from its start.
     */
    public void seek(long time, Writes values) {
        reader.restartBefore(time);
        router.off = false;
        router.held = null;
        while (reader.nextTime() != ChangeReader.ENDED && reader.nextTime() <= time) {
            readStep(values);
        }
    }

    /** Returns whether the next step wrote anything. */
    private boolean readStep(Writes values) {
        Steps step = router.scratch;
        step.truncate(0);
        read(step);
        for (int entry = 0; entry < step.first(step.size()); entry++) {
            step.copyTo(entry, values);
        }
        return step.first(step.size()) > 0;
    }

    /** What the named parameters or variables of a scope start as. Call this in place of {@link #read}. */
    public Map<String, Value> firstValues(String scope, List<String> names) {
        Map<Variable, Integer> slots = new LinkedHashMap<>();
        int size = 0;
        for (Variable variable : header().variables()) {
            if (variable.hasDigits() && variable.scope().equals(scope) && names.contains(variable.name())) {
                slots.put(variable, size);
                route(variable, (long) size * Long.SIZE);
                size += Words.count(variable.width());
            }
        }
        Recording first = new Recording(size);
        boolean done = size == 0;
        while (!done && reader.nextTime() != ChangeReader.ENDED) {
            done = readStep(first);
        }
        Map<String, Value> values = new LinkedHashMap<>();
        slots.forEach((variable, slot) -> {
            if (first.given[slot] != 0) {
                values.put(
                        variable.name(),
                        Value.copyOf(first.bits, first.unknown, (long) slot * Long.SIZE, variable.width()));
            }
        });
        return values;
    }

    /** Whether no variable is ever x or z. This reads the file again, up to the first that is. */
    public boolean hasOnlyKnownValues(Progress progress) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (ChangeReader again = ChangeReader.open(path, new Diagnostics())) {
            UnknownSearch search = new UnknownSearch();
            header().variables().stream().filter(Variable::hasDigits).forEach(any -> again.select(any.channel()));
            for (long steps = 1; !search.found && again.nextTime() != ChangeReader.ENDED; steps++) {
                again.read(search);
                if (steps % 4096 == 0) {
                    progress.working("looking for x and z in " + path.getFileName());
                }
            }
            return !search.found;
        }
    }

    @Override
    public void close() {
        reader.close();
    }

    /** While recording is off, values are held back. The latest of each counts once it is on again. */
    private final class Router implements Changes {
        final Steps scratch = new Steps();
        Writes target;
        Recording held;
        boolean off;

        @Override
        public void bits(int channel, Digits digits) {
            routes.write(channel, digits, held != null ? held : target);
        }

        @Override
        public void text(int channel, String text) {
            // What a simulator writes for a string while recording is off is no literal.
            if (!off || routes.knows(channel, text)) {
                routes.write(channel, text, held != null ? held : target);
            }
        }

        @Override
        public void recording(boolean on) {
            off = !on;
            if (off && held == null) {
                held = new Recording(routes.slots);
            }
        }

        void endStep(Steps steps) {
            if (held != null && !off) {
                steps.add(GAP, 0, 0, 0, 0);
                for (int slot = 0; slot < held.given.length; slot++) {
                    if (held.given[slot] != 0) {
                        steps.write(slot, held.given[slot], held.bits[slot], held.unknown[slot]);
                    }
                }
                held = null;
            }
        }
    }

    private static final class UnknownSearch implements Changes {
        boolean found;
        boolean off;

        @Override
        public void bits(int channel, Digits digits) {
            found |= !off && digits.hasUnknown();
        }

        @Override
        public void text(int channel, String text) {
            // Strings have no digits.
        }

        @Override
        public void recording(boolean on) {
            off = !on;
        }
    }
}
