package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Instantiation;

/** Lowers one instance of a gate primitive, or one array of them. */
final class Gates {
    private final Instantiation item;
    private final Instance instance;
    private final Statements statements;
    private final Expressions expressions;
    private final String gate;
    private final List<Expression> terminals;
    private int count;

    private Gates(Instantiation item, Instance instance, Statements statements) {
        this.item = item;
        this.instance = instance;
        this.statements = statements;
        this.expressions = statements.expressions;
        this.gate = gateOf(item);
        this.terminals =
                instance.getConnections().stream().map(Connection::getValue).toList();
    }

    /** A user-defined primitive is a gate of its own kind. */
    private static String gateOf(Instantiation item) {
        return item.getGate() != null ? item.getGate() : "primitive";
    }

    static boolean isBidirectional(Instantiation item) {
        return item.getGate().contains("tran");
    }

    static Job job(Instantiation item, Instance instance, Namespace names) {
        return new Job(instance, names, statements -> new Gates(item, instance, statements).lower(), () -> {
            List<Connection> connections = instance.getConnections();
            Set<Signal> outputs = new LinkedHashSet<>();
            connections
                    .subList(0, Math.min(connections.size(), outputCount(gateOf(item), connections.size())))
                    .forEach(output -> outputs.addAll(new Mentions(names, output).read));
            return new Stmt.Opaque(
                    new Mentions(names, instance)
                            .read.stream()
                                    .filter(signal -> !outputs.contains(signal))
                                    .toList(),
                    List.copyOf(outputs),
                    names.shared.place(instance));
        });
    }

    private static int outputCount(String gate, int terminals) {
        return gate.startsWith("pull")
                ? terminals
                : gate.contains("tran") ? 2 : gate.equals("buf") || gate.equals("not") ? terminals - 1 : 1;
    }

    private List<Process> lower() {
        int exact = gate.endsWith("cmos")
                ? 4
                : gate.endsWith("tran") ? 2 : gate.endsWith("mos") || gate.contains("if") ? 3 : 0;
        if (instance.getConnections().stream()
                        .anyMatch(connection -> connection.getValue() == null || connection.getName() != null)
                || (exact > 0 ? terminals.size() != exact : terminals.size() < 2 && !gate.startsWith("pull"))) {
            throw expressions.shared.invalid(
                    instance, "expected the terminals of '" + gate + "' in order, the output first");
        }
        SourceRange place = expressions.shared.place(instance);
        count = instance.getRange() == null
                ? 1
                : DesignBuilder.checkedWidth(
                        new Types(expressions.names)
                                .dimension(instance.getRange())
                                .size(),
                        place);
        Process.Kind kind = gate.startsWith("pull") && item.getStrength() == null
                ? Process.Kind.WEAK_DRIVER
                : Behaviour.kindOf(item.getStrength(), expressions.shared);
        List<Expression> delays = item.getDelay() != null
                ? List.of(item.getDelay())
                : item.getParameters().stream()
                        .map(Connection::getValue)
                        .filter(Objects::nonNull)
                        .toList();
        int outputs = outputCount(gate, terminals.size());
        List<Process> processes = new ArrayList<>();
        for (int terminal = 0; terminal < outputs; terminal++) {
            Expression output = terminals.get(terminal);
            // A bidirectional switch is one in each direction.
            List<Expression> inputs = new ArrayList<>(terminals.subList(outputs, terminals.size()));
            if (gate.contains("tran")) {
                inputs.add(0, terminals.get(1 - terminal));
            }
            Destination whole = Destination.driven(output, expressions);
            for (int element = 0; element < count; element++) {
                int index = element;
                Destination driven = whole.width() == 1 || gate.startsWith("pull") && count == 1
                        ? whole
                        : whole.part(bitOf(whole.width(), index, output), 1);
                Stmt body = statements.body.collect(() -> {
                    Expr value = function(
                            inputs.stream().map(input -> input(input, index)).toList(), driven.width());
                    statements.body.add(
                            assignment(driven, value, new Timing(expressions, statements.body).delays(delays), place));
                });
                processes.add(Process.driver(kind, expressions.names.scope, body, place));
            }
        }
        return List.copyOf(processes);
    }

