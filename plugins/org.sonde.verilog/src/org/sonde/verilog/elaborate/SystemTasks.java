package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Format;
import org.sonde.verilog.runtime.Notice;
import org.sonde.verilog.runtime.Report;
import org.sonde.verilog.runtime.Site;
import org.sonde.verilog.runtime.TimeFormat;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.SystemCall;

/** Lowers a system call that stands as a statement in a bench. One that is not known is refused by name. */
final class SystemTasks {
    private static final Pattern PRINTING = Pattern.compile("\\$(f?)(display|write|strobe|monitor)[boh]?");

    /** Sonde records every signal itself, and keeps written files in memory. */
    private static final Pattern WITHOUT_EFFECT =
            Pattern.compile("\\$(dump\\w+|fsdb\\w+|vcdplus\\w+|shm_\\w+|wlf\\w+|record(file|vars|on|off)|fflush)");

    private final Statements statements;
    private final BenchCall call;

    SystemTasks(Statements statements, SystemCall syntax) {
        this.statements = statements;
        this.call = new BenchCall(statements.expressions, syntax);
    }

    void add() {
        Matcher printing = PRINTING.matcher(call.name);
        if (printing.matches()) {
            print(printing.group(2), !printing.group(1).isEmpty());
            return;
        }
        switch (call.name) {
            case "$finish", "$exit" -> call.act(new Notice(Action.Kind.FINISH), List.of());
            case "$stop" -> call.act(new Notice(Action.Kind.STOP), List.of());
            case "$info" -> report(Action.Kind.PRINT, 0);
            case "$warning" -> report(Action.Kind.WARNING, 0);
            case "$error" -> report(Action.Kind.ERROR, 0);
            case "$fatal" -> {
                // Many benches leave out the number that should stand before the message.
                boolean numbered = call.has(0)
                        && !Strings.isWritten(call.arguments.get(0), call.expressions)
                        && !call.operand(0).isString();
                report(Action.Kind.FATAL, numbered ? 1 : 0);
            }
            case "$swrite", "$swriteb", "$swriteo", "$swriteh", "$sformat" -> {
                call.expect(1, Integer.MAX_VALUE);
                call.store(0, Message.of(call, 1).asString());
            }
            case "$monitoron", "$monitoroff" -> Monitors.turn(call, call.name.endsWith("on"));
            case "$asserton", "$assertoff", "$assertkill" -> turnAssertions();
            case "$deposit" -> {
                call.expect(2, 2);
                call.store(0, call.operand(1));
            }
            case "$timeformat" -> timeFormat();
            case "$printtimescale" -> printTimescale();
            case "$fclose" -> new FileCalls(call).close();
            case "$readmemh", "$readmemb" -> new MemoryCalls(call).read();
            case "$writememh", "$writememb" -> new MemoryCalls(call).write();
            case "$cast" -> {
                Expr done = call.expressions.of(call.syntax).truth();
                call.body()
                        .add(new Stmt.If(
                                done,
                                Stmt.NOTHING,
                                failure("$cast failed", call.place, call.expressions.names),
                                call.place));
            }
            default -> {
                if (!WITHOUT_EFFECT.matcher(call.name).matches()) {
                    call.expressions.of(call.syntax).selfDetermined();
                }
            }
        }
    }

    private void print(String verb, boolean toFile) {
        call.expect(toFile ? 1 : 0, Integer.MAX_VALUE);
        switch (verb) {
            case "strobe" ->
                statements.postpone(later -> Message.of(call, toFile ? 1 : 0).print("\n", toFile));
            case "monitor" -> Monitors.start(call, statements, toFile);
            default -> Message.of(call, toFile ? 1 : 0).print(verb.equals("write") ? "" : "\n", toFile);
        }
    }

    private void report(Action.Kind kind, int first) {
        Message message = Message.of(call, first);
        call.act(new Report(kind, message.format()), message.operands());
    }

    /** What a failed assertion without an action does. */
    static Stmt failure(String text, SourceRange place, Namespace names) {
        Expr literal = Strings.literal(text);
        Argument argument = new Argument(Argument.Kind.LITERAL, literal.width(), false, text);
        Format format = new Format(BenchCall.site("$error", place, names), List.of(argument), 'd', false);
        return new Stmt.Effect(new Report(Action.Kind.ERROR, format), List.of(literal), place);
    }

    private void turnAssertions() {
        boolean everywhere = call.arguments.size() < 2
                || call.arguments.size() == 2
                        && call.expressions.integer(call.arguments.get(0)) == 0
                        && call.arguments.get(1) instanceof Reference scope
                        && scope.getSegments().size() == 1
                        && scope.getSegments().get(0).getName().equals(call.shared.topName());
        if (!everywhere) {
            throw call.shared.unsupported(call.syntax, "'" + call.name + "' for a part of the design");
        }
        call.set(
                Target.whole(AssertionActions.off(call.shared)),
                Exprs.constant(1, call.name.equals("$asserton") ? 0 : 1));
    }

    private void timeFormat() {
        Expr format = Exprs.constant(Values.HANDLE, 0);
        if (!call.arguments.isEmpty()) {
            call.expect(4, 4);
            format = new Expr.Apply(
                    TimeFormat::handle,
                    List.of(call.integer(0), call.integer(1), call.text(2), call.integer(3)),
                    Values.HANDLE);
        }
        call.set(Target.whole(call.timeFormat()), format);
    }

    private void printTimescale() {
        List<Namespace> scopes =
                new ArrayList<>(call.arguments.isEmpty() ? List.of(call.expressions.names) : List.of());
        for (Expression argument : call.arguments) {
            Namespace scope = null;
            for (Segment segment : argument instanceof Reference path ? path.getSegments() : List.<Segment>of()) {
                String name = call.expressions.scopeName(segment);
                scope = scope == null ? call.expressions.names.findScope(name) : scope.child(name);
                if (scope == null) {
                    break;
                }
            }
            if (scope == null) {
                throw call.shared.unsupported(argument, "the time scale of what is no module");
            }
            scopes.add(scope);
        }
        for (Namespace scope : scopes) {
            Site site = BenchCall.site(call.name, call.place, scope);
            call.act(
                    new Notice(Action.Kind.PRINT),
                    List.of(Strings.constant("Time scale of (" + site.scope() + ") is " + Site.unitName(site.unit())
                            + " / " + Site.unitName(site.precision()) + "\n")));
        }
    }
}
