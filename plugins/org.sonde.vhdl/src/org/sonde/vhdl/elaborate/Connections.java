package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.syntax.Aggregate;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Unary;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Makes the drivers that carry values through the ports of one instance. */
final class Connections {
    private final Context context;
    private final Identifier label;
    private final Map<String, List<Formal.Actual>> actuals;
    private final List<Process> processes = new ArrayList<>();

    Connections(Context context, Identifier label, Map<String, List<Formal.Actual>> actuals) {
        this.context = context;
        this.label = label;
        this.actuals = actuals;
    }

    List<Process> of(List<Hierarchy.Port> ports) {
        for (Hierarchy.Port port : ports) {
            List<Formal.Actual> connected = actuals.getOrDefault(port.key(), List.of());
            connected.forEach(
                    actual -> add(port, actual.value(), context.place(actual.syntax()), () -> connect(port, actual)));
            if (connected.isEmpty() && port.direction() == Signal.Direction.INPUT && port.fallback() != null) {
                add(
                        port,
                        label,
                        context.place(label),
                        () -> context.body()
                                .write(port.place(), port.fallback().get(), true, List.of(), context.place(label)));
            }
        }
        return processes;
    }

    private void add(Hierarchy.Port port, EObject outside, SourceRange place, Runnable connection) {
        try {
            // An expression that is connected to a port stands for a signal of its own.
            boolean late = context.isBench() && isComputed(outside) && !new Mentions(context, outside).read.isEmpty();
            processes.addAll(Processes.drivers(
                    late ? Process.Kind.DRIVER : Process.Kind.CONNECTION,
                    context,
                    context.body().collect(connection),
                    place));
        } catch (Fault fault) {
            context.shared().report(fault.at(place).diagnostic());
            List<Signal> outer = List.copyOf(new Mentions(context, outside).read);
            List<Signal> inner = port.place().signals().toList();
            processes.add(Process.driver(
                    Process.Kind.CONNECTION,
                    context.names().scope,
                    port.direction() == Signal.Direction.INPUT
                            ? new Stmt.Opaque(outer, inner, place)
                            : new Stmt.Opaque(inner, outer, place),
                    place));
        }
    }

    /** A function of one signal is a conversion, which takes no time. */
    private boolean isComputed(EObject actual) {
        return actual instanceof Binary
                || actual instanceof Unary
                || actual instanceof Aggregate
                || actual instanceof Applied call
                        && (call.getArguments().size() > 1
                                || isComputed(call.getArguments().get(0)))
                        && !(context.resolve(call.getPrefix(), null) instanceof Symbol.Named);
    }

    private void connect(Hierarchy.Port port, Formal.Actual actual) {
        SourceRange place = context.place(actual.syntax());
        Symbol.Named inner = new Symbol.Named(port.place(), Symbol.Role.SIGNAL);
        if (actual.part() != null) {
            Namespace formals = context.names().child();
            formals.put(port.key(), inner);
            inner = context.in(formals).object(actual.part());
        }
        Type type = inner.place().type();
        // A port of another language has a width, but no type.
        boolean untyped = type.is(Standard.ANY_VECTOR);
        if (port.direction() == Signal.Direction.INPUT) {
            if (inner.role() != Symbol.Role.SIGNAL) {
                throw Fault.invalid("an input is converted after the arrow");
            }
            Operand value = untyped
                    ? retyped(context.value(actual.value(), type), type)
                    : context.valueAs(actual.value(), type);
            context.body().write(inner.place(), value, true, List.of(), place);
            return;
        }
        Symbol.Named outer = context.object(actual.value());
        if (outer.role() != Symbol.Role.SIGNAL) {
            throw Fault.invalid("an output must be connected to a signal");
        }
        Operand value = inner.place().read();
        context.body()
                .write(
                        outer.place(),
                        untyped
                                ? retyped(value, outer.place().type())
                                : value.to(outer.place().type()),
                        true,
                        List.of(),
                        place);
    }

    private static Operand retyped(Operand value, Type type) {
        if (value.type().isInteger() || type.isInteger()) {
            return new Operand(type, Integers.bits(value, type.width()));
        }
        if (value.width() != type.size()) {
            throw Fault.invalid("expected " + type.size() + " bits, but this has " + value.width());
        }
        return new Operand(type, value.bits());
    }
}
