package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Format;
import org.sonde.verilog.runtime.Print;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.SystemCall;

/** The arguments of {@code $display} and its family, as a format and its operands. */
record Message(BenchCall call, Format format, List<Expr> operands) {
    private static final Pattern STRENGTH = Pattern.compile("%\\d*[vV]");

    /** @param first the first argument that belongs to the text */
    static Message of(BenchCall call, int first) {
        List<Argument> arguments = new ArrayList<>();
        List<Expr> operands = new ArrayList<>();
        for (Expression written : call.arguments.subList(first, call.arguments.size())) {
            boolean omitted = written instanceof Omitted;
            Operand operand = omitted ? Operand.of(Strings.literal(" "), false) : call.expressions.any(written, null);
            Type type = operand.typeOrVector();
            Expr value = operand.isArray() || type instanceof Type.Container
                    ? Containers.pattern(operand, call.expressions, written)
                    : operand.bits();
            Argument argument = type.asArgument();
            if (value instanceof Expr.Const constant && (omitted || Strings.isWritten(written, call.expressions))) {
                String text = Values.characters(constant.value()).replace("\0", "");
                argument = new Argument(Argument.Kind.LITERAL, value.width(), false, text);
                if (STRENGTH.matcher(text.replace("%%", "")).find()) {
                    call.shared.report(Problem.BENCH.at(
                            call.place, "Sonde keeps no strengths, so %v shows every driven bit as strong"));
                }
            } else if (written instanceof SystemCall time && time.getName().equals("$realtime")) {
                argument = new Argument(Argument.Kind.REAL_TIME, 64, true, "");
            } else if (argument.kind() == Argument.Kind.VECTOR) {
                argument = new Argument(Argument.Kind.VECTOR, operand.width(), operand.signed(), "");
            }
            arguments.add(argument);
            operands.add(value);
        }
        operands.add(new Expr.Read(call.timeFormat()));
        char last = call.name.charAt(call.name.length() - 1);
        boolean startsWithFormat = call.name.matches("\\$(sformatf?|psprintf)");
        Format format = new Format(
                call.site(),
                List.copyOf(arguments),
                "boh".indexOf(last) < 0 || call.name.equals("$info") ? 'd' : last,
                startsWithFormat);
        return new Message(call, format, List.copyOf(operands));
    }

    /** @param toFile the call's first argument is a descriptor */
    void print(String ending, boolean toFile) {
        List<Expr> all = new ArrayList<>(operands);
        if (toFile) {
            all.addAll(new FileCalls(call).file(call.integer(0)));
        }
        call.act(new Print(format, ending, toFile), List.copyOf(all));
    }

    Operand asString() {
        return Operand.stored(Type.STRING, () -> new Expr.Apply(format, operands, Values.HANDLE));
    }
}
