package org.sonde.vhdl.elaborate;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.runtime.Printing;
import org.sonde.vhdl.syntax.Assert;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Literals;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Standard;

/** Lowers what a bench prints through the simulator: reports, failed assertions, and the end of the run. */
final class Reports {
    private static final List<Action.Kind> KINDS =
            List.of(Action.Kind.PRINT, Action.Kind.WARNING, Action.Kind.ERROR, Action.Kind.FATAL);
    private static final int TAB_STOP = 8;

    private final Context context;
    private final Body body;

    Reports(Context context) {
        this.context = context;
        body = context.body();
    }

    /** As GHDL names a file that it was given from the bench's folder. */
    private String fileOf(SourceRange place) {
        Path folder = context.shared().bench.folder().toAbsolutePath().normalize();
        Path file = place.file().path();
        return Literals.bytesOf((file.startsWith(folder) ? folder.relativize(file) : file).toString());
    }

    private static int columnOf(SourceRange place) {
        String text = place.file().text();
        int column = 0;
        for (int at = text.lastIndexOf('\n', place.start() - 1) + 1; at < place.start(); at++) {
            column += text.charAt(at) == '\t' ? TAB_STOP - column % TAB_STOP : 1;
        }
        return column + 1;
    }

    void add(Assert syntax) {
        if (syntax.getCondition() == null) {
            report(syntax);
        } else {
            new Statements(context).decide(syntax.getCondition(), () -> {}, () -> report(syntax));
        }
    }

    private void report(Assert syntax) {
        boolean asserts = syntax.getCondition() != null;
        Phrase message = syntax.getMessage() == null
                ? Phrase.literal("Assertion violation")
                : Phrase.of(context.valueAs(syntax.getMessage(), Standard.STRING));
        Operand severity = syntax.getSeverity() == null
                ? Operand.of(Standard.SEVERITY, asserts ? KINDS.indexOf(Action.Kind.ERROR) : 0, List.of())
                : context.valueAs(syntax.getSeverity(), Standard.SEVERITY);
        SourceRange place = context.place(syntax);
        SourceRange start = syntax.eContainer() instanceof Labelled label ? context.place(label) : place;
        String origin = fileOf(start) + ":" + start.line() + ":" + columnOf(start) + ":@";
        for (int level = 0; level < KINDS.size(); level++) {
            String heading = ":(" + (asserts ? "assertion " : "report ")
                    + Standard.SEVERITY.family().literals().get(level) + "): ";
            Stmt effect =
                    new Printing(KINDS.get(level), message, (time, text) -> origin + time + heading + text).at(place);
            onlyIf(Operators.equal(severity, Operand.of(Standard.SEVERITY, level, List.of())), effect);
        }
    }

    private void onlyIf(Expr condition, Stmt effect) {
        if (!Bits.isFalse(condition)) {
            body.add(Bits.isTrue(condition) ? effect : new Stmt.If(condition, effect, Stmt.NOTHING, null));
        }
    }

    /** Ends the run with an error of the simulator's own, if a condition holds. */
    void failIf(Expr condition, Phrase message, SourceRange place) {
        if (!Bits.isFalse(condition)) {
            String origin = " at " + fileOf(place) + ":" + place.line();
            onlyIf(
                    condition,
                    new Printing(Action.Kind.FATAL, message, (time, text) -> "error: " + text + origin).at(place));
        }
    }

    /** @param status null if none is given. Any but 0 is the simulator's exit status, and so tells of a failure. */
    void end(boolean stops, Operand status, SourceRange place) {
        String heading = stops ? "simulation stopped @" : "simulation finished @";
        Phrase code = status == null ? Phrase.literal("") : Images.plain(status);
        Expr good = status == null ? Exprs.TRUE : Operators.equal(status, Operand.of(0));
        BiFunction<String, String, String> line =
                (time, text) -> heading + time + (text.isEmpty() ? "" : " with status " + text);
        new Statements(context)
                .decide(
                        good,
                        place,
                        () -> body.add(
                                new Printing(stops ? Action.Kind.STOP : Action.Kind.FINISH, code, line).at(place)),
                        () -> body.add(new Printing(Action.Kind.FATAL, code, line).at(place)));
    }
}
