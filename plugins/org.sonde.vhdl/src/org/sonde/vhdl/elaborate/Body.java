package org.sonde.vhdl.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Assert;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;

/**
 * Collects the statements of one process. Subprograms are inlined and loops unrolled into it, and whatever is constant
 * is worked out on the way, so a call with constant arguments leaves no statement behind.
 */
final class Body {
    private static final int MAX_STEPS = 1_000_000;

    /** A stretch that {@code exit}, {@code next} or {@code return} leaves. */
    static final class Region {
        private final String name;
        private final int depth;
        /** Set once it may have been left, or may not, at run time. */
        private Integer label;

        private Region(String name, int depth) {
            this.name = name;
            this.depth = depth;
        }

        boolean mayBeLeft() {
            return label != null;
        }
    }

    /** A subprogram's variable. It gets a signal only when its value stops being known. */
    final class Cell implements Place.Holder {
        private final String name;
        private final List<Stmt> prologue;
        private final int home = depth;
        private final int outerRegions = regions.size();
        private Expr known;
        private SourceRange assigned;
        private Signal signal;

        private Cell(String name, Expr known, SourceRange place, List<Stmt> prologue) {
            this.name = name;
            this.known = known;
            this.assigned = place;
            this.prologue = prologue;
        }

        @Override
        public Expr bits() {
            return signal == null ? known : new Expr.Read(signal);
        }

        /** No statement has read it yet, so it can take its last known value where it is declared. */
        private Signal signal() {
            if (signal == null) {
                signal = temporary(name, known.width(), assigned);
                prologue.add(Stmt.Assign.of(signal, known, assigned));
            }
            return signal;
        }

        private boolean isCertain() {
            return signal == null
                    && depth == home
                    && regions.subList(outerRegions, regions.size()).stream().noneMatch(Region::mayBeLeft);
        }
    }

    /** The failed bit of each assertion. */
    final Map<Assert, Signal> failures = new LinkedHashMap<>();
    /** What each signal whose events are asked for was in the last run; null where events cannot be asked for. */
    Map<Expr, Signal> previous;
    /** Whether this is a process of a bench that runs freely, from one wait to the next. */
    boolean timed;

    /** While some statements are only tried, a fault ends the attempt. */
    int attempts;

    /** How many times the statements at hand are lowered, for the loops around them. */
    long copies = 1;

    /** The bits by which a process of a bench wakes itself: after a delta cycle, and at a time limit. */
    Signal tick;

    Signal alarm;

    final Variables variables = new Variables();

    /** Whether this is logic without a clock. */
    boolean combinational;
    /** The subprograms that are being inlined, innermost first. */
    final Deque<Calls.Frame> calls = new ArrayDeque<>();

    private final Elaboration shared;
    private final Scope scope;
    private final List<Region> regions = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();
    private List<Stmt> statements = new ArrayList<>();
    private List<Stmt> prologue;
    private Region leaving;
    private int depth;
    private int steps;

    Body(Elaboration shared, Scope scope) {
        this.shared = shared;
        this.scope = scope;
    }

    void step() {
        if (++steps > MAX_STEPS) {
            throw new Fault(Problem.LIMIT, "the number of loop rounds and calls here", MAX_STEPS);
        }
        if (steps % 1024 == 0) {
            shared.progress.working("Elaborating");
        }
    }

    void add(Stmt statement) {
        if (statement != Stmt.NOTHING) {
            statements.add(statement);
        }
    }

    /** Whether what is being lowered runs only under some condition. */
    boolean isConditional() {
        return depth > 0 || regions.stream().anyMatch(Region::mayBeLeft);
    }

    /** Whether some statements assign more than the variables of the calls among them. */
    boolean assignsVariables(Stmt statement) {
        return statement.writes().stream()
                .anyMatch(signal -> !signal.isTemporary() || cells.stream().anyMatch(cell -> cell.signal == signal));
    }

    boolean hasEffects(Stmt statement) {
        return statement != Stmt.NOTHING && (assignsVariables(statement) || holds(statement, Stmt.Effect.class));
    }

    static boolean holds(Stmt statement, Class<? extends Stmt> kind) {
        return kind.isInstance(statement) || statement.children().stream().anyMatch(child -> holds(child, kind));
    }

    /** Adds some statements, unless one of them has a fault. Returns whether it did. */
    boolean attempt(Runnable work) {
        List<Cell> known = cells.stream().filter(cell -> cell.signal == null).toList();
        attempts++;
        try {
            add(collect(work));
            return true;
        } catch (Fault fault) {
            known.forEach(cell -> cell.signal = null);
            return false;
        } finally {
            attempts--;
        }
    }

    /** Whether the statements that follow here are never reached. */
    boolean isLeaving() {
        return leaving != null;
    }

    Stmt collect(Runnable work) {
        List<Stmt> outer = statements;
        statements = new ArrayList<>();
        try {
            work.run();
            return statements.isEmpty() ? Stmt.NOTHING : Stmt.of(statements);
        } finally {
            statements = outer;
        }
    }

