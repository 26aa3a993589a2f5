package org.sonde.rtl.eval;

import java.util.Arrays;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/** Evaluators that move any number of bits without computing. */
final class WideWiring {
    private WideWiring() {}

    static Wide constant(Value value) {
        Wide constant = new Wide(value.width()) {
            @Override
            public void evaluate() {
                // The planes already hold the value.
            }
        };
        Arrays.setAll(constant.bits, value::bits);
        Arrays.setAll(constant.unknown, value::unknown);
        return constant;
    }

    static Wide of(Narrow narrow, int size) {
        return new Wide(size) {
            @Override
            public void evaluate() {
                bits[0] = narrow.evaluate();
                unknown[0] = narrow.unknown;
            }
        };
    }

    static Wide read(Store store, Signal signal, Narrow word) {
        int words = signal.shape().words();
        return new Wide(signal.width()) {
            @Override
            public void evaluate() {
                long address = word.index();
                if (address < 0 || address >= words) {
                    setUnknown();
                    return;
                }
                int slot = store.slot(signal, (int) address);
                System.arraycopy(store.bits, slot, bits, 0, bits.length);
                System.arraycopy(store.unknown, slot, unknown, 0, bits.length);
            }
        };
    }

    static Wide slice(Wide operand, Narrow offset, int size) {
        return new Wide(size) {
            @Override
            public void evaluate() {
                operand.evaluate();
                long low = offset.index();
                long from = Math.max(low, 0);
                long count = Math.min(low + width, operand.width) - from;
                if (count < width) {
                    setUnknown();
                }
                if (count > 0) {
                    copy(operand, from, from - low, (int) count);
                }
            }
        };
    }

    static Wide extend(Wide operand, int size, boolean signed) {
        return new Wide(size) {
            @Override
            public void evaluate() {
                operand.evaluate();
                copy(operand, 0, 0, operand.width);
                extend(operand, signed, operand.width, width - operand.width);
            }
        };
    }

    /** The parts side by side, as often as they fit. */
    static Wide concat(Wide[] parts, int size) {
        return new Wide(size) {
            @Override
            public void evaluate() {
                for (Wide part : parts) {
                    part.evaluate();
                }
                int top = width;
                while (top > 0) {
                    for (Wide part : parts) {
                        top -= part.width;
                        copy(part, 0, top, part.width);
                    }
                }
            }
        };
    }

    static Wide choice(Narrow condition, Wide then, Wide otherwise) {
        return new Wide(then.width) {
            @Override
            public void evaluate() {
                Wide arm = condition.isTrue() ? then : otherwise;
                arm.evaluate();
                System.arraycopy(arm.bits, 0, bits, 0, bits.length);
                System.arraycopy(arm.unknown, 0, unknown, 0, bits.length);
                if (condition.unknown != 0) {
                    then.evaluate();
                    for (int i = 0; i < bits.length; i++) {
                        long differ = bits[i] ^ then.bits[i] | unknown[i] ^ then.unknown[i];
                        bits[i] |= differ;
                        unknown[i] |= differ;
                    }
                }
            }
        };
    }
}
