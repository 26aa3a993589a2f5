package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Typing;
import org.sonde.rtl.wave.format.Recorder;
import org.sonde.rtl.wave.format.Variable;

/** Tells the user which ports a waveform lacks, and what each simulator is known to leave out. */
public final class MissingPorts {
    private static final int LISTED = 5;
    /** The defaults of --trace-max-array and --trace-max-width. */
    private static final int VERILATOR_WORDS = 32;

    private static final int VERILATOR_BITS = 256;

    private MissingPorts() {}

    /**
     * As in "the inputs 'a', 'b'".
     *
     * @param kind in the singular
     */
    public static String listed(String kind, List<Signal> ports) {
        List<String> names = new ArrayList<>();
        ports.stream().limit(LISTED).forEach(port -> names.add("'" + port.name() + "'"));
        return "the " + kind + (ports.size() > 1 ? "s " : " ") + String.join(", ", names)
                + (ports.size() > LISTED ? " and " + (ports.size() - LISTED) + " more" : "");
    }

    /** The distinct reasons, each after a semicolon. */
    public static String reasons(Matching matching, List<Signal> ports) {
        Set<String> reasons = new LinkedHashSet<>();
        ports.stream().limit(LISTED).forEach(port -> matching.whyMissing(port).ifPresent(reasons::add));
        return reasons.isEmpty() ? "" : "; " + String.join("; ", reasons);
    }

    /** @param found null if no variable has the port's name */
    static Optional<String> reason(Signal port, Recorded found, Recorder recorder) {
        if (found != null && found.unusable != null) {
            return Optional.of(unusable(port, found.unusable, recorder));
        }
        if (found != null && !found.matches().isEmpty()) {
            return Optional.of(
                    "only some " + (found.byFields ? "fields" : "elements") + " of '" + port.name() + "' are recorded");
        }
        return Optional.ofNullable(
                switch (recorder) {
                    case ICARUS ->
                        port.shape().isArray()
                                ? "Icarus Verilog records no unpacked arrays: name each element in a $dumpvars before the"
                                        + " one for all signals, or give Sonde the test bench"
                                : null;
                    case VERILATOR -> leftOutByVerilator(port);
                    case GHDL -> leftOutByGhdl(port);
                    default ->
                        port.shape().isArray() ? "most simulators record an array only when they are asked to" : null;
                });
    }

    private static String unusable(Signal port, Variable variable, Recorder recorder) {
        if (variable.kind() == Variable.Kind.TEXT) {
            return "'" + port.name() + "' is recorded as a string or a real, but is no enumeration in the design";
        }
        return recorder == Recorder.GHDL
                ? "this GHDL keeps only one bit of an integer in FST: record with --vcd"
                : "'" + port.name() + "' is recorded as a parameter or an event";
    }

    private static String leftOutByVerilator(Signal port) {
        if (port.name().startsWith("_")) {
            return "Verilator records a name that starts with '_' only with --trace-underscore";
        }
        if (port.words() > VERILATOR_WORDS) {
            return "Verilator records an array of this size only with --trace-max-array " + port.words();
        }
        return port.width() > VERILATOR_BITS
                ? "Verilator records a signal of this width only with --trace-max-width " + port.width()
                : null;
    }

    private static String leftOutByGhdl(Signal port) {
        if (port.shape().isArray() || port.name().contains(".")) {
            return "GHDL leaves records and arrays out of VCD and FST: give Sonde the test bench, or record with nvc";
        }
        return port.typing() != null && port.typing().form() == Typing.Form.ENUMERATION
                ? "GHDL records no enumerations in VCD: record with --fst"
                : null;
    }
}
