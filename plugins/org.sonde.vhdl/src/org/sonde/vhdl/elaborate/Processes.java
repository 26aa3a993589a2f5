package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.design.Unplaced;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.runtime.Printing;
import org.sonde.vhdl.syntax.Assert;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.syntax.Wait;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;

/** Lowers a process, or a concurrent statement that stands for one. */
final class Processes {

    private final Context context;
    private final Elaboration shared;
    private final Body body;
    private final Statements statements;
    private final Item syntax;
    private final SourceRange heading;

    /** @param context that of the architecture or block */
    Processes(Context context, Item syntax) {
        this.syntax = syntax;
        shared = context.shared();
        Scope outer = context.names().scope;
        boolean hasScope = syntax instanceof ProcessStatement process
                && !process.getDeclarations().isEmpty()
                && syntax.eContainer() instanceof Labelled;
        Identifier label = hasScope ? ((Labelled) syntax.eContainer()).getId() : null;
        this.context = Context.of(
                shared,
                new Namespace(context.names(), hasScope ? shared.scope(outer, label.getName(), null, label) : outer));
        body = this.context.body();
        statements = new Statements(this.context);
        shared.survey.beginStatement();
        shared.survey.note(syntax, this.context.names());
        SourceRange whole = context.place(syntax);
        heading = syntax instanceof ProcessStatement process ? headingOf(process, whole) : whole;
    }

    private SourceRange headingOf(ProcessStatement process, SourceRange whole) {
        SourceRange keyword = whole.file().range(whole.start(), whole.start() + "process".length());
        if (process.getSensitivity().isEmpty()) {
            return keyword;
        }
        int close = whole.file()
                .text()
                .indexOf(
                        ')',
                        context.place(process.getSensitivity()
                                        .get(process.getSensitivity().size() - 1))
                                .end());
        return whole.file().range(whole.start(), close + 1);
    }

    List<Process> lower() {
        if (!context.isBench()) {
            return lowerStatement();
        }
        if (isPostponed()) {
            throw Fault.unsupported("a postponed process");
        }
        return lowerStatement().stream()
                .map(Processes::withdrawing)
                .map(this::inOrder)
                .toList();
    }

    /** The keyword is in no node of the tree. It stands on the statement's line, or on the one before. */
    private boolean isPostponed() {
        String text = heading.file().text();
        int from = text.lastIndexOf('\n', text.lastIndexOf('\n', heading.start()) - 1) + 1;
        List<Lexeme> before = Tokenizer.tokens(text, from, heading.start(), false);
        return !before.isEmpty() && before.get(before.size() - 1).is("postponed");
    }

    /** An assignment without a delay withdraws the delayed ones to its signal too. */
    private static Process withdrawing(Process process) {
        Set<Signal> delayed = new HashSet<>();
        process.body().forEach(statement -> {
            if (statement instanceof Stmt.Assign assign && !assign.delays().isEmpty()) {
                delayed.addAll(assign.writes());
            }
        });
        Expr zero = Bits.zeros(Long.SIZE);
        List<Delay> none = List.of(new Delay(zero, Printing.FEMTOSECONDS, false, zero));
        return delayed.isEmpty()
                ? process
                : process.withAssignments(
                        assign -> assign.deferred() && assign.delays().isEmpty() && delayed.containsAll(assign.writes())
                                ? new Stmt.Assign(assign.targets(), assign.value(), true, none, assign.range())
                                : assign);
    }

    /** A process that only checks, or reads what it does not wake on, is no logic: it runs once all ports have followed. */
    private Process inOrder(Process process) {
        if (process.kind() != Process.Kind.COMBINATIONAL
                || process.body().writes().stream().anyMatch(shared.signals::contains)
                        && process.unlistedReads().stream().noneMatch(shared.signals::contains)) {
            return process;
        }
        Stmt round = Stmt.of(List.of(process.body(), new Stmt.Await(process.triggers(), null)));
        return new Process(
                Process.Kind.INITIAL,
                process.scope(),
                List.of(),
                Stmt.of(List.of(Waits.START, new Stmt.Loop(Exprs.TRUE, round, null))),
                process.range());
    }

