package org.sonde.analysis.assertions;

import java.util.List;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Wide;

/** One property put to the test on runs. */
public final class Trial {
    final Property property;
    private int clocks;
    private int activations;
    private boolean refuted;
    private boolean due;

    Trial(Property property) {
        this.property = property;
    }

    public Property property() {
        return property;
    }

    /** The clocks at which it was due, and known to hold. */
    public int activations() {
        return activations;
    }

    public boolean isRefuted() {
        return refuted;
    }

    /** A sum that has room to overflow seldom does so, and a few clocks without it show nothing. */
    boolean isConvincing() {
        return !refuted
                && activations
                        >= (property.claim().kind() == Claim.Kind.OVERFLOW
                                        && !property.claim().structural()
                                ? Extremes.FEWEST_SAMPLES
                                : 1);
    }

    int clocks() {
        return clocks;
    }

    /** Plays a run once for all the trials. */
    static void runAll(List<Trial> trials, History history, GoodRun run) {
        Sampler sampler = new Sampler(history);
        trials.forEach(trial -> sampler.listen(
                trial.property.clock(), trial.property.signals(history), trial.checker(sampler.sampled, history)));
        run.play(sampler);
    }

    private Runnable checker(Store store, History history) {
        Claim claim = property.claim();
        ExprCompiler compiler = new ExprCompiler(store);
        Narrow disabled = compiler.narrow(property.disabled());
        Narrow condition = compiler.narrow(claim.condition());
        Narrow consequence = compiler.narrow(claim.consequence());
        Runnable[] shifts = history.registers(claim.consequence()).entrySet().stream()
                .map(register -> shift(store, register.getKey(), compiler.wide(register.getValue())))
                .toArray(Runnable[]::new);
        due = false;
        return () -> {
            boolean on = !disabled.isTrue();
            boolean begins = on && condition.isTrue();
            if (claim.next() ? on && due : begins) {
                boolean holds = consequence.isTrue();
                activations += holds ? 1 : 0;
                refuted |= !holds && consequence.unknown == 0;
            }
            due = begins;
            clocks++;
            for (Runnable shift : shifts) {
                shift.run();
            }
        };
    }

    private static Runnable shift(Store store, Signal register, Wide value) {
        int slot = store.slot(register, 0);
        return () -> {
            value.evaluate();
            System.arraycopy(value.bits, 0, store.bits, slot, value.bits.length);
            System.arraycopy(value.unknown, 0, store.unknown, slot, value.bits.length);
        };
    }
}
