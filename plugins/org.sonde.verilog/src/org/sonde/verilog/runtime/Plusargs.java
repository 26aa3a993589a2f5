package org.sonde.verilog.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * {@code $test$plusargs} and, with an output, {@code $value$plusargs}. The operand is the string that is looked for; the
 * result is 1 or 0 in 32 bits, above the output.
 */
public record Plusargs(Site site, List<Argument> outputs) implements Builtin {
    @Override
    public Value apply(List<Value> operands, Host host) {
        String wanted = Values.text(operands.get(0), host);
        int conversion = outputs.isEmpty() ? wanted.length() : wanted.indexOf('%');
        if (conversion < 0) {
            throw site.cannot("'" + site.task() + "' without a conversion such as %d");
        }
        String prefix = "+" + wanted.substring(0, conversion);
        Optional<String> given = host.arguments().stream()
                .map(Values::bytesOf)
                .filter(argument -> argument.startsWith(prefix))
                .findFirst();
        List<Value> values = new ArrayList<>();
        if (given.isPresent() && !outputs.isEmpty()) {
            values.add(value(
                    given.get().substring(prefix.length()),
                    Conversion.at(wanted, conversion).style(),
                    host));
        }
        return Scanner.result(given.isPresent() ? 1 : 0, values, outputs);
    }

    /** No text is 0, and text that is no number is x. */
    private Value value(String text, char style, Host host) {
        Argument output = outputs.get(0);
        if (style == 's' || text.isEmpty()) {
            return output.holding(text, host);
        }
        boolean negated = text.startsWith("-") && "boh".indexOf(style) >= 0;
        Cursor cursor = new Cursor(text, negated ? 1 : 0);
        List<Value> values = new ArrayList<>();
        new Scanner(site, outputs, cursor, null, host).scan("%" + (style == 't' ? 'f' : style), values);
        boolean real = "efg".indexOf(style) >= 0;
        if (values.isEmpty() || !real && cursor.peek() != Cursor.END) {
            return output.holding(Value.filled(1, real ? '0' : 'x'), false, host);
        }
        Value value = values.get(0);
        if (!negated) {
            return value;
        }
        return output.isReal()
                ? Values.ofReal(-Values.real(value))
                : value.isKnown()
                        ? Value.of(value.width(), value.toInteger(false).negate())
                        : Value.filled(value.width(), 'x');
    }
}