    /** Collects statements that may or may not run. */
    Stmt branch(Runnable work) {
        depth++;
        Runnable forget = variables.mark();
        try {
            return collect(work);
        } finally {
            forget.run();
            depth--;
            leaving = null;
        }
    }

    /** Like {@link #branch}, for statements that may run many times. */
    Stmt repeated(Runnable work) {
        cells.stream().filter(cell -> cell.known.width() > 0).forEach(Cell::signal);
        variables.forgetAll();
        return branch(work);
    }

    void leavable(String name, Consumer<Region> work) {
        Region region = new Region(name, depth);
        regions.add(region);
        Runnable forget = variables.mark();
        try {
            Stmt inside = collect(() -> work.accept(region));
            add(region.mayBeLeft() ? new Stmt.Labelled(region.label, inside) : inside);
        } finally {
            if (region.mayBeLeft()) {
                forget.run();
            }
            regions.remove(regions.size() - 1);
            leaving = leaving == region ? null : leaving;
        }
    }

    /** Leaves the innermost region whose name fits. */
    void leave(Predicate<String> wanted, SourceRange place) {
        int index = regions.size() - 1;
        while (index >= 0 && !wanted.test(regions.get(index).name)) {
            index--;
        }
        if (index < 0) {
            throw Fault.invalid("there is nothing here for this to leave");
        }
        leaving = regions.get(index);
        if (depth > leaving.depth
                || regions.subList(index + 1, regions.size()).stream().anyMatch(Region::mayBeLeft)) {
            leaving.label = leaving.mayBeLeft() ? leaving.label : Integer.valueOf(shared.design.newLabel());
            add(new Stmt.Exit(leaving.label, place));
            // An inner region that was left earlier goes on after its end, so only the rest of that one is dead.
            for (int inner = index + 1; inner < regions.size(); inner++) {
                leaving = regions.get(inner).mayBeLeft() ? regions.get(inner) : leaving;
            }
        }
    }

    /** Runs the body of a subprogram, whose variables end with it. */
    void frame(Consumer<List<Stmt>> work) {
        List<Stmt> outer = prologue;
        int outerCells = cells.size();
        prologue = new ArrayList<>();
        try {
            Stmt inside = collect(() -> work.accept(prologue));
            statements.addAll(prologue);
            add(inside);
        } finally {
            prologue = outer;
            cells.subList(outerCells, cells.size()).clear();
        }
    }

    /** A variable of the innermost subprogram. */
    Place cell(String name, Operand initial, SourceRange place) {
        Operand first = initial.isConstant() ? initial : Operand.initial(initial.type());
        Cell cell = new Cell(name, Bits.folded(first.bits()), place, prologue);
        cells.add(cell);
        Place variable = new Place.Flat(cell, Operand.of(0), initial.type());
        if (first != initial) {
            write(variable, initial, false, List.of(), place);
        }
        return variable;
    }

    Signal temporary(String name, int width, SourceRange place) {
        String owner = calls.isEmpty() ? "" : calls.peek().name + ".";
        return shared.temporary(scope, owner + name, Shape.vector(width, false), place);
    }

    /** A value that no later statement changes, and that is cheap to mention many times. */
    Operand hold(String name, Operand value, SourceRange place) {
        if (value.isConstant()) {
            return value;
        }
        Signal holder = temporary(name, value.width(), place);
        add(Stmt.Assign.of(holder, value.bits(), place));
        return new Operand(value.type(), new Expr.Read(holder));
    }

    /** @param value of the place's subtype */
    void write(Place place, Operand value, boolean deferred, List<Delay> delays, SourceRange range) {
        Set<Signal> read = new HashSet<>();
        if (!deferred && place instanceof Layout.Split) {
            value.bits().forEachSignal(read::add);
        }
        Operand safe = place.signals().anyMatch(read::contains) ? hold("value", value, range) : value;
        place.share(safe.bits(), write -> {
            Place.Flat part = write.place();
            Expr bits = Bits.folded(write.bits());
            if (part.holder() instanceof Cell cell
                    && bits instanceof Expr.Const constant
                    && part.offset().isConstant()
                    && cell.isCertain()
                    && cell.known.width() > 0) {
                Expr.Const old = (Expr.Const) cell.known;
                cell.known = bits.width() == old.width()
                        ? bits
                        : new Expr.Const(
                                old.value().with(part.offset().number(), constant.value()),
                                Exprs.origins(List.of(old, bits)));
                cell.assigned = range;
                variables.keepOnlyConstants();
            } else if (part.holder() instanceof Place.Word
                    || part.holder() instanceof Cell cell && cell.known.width() > 0) {
                Signal signal =
                        part.holder() instanceof Cell cell ? cell.signal() : ((Place.Word) part.holder()).signal();
                variables.forget(signal);
                add(new Stmt.Assign(List.of(part.target(signal)), bits, deferred, delays, range));
            }
        });
    }
}
