package org.sonde.verilog.runtime;

import java.util.List;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** Prints one of the simulator's own messages, if there is one: its operand is the handle of a string. */
public record Notice(Kind kind) implements Action {
    @Override
    public void run(List<Value> operands, Host host) {
        operands.forEach(operand -> host.print(Values.text(operand, host)));
    }
}
