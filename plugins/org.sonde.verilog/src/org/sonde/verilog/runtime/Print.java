package org.sonde.verilog.runtime;

import java.util.List;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * {@code $display} and its family. The operands are those of the format and, for a file, then the handle of the open
 * files, the descriptor and its cursor.
 *
 * @param ending what follows the text
 */
public record Print(Format format, String ending, boolean toFile) implements Action {
    @Override
    public Kind kind() {
        return Kind.PRINT;
    }

    @Override
    public void run(List<Value> operands, Host host) {
        String text = format.text(operands, host, host::print) + ending;
        if (toFile) {
            int last = operands.size() - 1;
            OpenFiles.of(operands.get(last - 2), host)
                    .write(Values.integer(operands.get(last - 1)), operands.get(last), text, format.site(), host);
        } else {
            host.print(text);
        }
    }

    @Override
    public String wording() {
        return format.wording();
    }
}