    private List<Process> lowerStatement() {
        if (syntax instanceof ProcessStatement process) {
            new Declarations(context).addAll(process.getDeclarations());
            if (!process.isAll() && process.getSensitivity().isEmpty()) {
                return List.of(waiting(process.getStatements()));
            }
            List<Trigger> listed = process.isAll() ? null : Waits.changesOf(process.getSensitivity(), context);
            if (Edge.countIn(process, context) == 0) {
                return List.of(combinational(process.getStatements(), listed));
            }
            return clocked(
                    new Registers(context, listed, heading).of(process.getStatements()),
                    process.getStatements(),
                    listed);
        }
        if (syntax instanceof Call && Waits.areIn(syntax, context.names())) {
            return List.of(waiting(List.of(syntax)));
        }
        if (Edge.countIn(syntax, context) > 0) {
            return clocked(new Registers(context, null, heading).of(List.of(syntax)), List.of(syntax), null);
        }
        if (syntax instanceof Assignment assignment) {
            Assignments assignments = new Assignments(context, assignment);
            if (assignments.isContinuous()) {
                body.combinational = true;
                return drivers(
                        context.isBench() && assignments.isWeak() ? Process.Kind.WEAK_DRIVER : Process.Kind.DRIVER,
                        context,
                        body.collect(assignments::addContinuous),
                        heading);
            }
        }
        Process process = combinational(List.of(syntax), context.isBench() ? sensitivity() : null);
        return process.body() == Stmt.NOTHING ? List.of() : List.of(process);
    }

    /** An assertion wakes on its condition alone, and a call on its inputs. Null for any other statement. */
    private List<Trigger> sensitivity() {
        if (syntax instanceof Assert check) {
            return Waits.changesIn(
                    body.branch(() -> body.add(
                            new Stmt.If(context.condition(check.getCondition()), Stmt.NOTHING, Stmt.NOTHING, null))),
                    context);
        }
        if (!(syntax instanceof Call)) {
            return null;
        }
        Mentions mentions = new Mentions(context, syntax);
        return mentions.read.stream()
                .filter(signal -> shared.signals.contains(signal) && !mentions.outputs.contains(signal))
                .map(Trigger::onChange)
                .toList();
    }

    /** One driver for each assignment, unless they share the results of calls. */
    static List<Process> drivers(Process.Kind kind, Context context, Stmt assignments, SourceRange place) {
        List<Stmt> parts = assignments instanceof Stmt.Sequence ? assignments.children() : List.of(assignments);
        boolean separate = parts.stream().allMatch(part -> part instanceof Stmt.Assign assign && assign.deferred());
        return (separate ? parts : List.of(assignments))
                .stream()
                        .map(part -> Process.driver(kind, context.names().scope, part, place))
                        // In a bench each assignment takes its delta cycle, and only a port takes none.
                        .map(driver -> context.isBench() && kind != Process.Kind.CONNECTION
                                ? driver
                                : immediate(driver, Set.of()))
                        .toList();
    }

    /** Nothing can tell whether a write is deferred, unless the process reads that signal itself. */
    private static Process immediate(Process process, Set<Signal> read) {
        return process.withAssignments(assign -> !assign.deferred()
                        || read.contains(assign.targets().get(0).signal())
                        || !process.isDriver() && !assign.delays().isEmpty()
                ? assign
                : new Stmt.Assign(assign.targets(), assign.value(), false, assign.delays(), assign.range()));
    }

    /** @param listed null to wake on all that is read */
    static Process levelSensitive(Context context, Stmt lowered, List<Trigger> listed, SourceRange heading) {
        Set<Signal> read = lowered.reads();
        List<Trigger> triggers = listed != null
                ? listed
                : read.stream()
                        .filter(context.shared().signals::contains)
                        .map(Trigger::onChange)
                        .toList();
        Process process = new Process(Process.Kind.COMBINATIONAL, context.names().scope, triggers, lowered, heading);
        return context.isBench() ? process : immediate(withdrawing(process), read);
    }

    private Process combinational(List<Item> items, List<Trigger> listed) {
        body.combinational = true;
        return cleared(levelSensitive(context, body.collect(() -> statements.addAll(items)), listed, heading));
    }

    /** Each run sets the bits of its assertions afresh. */
    private Process cleared(Process process) {
        if (body.failures.isEmpty()) {
            return process;
        }
        Set<Signal> written = process.body().writes();
        // A process that drives nothing only checks, and none of its lines is a suspect.
        boolean checks = written.stream()
                .noneMatch(signal ->
                        shared.signals.contains(signal) || !signal.isTemporary() && !shared.made.contains(signal));
        if (checks) {
            written.forEach(shared.design::forChecking);
        }
        return process.withBody(Stmt.of(Stream.concat(
                        body.failures.values().stream()
                                .filter(written::contains)
                                .map(flag -> Stmt.Assign.of(flag, Bits.FALSE, null)),
                        Stream.of(checks ? Unplaced.of(process.body()) : process.body()))
                .toList()));
    }

