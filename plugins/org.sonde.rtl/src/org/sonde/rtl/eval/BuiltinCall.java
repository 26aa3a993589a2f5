package org.sonde.rtl.eval;

import java.util.List;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.value.Value;

/** A compiled call of a function that only benches use. */
final class BuiltinCall extends Wide {
    private final Builtin function;
    private final List<Wide> operands;
    private final Store store;

    BuiltinCall(Expr.Apply call, List<Wide> operands, Store store) {
        super(call.width());
        this.function = call.function();
        this.operands = operands;
        this.store = store;
    }

    @Override
    public void evaluate() {
        Value result = function.apply(Wide.values(operands), store == null ? null : store.host);
        for (int word = 0; word < bits.length; word++) {
            bits[word] = result.bits(word);
            unknown[word] = result.unknown(word);
        }
    }
}
