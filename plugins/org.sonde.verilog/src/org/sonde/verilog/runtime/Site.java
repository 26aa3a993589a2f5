package org.sonde.verilog.runtime;

import java.nio.file.Path;
import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Timing;

/**
 * Where a system task is called. Units are powers of ten of a second.
 *
 * @param scope the full hierarchical name, as {@code %m} prints it
 * @param finest the finest precision of all modules, in which Icarus Verilog counts time
 */
public record Site(String task, String file, int line, String scope, int unit, int precision, int finest) {
    /** The start of one of the simulator's own messages. */
    public String heading(String severity) {
        return severity + ": " + file + ":" + line + ": ";
    }

    /** The present time in some unit, rounded. */
    public static long now(Host host, int unit) {
        return Timing.scale(host.now(), host.tickExponent() - unit);
    }

    /** The present time in the module's unit. */
    public double realTime(Host host) {
        return scaled(now(host, finest), finest - unit);
    }

    /** A negative power of ten is not exact, so this divides instead. */
    static double scaled(double number, int exponent) {
        return exponent < 0 ? number / Math.pow(10, -exponent) : number * Math.pow(10, exponent);
    }

    /** A unit as in {@code 10ns}. */
    public static String unitName(int exponent) {
        return "100".substring(0, 1 + Math.floorMod(exponent, 3))
                + List.of("s", "ms", "us", "ns", "ps", "fs").get(-Math.floorDiv(exponent, 3));
    }

    /** Ends the run on something that Sonde would otherwise get wrong. */
    BadInputException cannot(String what) {
        return Problem.UNSUPPORTED.in(Path.of(Values.decoded(file)), line, what).refusal();
    }
}
