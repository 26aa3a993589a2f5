package org.sonde.verilog.runtime;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * Makes the text of {@code $display} and its family. Its operands are those of the arguments, and then the handle of
 * the time format. As a function it is {@code $sformatf}.
 *
 * @param base b, o, d or h, for an argument that no conversion takes
 * @param startsWithFormat the first argument is a format even if it is a vector
 */
public record Format(Site site, List<Argument> arguments, char base, boolean startsWithFormat) implements Builtin {
    @Override
    public Value apply(List<Value> operands, Host host) {
        return Values.ofText(text(operands, host, warning -> {}), host);
    }

    @Override
    public String wording() {
        return Values.decoded(arguments.stream()
                .map(Argument::literal)
                .filter(literal -> !literal.isEmpty())
                .collect(Collectors.joining(" ")));
    }

    /** @param warnings takes the lines that the simulator prints about a wrong format */
    String text(List<Value> operands, Host host, Consumer<String> warnings) {
        StringBuilder text = new StringBuilder();
        int next = 0;
        while (next < arguments.size()) {
            Argument argument = arguments.get(next);
            Value value = operands.get(next++);
            if (argument.kind() != Argument.Kind.LITERAL
                    && argument.kind() != Argument.Kind.STRING
                    && !(startsWithFormat && next == 1)) {
                text.append(plain(argument, value, host));
                continue;
            }
            String format = argument.text(value, host);
            int done = 0;
            for (int start = format.indexOf('%'); start >= 0; start = format.indexOf('%', done)) {
                Conversion conversion = Conversion.at(format, start);
                text.append(format, done, start)
                        .append(
                                conversion.takesValue() && next < arguments.size()
                                        ? converted(conversion, next++, operands, host)
                                        : withoutValue(conversion, warnings));
                done = conversion.end();
            }
            text.append(format, done, format.length());
        }
        return text.toString();
    }

    private String plain(Argument argument, Value value, Host host) {
        return switch (argument.kind()) {
            case REAL -> RealText.plain(Values.real(value));
            case REAL_TIME -> RealText.of(Values.real(value), 'f', site.unit() - site.precision());
            case PATTERN -> argument.text(value, host);
            default -> new Conversion(false, false, false, -1, -1, base, 0).apply(argument, value, host);
        };
    }

    private String converted(Conversion conversion, int index, List<Value> operands, Host host) {
        Argument argument = arguments.get(index);
        Value value = operands.get(index);
        if (conversion.style() != 't') {
            return conversion.apply(argument, value, host);
        }
        TimeFormat format = TimeFormat.of(operands.get(arguments.size()), site, host);
        int places = conversion.precision() < 0 ? format.precision() : conversion.precision();
        return conversion.filled(
                argument.isReal()
                        ? format.real(Values.real(value), site.unit(), places)
                        : format.whole(argument.decimal(value, host), site.unit(), places),
                format.width());
    }

    private String withoutValue(Conversion conversion, Consumer<String> warnings) {
        if (conversion.style() == '%' || conversion.letter() == 0) {
            return "%";
        }
        if (conversion.style() == 'm') {
            return conversion.padded(site.scope(), 0);
        }
        String problem = conversion.takesValue()
                ? "missing argument for "
                : conversion.style() == 'l' ? "%" + conversion.letter() + " currently unsupported " : "unknown format ";
        warnings.accept(site.heading("WARNING") + problem + site.task() + conversion.quoted() + ".\n");
        return conversion.quoted();
    }
}
