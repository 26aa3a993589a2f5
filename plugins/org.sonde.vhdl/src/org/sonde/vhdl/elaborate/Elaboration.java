package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.types.Operand;

/** What all parts of one elaboration share. */
final class Elaboration {
    static final int MAX_SCOPES = 1_000_000;

    final Library library;
    final Survey survey;
    final DesignBuilder design;
    final FrontEnd self;
    final FrontEnd other;
    final Packages packages;
    final Progress progress;

    /** Null unless the sources are read for simulation. */
    final BenchSetup bench;

    /** Null outside benches. */
    Events events;

    /** These give objects their first values, and run before all others. */
    final List<Process> initialisers = new ArrayList<>();

    final List<Process> processes = new ArrayList<>();
    /** The signals of the sources, as opposed to their variables. */
    final Set<Signal> signals = new LinkedHashSet<>();
    /** Instances whose ports have unknown directions: each is an opaque block that only reads, so far. */
    final List<Process> blackBoxes = new ArrayList<>();

    int nesting;

    /** While a statement is lowered again, the signals that it had, and the collector of its messages. */
    List<Signal> spare;

    Diagnostics diagnostics;
    /** The signals that the statement at hand has made. */
    List<Signal> made = new ArrayList<>();

    /** The values of strings by their text and the type that was expected, since tables repeat in every instance. */
    final Map<List<Object>, Operand> strings = new HashMap<>();

    /** Whether a subprogram asks for an event of a signal. */
    final Map<Subprogram, Boolean> askingForEvents = new WeakHashMap<>();

    private final Set<String> paths = new HashSet<>();
    private int scopes;

    Elaboration(VhdlFrontEnd self, FrontEnd other, DesignBuilder design, Packages packages) {
        this.library = self.library();
        this.diagnostics = self.diagnostics;
        this.progress = self.progress;
        this.self = self;
        this.bench = self.bench;
        this.survey = self.survey;
        this.other = other;
        this.design = design;
        this.packages = packages;
    }

    SourceRange place(EObject node) {
        return library.place(node);
    }

    void report(Diagnostic diagnostic) {
        diagnostics.report(diagnostic);
    }

    Signal signal(
            Scope scope, String name, Signal.Kind kind, Signal.Direction direction, Shape shape, SourceRange place) {
        if (spare != null) {
            Signal old = spare.stream()
                    .filter(signal -> signal.kind() == kind && signal.shape().equals(shape))
                    .findFirst()
                    .orElseThrow(() -> needsMore(place));
            spare.remove(old);
            return old;
        }
        Signal signal = design.signal(scope, name, kind, direction, shape, place);
        made.add(signal);
        return signal;
    }

    private static BadInputException needsMore(SourceRange place) {
        return Problem.LIMIT
                .at(place, "this edit", "the signals that the design has")
                .refusal();
    }

    /** A statement that is lowered again cannot add processes to the design. */
    void requireNoEdit(SourceRange place) {
        if (spare != null) {
            throw needsMore(place);
        }
    }

    /** Has some statements run before all processes. */
    void addInitialiser(Scope scope, Stmt statement, SourceRange place) {
        if (spare == null && statement != Stmt.NOTHING) {
            initialisers.add(new Process(Process.Kind.INITIAL, scope, List.of(), statement, place));
        }
    }

    Signal temporary(Scope scope, String name, Shape shape, SourceRange place) {
        return signal(scope, name, Signal.Kind.TEMPORARY, Signal.Direction.NONE, shape, place);
    }

    /** @param module null for a block */
    Scope scope(Scope parent, String name, String module, EObject node) {
        progress.working("Elaborating");
        if (++scopes > MAX_SCOPES) {
            throw Problem.LIMIT
                    .at(place(node), "the number of instances and generated blocks", MAX_SCOPES)
                    .refusal();
        }
        return new Scope(parent, name, module, place(node));
    }

    /** A name that nothing else in a scope has: two processes without labels may each have a variable {@code n}. */
    String uniqueName(Scope scope, String name, SourceRange place) {
        String unique = name;
        for (int tries = 0; spare == null && !paths.add(Tokenizer.key(scope.pathOf(unique))); tries++) {
            unique = name + "@" + place.line() + (tries == 0 ? "" : "_" + tries);
        }
        return unique;
    }
}
