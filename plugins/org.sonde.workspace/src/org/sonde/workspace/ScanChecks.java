package org.sonde.workspace;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.ScanRules;
import org.sonde.rtl.design.Signal;

/** Checks a design against the rules of scan. Call it on a {@link DeepStack}. */
public final class ScanChecks {
    private ScanChecks() {}

    /** A {@link Problem#SCAN_RULE} for each violation, with the inputs that are named like {@code test_mode} held at 1. */
    public static List<Diagnostic> of(Analysis analysis, Progress progress) {
        return analysis.design() == null ? List.of() : of(analysis, ScanRules.testMode(analysis.design()), progress);
    }

    /** @param held inputs, and their values during test */
    public static List<Diagnostic> of(Analysis analysis, Map<Signal, BigInteger> held, Progress progress) {
        return ScanRules.check(analysis.design(), analysis.findings(), held, progress);
    }
}
