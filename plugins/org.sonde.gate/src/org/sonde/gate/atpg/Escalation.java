package org.sonde.gate.atpg;

/** A quick search, and a thorough one for the faults that it aborts. */
final class Escalation implements Search {
    private final Search quick;
    private final Search thorough;
    private Search last;

    Escalation(Search quick, Search thorough) {
        this.quick = quick;
        this.thorough = thorough;
    }

    @Override
    public Outcome search(int fault) {
        Outcome outcome = quick.search(fault);
        last = outcome == Outcome.ABORTED ? thorough : quick;
        return last == quick ? outcome : thorough.search(fault);
    }

    @Override
    public int[] cube() {
        return last.cube();
    }
}