    private Stmt assignment(Destination driven, Expr value, List<Delay> delays, SourceRange place) {
        if (gate.contains("tran") && !delays.isEmpty()) {
            // The delays are those of turning on and off, and a value passes at once.
            Signal on = expressions.shared.temporaries.temporary(
                    expressions.names.scope, "on", Shape.vector(1, false), place);
            Stmt control =
                    new Stmt.Assign(List.of(Target.whole(on)), value.operands().get(1), false, delays, null);
            statements.body.threads.processes.add(Process.driver(Process.Kind.DRIVER, on.scope(), control, null));
            return assignment(
                    driven, Drive.ofSwitch(gate).mark(value.operands().get(0), new Expr.Read(on)), List.of(), place);
        }
        boolean marks = expressions.shared.isWholeBench() && item.getStrength() != null && !gate.contains("if");
        return new Stmt.Assign(
                driven.targets(), marks ? strengths().mark(value, Exprs.TRUE) : value, false, delays, place);
    }

    private Drive strengths() {
        return Drive.of(item.getStrength(), gate.startsWith("pull") ? Drive.PULL : Drive.STRONG);
    }

    private int bitOf(int width, int element, Expression terminal) {
        if (count > 1 && width != 1 && width != count) {
            throw expressions.shared.invalid(terminal, "expected 1 or " + count + " bits, but this has " + width);
        }
        return width == 1 ? 0 : element;
    }

    private Expr input(Expression terminal, int element) {
        Expr value = expressions.of(terminal).selfDetermined();
        return value.width() == 1 ? value : Exprs.slice(value, bitOf(value.width(), element, terminal), 1);
    }

    private Expr function(List<Expr> inputs, int width) {
        return switch (gate) {
            case "primitive" ->
                new Primitives(expressions.shared.library.find(item.getModuleName()), instance, statements)
                        .output(inputs);
            case "pullup", "pulldown" -> Exprs.filled(width, gate.equals("pullup") ? '1' : '0');
            case "and", "nand", "buf", "not" -> logic(Operator.AND, inputs, gate.startsWith("n"));
            case "or", "nor" -> logic(Operator.OR, inputs, gate.startsWith("n"));
            case "xor", "xnor" -> logic(Operator.XOR, inputs, gate.equals("xnor"));
            case "bufif0", "bufif1", "notif0", "notif1" ->
                pass(
                        logic(Operator.AND, inputs.subList(0, 1), gate.startsWith("n")),
                        inputs.get(1),
                        gate.endsWith("0"));
            case "cmos", "rcmos" ->
                pass(inputs.get(0), Exprs.binary(Operator.OR, inputs.get(1), Exprs.not(inputs.get(2))), false);
            case "tran", "rtran" -> pass(inputs.get(0), Exprs.TRUE, false);
            default -> pass(inputs.get(0), inputs.get(1), gate.endsWith("pmos") || gate.endsWith("0"));
        };
    }

    /** A single input is inverted twice, which turns z into x. */
    private static Expr logic(Operator operator, List<Expr> inputs, boolean inverted) {
        Expr value = inputs.stream()
                .reduce((left, right) -> Exprs.binary(operator, left, right))
                .orElseThrow();
        return inverted ? Exprs.not(value) : inputs.size() == 1 ? Exprs.not(Exprs.not(value)) : value;
    }

    private Expr pass(Expr value, Expr control, boolean activeLow) {
        if (expressions.shared.isWholeBench()) {
            Drive drive = gate.endsWith("mos") || gate.contains("tran") ? Drive.ofSwitch(gate) : strengths();
            return drive.mark(value, Operators.invertedIf(activeLow, control));
        }
        return Exprs.choice(Operators.invertedIf(activeLow, control), value, Exprs.filled(1, 'z'));
    }
}
