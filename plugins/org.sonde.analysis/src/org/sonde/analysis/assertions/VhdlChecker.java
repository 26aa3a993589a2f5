package org.sonde.analysis.assertions;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.design.Typing;

/** Writes a property as a VHDL process with an assertion, which stands among the statements of an architecture. */
final class VhdlChecker {
    private final Property property;
    private final History history;
    private final Map<Signal, VhdlExprText.Named> named = new HashMap<>();
    private final VhdlExprText text = new VhdlExprText(named::get);
    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** @param inside gives the signal that stands for one in the architecture, and its name there */
    VhdlChecker(Property property, History history, Function<Signal, VhdlExprText.Named> inside) {
        this.property = property;
        this.history = history;
        property.signals(history).forEach(signal -> named.put(signal, inside.apply(signal)));
        named.values().forEach(signal -> taken.add(signal.name()));
    }

    /** Whether an architecture's own statements can name a signal, and the text can say what it holds. */
    static boolean canName(Signal signal) {
        return signal.typing() != null
                && signal.typing().shared()
                && signal.typing().form() != Typing.Form.OTHER
                && signal.scope().module() != null;
    }

    private static String typeOf(Signal like, int width) {
        Typing.Form form = like == null ? Typing.Form.OTHER : like.typing().form();
        String name = like == null ? "unsigned" : like.typing().name();
        return switch (form) {
            case LOGIC, ENUMERATION -> name;
            case INTEGER -> name + " := 0";
            default -> name + "(" + (width - 1) + " downto 0)";
        };
    }

    String process() {
        Claim claim = property.claim();
        List<Map.Entry<Signal, Expr>> registers =
                List.copyOf(history.registers(claim.consequence()).entrySet());
        StringBuilder declarations = new StringBuilder("use ieee.numeric_std.all;\n");
        for (Map.Entry<Signal, Expr> register : registers) {
            Signal like = history.meaningOf(register.getKey()).value() instanceof Expr.Read read
                            && named.containsKey(read.signal())
                    ? named.get(read.signal()).like()
                    : null;
            named.put(register.getKey(), new VhdlExprText.Named(HdlNames.unique("was", taken), like));
            declarations.append("variable " + named.get(register.getKey()).name() + " : "
                    + typeOf(like, register.getKey().width()) + ";\n");
        }
        String on = text.is(property.disabled(), false);
        String applies = text.is(claim.condition(), true);
        String due = claim.next() ? HdlNames.unique("due", taken) : applies;
        String label = property.name().replaceAll("_+", "_").replaceAll("^_|_$", "");
        StringBuilder body = new StringBuilder("assert not ("
                + VhdlExprText.joined("and", List.of(due, on, text.is(claim.consequence(), false))) + ")\n"
                + "  report \"sonde: " + label + " failed on "
                + property.subject().path().replace("\"", "\"\"") + " at \" & time'image(now) severity error;\n");
        if (claim.next()) {
            declarations.append("variable " + due + " : boolean := false;\n");
            body.append(due + " := " + VhdlExprText.joined("and", List.of(on, applies)) + ";\n");
        }
        for (Map.Entry<Signal, Expr> register : registers) {
            VhdlExprText.Named variable = named.get(register.getKey());
            body.append(variable.name() + " := "
                    + (variable.like() == null ? text.vector(register.getValue()) : text.nameOf(register.getValue()))
                    + ";\n");
        }
        Expr clock = property.clock().expression();
        Set<String> woken = new LinkedHashSet<>();
        clock.forEachSignal(signal -> woken.add(named.get(signal).name()));
        boolean rising = property.clock().edge() == Trigger.Edge.RISING;
        String edge = clock instanceof Expr.Read read
                        && named.get(read.signal()).like().typing().form() == Typing.Form.LOGIC
                ? (rising ? "rising_edge(" : "falling_edge(") + text.nameOf(clock) + ")"
                : woken.iterator().next() + "'event and " + text.is(clock, rising);
        return label + " : process (" + String.join(", ", woken) + ")\n"
                + declarations.toString().indent(2) + "begin\n"
                + ("if " + edge + " then\n" + body.toString().indent(2) + "end if;\n").indent(2) + "end process;";
    }
}
