package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Gap;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.NumberLiteral;

/** What all parts of one elaboration share. */
final class Elaboration {
    private static final int MAX_SCOPES = 500_000;

    final Library library;
    final FileFinder finder;
    final Progress progress;
    final DesignBuilder design;
    final Temporaries temporaries;

    /** Null unless the design is going to be edited. */
    final LoweredStatements lowered;

    final Packages packages;

    /** The other language of the design. */
    final FrontEnd other;

    final FrontEnd own;

    /** Null unless the sources are read for simulation, as is the next. */
    final BenchSetup bench;

    final BenchSyntax benchSyntax;

    /** Holds what all processes of a bench share, such as the variables of a static task. */
    final Temporaries statics;

    /** The jobs that give first values to variables which only lowering comes upon. */
    final List<Job> lateInitialisers = new ArrayList<>();

    /** That of the bench's top, which a design without one takes; may be null. */
    Settings.Timescale benchTimescale;

    /** The finest precision of any module, as a power of ten of a second. */
    int precision;

    /** Holds the variables that are no part of the design: reals, and those of constant functions. */
    final Temporaries scratch;

    private final Diagnostics diagnostics;
    private final Map<NumberLiteral, Operand> numbers = new IdentityHashMap<>();
    private final Map<Object, Signal> states = new HashMap<>();
    private final Scope top;
    private int scopes;

    Elaboration(
            ParsedSources sources,
            FrontEnd other,
            Scope top,
            DesignBuilder design,
            Diagnostics diagnostics,
            Progress progress) {
        this.library = sources.library();
        this.finder = sources.finder;
        this.own = sources;
        this.top = top;
        this.bench = sources.bench;
        this.benchSyntax = sources.benchSyntax;
        this.statics = new Temporaries(design);
        this.other = other;
        this.diagnostics = diagnostics;
        this.progress = progress;
        this.design = design;
        lowered = sources.forEditing ? new LoweredStatements() : null;
        this.temporaries = new Temporaries(design);
        this.scratch = new Temporaries(new DesignBuilder(top));
        this.packages = new Packages(this, top);
    }

    String topName() {
        return top.module();
    }

    /** Whether this is a bench whose whole design is built here, so that strengths and forces can be resolved in the end. */
    boolean isWholeBench() {
        return bench != null && top.parent() == null;
    }

    /** One signal of the whole design for each key. */
    Signal state(Object key, String name, Shape shape) {
        return states.computeIfAbsent(key, unused -> design.temporary(top, name, shape, top.range()));
    }

    /** Gives a variable its first value before any procedure starts. */
    void initialise(Declarator declarator, Namespace names) {
        lateInitialisers.add(Behaviour.initialiser(declarator, names, true));
    }

    Settings settingsOf(Definition definition) {
        Settings settings = definition.settings();
        if (bench != null && settings.timescale() == null && benchSyntax.isInDesign(definition.place())) {
            settings = settings.withTimescale(benchTimescale);
        }
        precision = Math.min(
                precision,
                settings.timescale() == null ? 0 : settings.timescale().precision());
        return settings;
    }

    SourceRange place(EObject node) {
        return library.places().of(node);
    }

    /** The name with which a node begins. */
    SourceRange placeOfName(EObject node, String name) {
        SourceRange whole = place(node);
        int start = whole.start() + (whole.file().text().startsWith("\\", whole.start()) ? 1 : 0);
        return whole.file().text().startsWith(name, start)
                ? whole.file().range(whole.start(), start + name.length())
                : whole;
    }

    BadInputException invalid(EObject node, String message) {
        return Problem.INVALID.at(place(node), message).refusal();
    }

    BadInputException unsupported(EObject node, String what) {
        return Problem.UNSUPPORTED.at(place(node), what).refusal();
    }

    void report(Diagnostic diagnostic) {
        diagnostics.report(diagnostic);
    }

    /** Text that does nothing needs no message, unless it is an assertion. */
    void reportUnchecked(Gap gap) {
        if (gap.cause().problem() == Problem.ASSERTION_NOT_CHECKED) {
            report(gap.cause());
        }
    }

    /** Reports a failure that elaboration can go on from. A limit ends it. */
    void survive(BadInputException failure) {
        if (failure.diagnostic().problem() == Problem.LIMIT) {
            throw failure;
        }
        report(failure.diagnostic());
    }

    Operand number(NumberLiteral literal) {
        return numbers.computeIfAbsent(literal, key -> Literals.number(literal, this));
    }

    Scope newScope(Scope parent, String name, String module, SourceRange place) {
        if (++scopes > MAX_SCOPES) {
            throw Problem.LIMIT
                    .at(place, "the number of instances and generated blocks", MAX_SCOPES)
                    .refusal();
        }
        progress.working("Elaborating");
        return new Scope(parent, name, module, place);
    }
}
