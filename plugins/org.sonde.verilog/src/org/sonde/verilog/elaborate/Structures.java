package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Structure;
import org.sonde.rtl.value.Value;

/** Keeps the names of a type's fields and literals for the design form, where a waveform's names are looked up. */
final class Structures {
    private Structures() {}

    /** For one word of a signal of that type. Null if its shape says it all. */
    static Structure ofWord(Type type) {
        Type element = type;
        while (element instanceof Type.Array array) {
            element = array.element();
        }
        return element instanceof Type.Struct || element instanceof Type.Enumeration ? of(type.word()) : null;
    }

    private static Structure of(Type type) {
        if (type instanceof Type.Array array) {
            return new Structure.Array(array.range(), of(array.element()), array.packed());
        }
        if (type instanceof Type.Struct struct) {
            return new Structure.Fields(
                    type.width(),
                    struct.fields().stream()
                            .map(field -> new Structure.Field(field.name(), (int) field.offset(), of(field.type())))
                            .toList());
        }
        if (type instanceof Type.Enumeration enumeration) {
            Map<String, Value> literals = new HashMap<>();
            List<Expr.Const> values = enumeration.values();
            for (int i = 0; i < values.size(); i++) {
                literals.put(enumeration.literals().get(i), values.get(i).value());
            }
            return new Structure.Enumeration(of(enumeration.base()), literals);
        }
        return type instanceof Type.Bit ? Structure.BIT : of(Type.vector(type.width(), false));
    }
}
