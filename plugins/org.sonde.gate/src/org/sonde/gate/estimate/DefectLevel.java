package org.sonde.gate.estimate;

/** Williams and Brown's model of the share of the parts that pass a test and are nevertheless bad. */
public final class DefectLevel {
    private DefectLevel() {}

    /** Both arguments run from 0 to 1. */
    public static double partsPerMillion(double processYield, double coverage) {
        return 1e6 * (1 - Math.pow(processYield, 1 - coverage));
    }
}
