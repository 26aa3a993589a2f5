package org.sonde.vhdl.runtime;

import java.util.List;
import java.util.function.BiFunction;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Phrase;

/**
 * An action that prints one line.
 *
 * @param line the line, from the time and the message
 */
public record Printing(Action.Kind kind, Phrase message, BiFunction<String, String, String> line) implements Action {
    /** The exponent of the unit in which times are held. */
    public static final int FEMTOSECONDS = -15;

    public static long now(Host host) {
        return Timing.scale(host.now(), host.tickExponent() - FEMTOSECONDS);
    }

    public Stmt.Effect at(SourceRange place) {
        return new Stmt.Effect(this, message.operands(), place);
    }

    @Override
    public void run(List<Value> operands, Host host) {
        host.print(line.apply(Images.moment(now(host)), message.text(operands, host)) + "\n");
    }

    @Override
    public String wording() {
        return message.wording();
    }
}
