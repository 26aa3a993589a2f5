package org.sonde.rtl.design;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sonde.core.text.SourceRange;

/**
 * A statement that runs beside all others.
 *
 * @param triggers empty for a driver, which follows all that it reads
 * @param range the event control, or the driver's statement; null for what Sonde made
 */
public record Process(Kind kind, Scope scope, List<Trigger> triggers, Stmt body, SourceRange range) {
    /** When a process runs. */
    public enum Kind {
        /** A continuous assignment or a gate. */
        DRIVER,
        /** A driver that yields to every other, as a pull-up does. */
        WEAK_DRIVER,
        /** A driver that carries a value through a port. */
        CONNECTION,
        /** Runs at the start, and on each trigger. */
        COMBINATIONAL,
        /** Runs on each trigger. */
        TRIGGERED,
        /** Runs once, from the start. */
        INITIAL
    }

    public static Process driver(Kind kind, Scope scope, Stmt body, SourceRange range) {
        return new Process(kind, scope, List.of(), body, range);
    }

    public boolean isDriver() {
        return kind == Kind.DRIVER || kind == Kind.WEAK_DRIVER || kind == Kind.CONNECTION;
    }

    public boolean isClocked() {
        return triggers.stream().anyMatch(trigger -> trigger.edge() != Trigger.Edge.ANY);
    }

    /** Whether this is logic without a clock, which follows its inputs. */
    public boolean isLevelSensitive() {
        return kind != Kind.INITIAL && !isClocked();
    }

    /** The signals that a level-sensitive procedure reads from elsewhere, but does not wake on. */
    public Set<Signal> unlistedReads() {
        Set<Signal> unlisted = body.reads();
        unlisted.removeAll(body.writes());
        triggers.forEach(trigger -> trigger.expression().forEachSignal(unlisted::remove));
        return unlisted;
    }

    public Process withBody(Stmt other) {
        return new Process(kind, scope, triggers, other, range);
    }

    /** A copy in which each assignment is replaced. */
    public Process withAssignments(Function<Stmt.Assign, Stmt> replacement) {
        return withBody(replace(body, replacement));
    }

    private static Stmt replace(Stmt statement, Function<Stmt.Assign, Stmt> replacement) {
        return statement instanceof Stmt.Assign assign
                ? replacement.apply(assign)
                : statement.withChildren(child -> replace(child, replacement));
    }
}
