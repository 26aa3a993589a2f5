package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;

/** Concatenations and replications, of vectors or of strings. */
final class Concatenations {
    private final Expressions expressions;
    private final Elaboration shared;

    Concatenations(Expressions expressions) {
        this.expressions = expressions;
        this.shared = expressions.shared;
    }

    Operand of(Concatenation concatenation) {
        SourceRange place = shared.place(concatenation);
        if (concatenation.getRepeated() != null) {
            Expression copies = concatenation.getParts().get(0);
            if (shared.bench != null) {
                Operand text = of(concatenation.getRepeated());
                if (text.isString()
                        || Strings.isWritten(concatenation, expressions)
                                && Mentions.quietly(() -> Expressions.constants(expressions.names)
                                                .constant(copies))
                                        == null
                                && !(expressions.evaluation instanceof Interpreter)) {
                    return Strings.repeated(text, expressions.of(copies));
                }
            }
            int count = expressions.integer(copies);
            if (count < 0) {
                throw shared.invalid(concatenation.getParts().get(0), "the number of copies is negative: " + count);
            }
            Operand repeated = of(concatenation.getRepeated());
            return Operand.closed(
                    DesignBuilder.checkedWidth((long) count * repeated.width(), place),
                    false,
                    () -> Exprs.repeat(repeated.selfDetermined(), count));
        }
        List<Operand> parts = new ArrayList<>();
        long width = 0;
        for (Expression part : concatenation.getParts()) {
            Operand operand = expressions.possiblyEmpty(part, null);
            if (operand.isReal() || operand.isArray() || operand.type() instanceof Type.Container) {
                throw shared.invalid(
                        part, (operand.isReal() ? "a real number" : "an array") + " cannot be part of a concatenation");
            }
            if (operand.width() > 0) {
                parts.add(operand);
            }
            width += operand.width();
        }
        if (parts.stream().anyMatch(Operand::isString)) {
            return Strings.joined(parts);
        }
        return Operand.closed(
                DesignBuilder.checkedWidth(width, place),
                false,
                () -> Exprs.concat(parts.stream().map(Operand::selfDetermined).toList()));
    }
}
