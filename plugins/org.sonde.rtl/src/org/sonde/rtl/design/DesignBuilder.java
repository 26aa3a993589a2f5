package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.value.Words;

/** Collects signals and processes, and refuses a design that is past the limits. */
public final class DesignBuilder {
    public static final int MAX_WIDTH = 1 << 20;
    private static final long MAX_STORED_WORDS = 1L << 25;
    private static final int MAX_OBJECTS = 2_000_000;

    private final Scope top;
    private final List<Signal> signals = new ArrayList<>();
    private final List<Process> processes = new ArrayList<>();
    private final Map<Signal, Assertion> assertions = new LinkedHashMap<>();
    private final Set<Signal> checking = new HashSet<>();
    private final Set<Scope> bound = new HashSet<>();
    private long storedWords;
    private int labels;

    public DesignBuilder(Scope top) {
        this.top = top;
    }

    /** Starts from a design's signals, with none of its processes. */
    public static DesignBuilder withSignalsOf(Design design) {
        DesignBuilder builder = new DesignBuilder(design.top());
        builder.signals.addAll(design.signals());
        builder.checking.addAll(design.checkers().signals());
        design.assertions().forEach(builder::add);
        return builder;
    }

    public static int checkedWidth(long width, SourceRange range) {
        if (width > MAX_WIDTH) {
            throw Problem.LIMIT.at(range, "this width", MAX_WIDTH + " bits").refusal();
        }
        return (int) width;
    }

    public Signal signal(
            Scope scope, String name, Signal.Kind kind, Signal.Direction direction, Shape shape, SourceRange range) {
        storedWords += Words.count(checkedWidth(shape.width(), range)) * Shape.size(shape.unpacked());
        if (storedWords > MAX_STORED_WORDS) {
            throw Problem.LIMIT
                    .at(range, "the design's storage", MAX_STORED_WORDS + " words of 64 bits")
                    .refusal();
        }
        checkCount(range);
        Signal signal = new Signal(signals.size(), scope, name, kind, direction, shape, range);
        signals.add(signal);
        return signal;
    }

    public Signal temporary(Scope scope, String name, Shape shape, SourceRange range) {
        return signal(scope, name, Signal.Kind.TEMPORARY, Signal.Direction.NONE, shape, range);
    }

    /** For a language in which only the drivers, once all are known, tell a net from a variable. */
    public void makeNet(Signal signal) {
        signal.becomeNet();
    }

    public Signal typed(Signal signal, Typing typing) {
        signal.setTyping(typing);
        return signal;
    }

    public Signal structured(Signal signal, Structure structure) {
        signal.setStructure(structure);
        return signal;
    }

    /** Notes a signal that only checkers use. */
    public Signal forChecking(Signal signal) {
        checking.add(signal);
        return signal;
    }

    /** Notes an instance that is bound into the design. Unless it has outputs, all of it is a checker. */
    public void addBound(Scope instance) {
        bound.add(instance);
    }

    /** Replaces any assertion with the same failed signal. */
    public void add(Assertion assertion) {
        assertions.put(assertion.failed(), assertion);
    }

    public void add(Process process) {
        checkCount(process.scope().range());
        processes.add(process);
    }

    private void checkCount(SourceRange range) {
        if (signals.size() + processes.size() >= MAX_OBJECTS) {
            throw Problem.LIMIT
                    .at(range, "the number of signals and processes", MAX_OBJECTS)
                    .refusal();
        }
    }

    public int newLabel() {
        return labels++;
    }

    public Design build() {
        Design design = new Design(
                top,
                List.copyOf(signals),
                List.copyOf(processes),
                new Checkers(List.copyOf(assertions.values()), Set.copyOf(checking)));
        return bound.isEmpty() ? design : BoundCheckers.adopt(design, bound);
    }
}
