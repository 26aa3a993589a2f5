package org.sonde.rtl.wave.format;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The program that wrote a waveform, as far as its habits matter. */
public enum Recorder {
    /** Older releases leave the name of the FST library in place of their own. */
    VERILATOR("verilat|^fstWriter$"),
    ICARUS("icarus"),
    GHDL("ghdl"),
    /** Its counterexamples end with a clock edge for which it gives no values. */
    SMTBMC("Yosys-SMTBMC"),
    OTHER_TWO_STATE("amaranth|treadle|cxxrtl|pymtl"),
    OTHER_FOUR_STATE("^nvc|modelsim|questa|vcs|xcelium|xmsim|ncsim|aldec|riviera|vivado|xsim"),
    UNKNOWN("");

    private final Pattern signature;

    Recorder(String signature) {
        this.signature = Pattern.compile(signature, Pattern.CASE_INSENSITIVE);
    }

    static Recorder of(String version) {
        return Arrays.stream(values())
                .filter(recorder -> recorder.signature.matcher(version.strip()).find())
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** Whether it is known to have no x or z. */
    public boolean isTwoState() {
        return this == VERILATOR || this == SMTBMC || this == OTHER_TWO_STATE;
    }
}