    /** A process of no usual form wakes on every event, and keeps the last values of its clocks to tell their edges. */
    private List<Process> clocked(Optional<List<Process>> usual, List<Item> items, List<Trigger> listed) {
        if (usual.isPresent()) {
            return usual.get().stream().map(this::cleared).toList();
        }
        body.previous = new LinkedHashMap<>();
        Stmt lowered = body.collect(() -> {
            statements.addAll(items);
            body.previous.forEach((clock, last) -> body.add(Stmt.Assign.of(last, clock, null)));
        });
        List<Trigger> triggers = new ArrayList<>();
        for (Trigger trigger : levelSensitive(context, lowered, listed, heading).triggers()) {
            triggers.addAll(
                    !body.previous.containsKey(trigger.expression())
                            ? List.of(trigger)
                            : Stream.of(Trigger.Edge.RISING, Trigger.Edge.FALLING)
                                    .map(edge -> new Trigger(edge, trigger.expression(), Trigger.Form.ARRIVAL))
                                    .toList());
        }
        return List.of(
                cleared(new Process(Process.Kind.COMBINATIONAL, context.names().scope, triggers, lowered, heading)));
    }

    /** The clocked process that an endless loop is if it begins with its only wait, as in a procedure; otherwise null. */
    private Process register(Stmt lowered) {
        Stmt round = lowered;
        List<Stmt> parts = Substitution.partsOf(round);
        while (!parts.isEmpty() && parts.get(0) instanceof Stmt.Loop loop && Bits.isTrue(loop.condition())) {
            round = loop.body();
            parts = Substitution.partsOf(round);
        }
        // A concurrent call ends with a wait for its inputs, which the clock's next change ends.
        int end = parts.size()
                - (!parts.isEmpty() && parts.get(parts.size() - 1) instanceof Stmt.Await last && last.range() == null
                        ? 1
                        : 0);
        if (round == lowered || end <= 0) {
            return null;
        }
        Stmt rest = Stmt.of(parts.subList(1, end));
        Stmt first = parts.get(0);
        if (first instanceof Stmt.Labelled until
                && until.body() instanceof Stmt.Loop loop
                && loop.body().children().size() == 2
                && loop.body().children().get(1) instanceof Stmt.If enable
                && enable.then() instanceof Stmt.Exit exit
                && exit.range() == null) {
            first = loop.body().children().get(0);
            rest = new Stmt.If(enable.condition(), rest, Stmt.NOTHING, enable.range());
        }
        Set<Integer> exits = new HashSet<>();
        rest.forEach(statement -> Stream.of(statement)
                .filter(Stmt.Exit.class::isInstance)
                .forEach(exit -> exits.add(((Stmt.Exit) exit).label())));
        rest.forEach(statement -> exits.remove(statement instanceof Stmt.Labelled region ? region.label() : -1));
        return first instanceof Stmt.Await await
                        && await.triggers().size() == 1
                        && await.triggers().get(0).edge() != Trigger.Edge.ANY
                        && exits.isEmpty()
                        && !Body.holds(rest, Stmt.Await.class)
                        && !Body.holds(rest, Stmt.Pause.class)
                ? new Process(Process.Kind.TRIGGERED, context.names().scope, await.triggers(), rest, await.range())
                : null;
    }

    private Process waiting(List<Item> items) {
        Scope scope = context.names().scope;
        List<Item> rest = items.isEmpty() ? items : items.subList(1, items.size());
        if (!items.isEmpty()
                && Statements.unlabelled(items.get(0)) instanceof Wait wait
                && wait.getTimeout() == null
                && rest.stream().noneMatch(item -> Waits.areIn(item, context.names()))) {
            Edge edge = Edge.of(wait, context);
            if (edge != null) {
                Stmt lowered =
                        body.branch(() -> edge.decide(context, context.place(wait), () -> statements.addAll(rest)));
                return cleared(new Process(
                        Process.Kind.TRIGGERED,
                        scope,
                        Stream.ofNullable(edge.trigger()).toList(),
                        lowered,
                        context.place(wait)));
            }
        }
        body.timed = context.isBench();
        Stmt lowered = body.collect(() -> body.leavable(
                Waits.PROCESS,
                region -> body.add(new Stmt.Loop(
                        Exprs.TRUE,
                        body.repeated(() -> {
                            statements.addAll(items);
                            if (syntax instanceof Call) {
                                body.add(new Stmt.Await(sensitivity(), null));
                            }
                        }),
                        null))));
        Process register = context.isBench() ? null : register(lowered);
        if (register != null) {
            return cleared(register);
        }
        List<Stmt> all = new ArrayList<>();
        lowered.forEach(all::add);
        if (!(lowered instanceof Stmt.Labelled)
                && all.stream()
                        .noneMatch(statement -> statement instanceof Stmt.Await
                                || statement instanceof Stmt.Pause
                                || statement instanceof Stmt.Effect effect
                                        && effect.action().kind().endsRun())) {
            throw Waits.areIn(syntax, context.names()) || all.stream().anyMatch(Stmt.Opaque.class::isInstance)
                    ? Fault.unsupported("the waiting of this process")
                    : Fault.invalid("this process never waits, so time could not pass; give it a sensitivity list");
        }
        return new Process(
                Process.Kind.INITIAL,
                scope,
                List.of(),
                context.isBench() ? Stmt.of(List.of(Waits.START, lowered)) : lowered,
                heading);
    }
}
