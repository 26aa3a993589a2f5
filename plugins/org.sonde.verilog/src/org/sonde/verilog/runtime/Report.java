package org.sonde.verilog.runtime;

import java.util.List;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** {@code $info}, {@code $warning}, {@code $error} and {@code $fatal}. The operands are those of the format. */
public record Report(Kind kind, Format format) implements Action {
    @Override
    public void run(List<Value> operands, Host host) {
        Site site = format.site();
        String severity = kind == Kind.PRINT ? "INFO" : kind.name();
        host.print(site.heading(severity) + format.text(operands, host, host::print) + "\n"
                + " ".repeat(severity.length() + 2) + "Time: " + Site.now(host, site.finest()) + " Scope: "
                + site.scope() + "\n");
    }

    @Override
    public String wording() {
        return format.wording();
    }
}
