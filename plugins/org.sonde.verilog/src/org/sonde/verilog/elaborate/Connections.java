package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Fill;
import org.sonde.verilog.syntax.Instance;

/** Makes the jobs that connect the ports of one instance. */
final class Connections {
    private final Namespace parent;
    private final Elaboration shared;
    private final Instance instance;
    private final Namespace child;
    private final int element;
    private final int elements;

    /** In an array of instances, element 0 is the rightmost, and takes the lowest bits of a wide connection. */
    Connections(Namespace parent, Instance instance, Namespace child, int element, int elements) {
        this.parent = parent;
        this.shared = parent.shared;
        this.instance = instance;
        this.child = child;
        this.element = element;
        this.elements = elements;
    }

    void connect(Interfaces.InterfacePort port) {
        Interfaces.connect(port, child, instance, parent, element, elements);
    }

    List<Job> jobs(List<ModulePort> ports) {
        Map<String, ModulePort> byName = new HashMap<>();
        ports.forEach(port -> byName.putIfAbsent(port.name(), port));
        Set<ModulePort> taken = new HashSet<>();
        Set<ModulePort> open = new LinkedHashSet<>(ports);
        List<Job> jobs = new ArrayList<>();
        List<Connection> connections = instance.getConnections();
        for (int i = 0; i < connections.size(); i++) {
            Connection connection = connections.get(i);
            String name = connection.getName();
            boolean empty = connection.getValue() == null && (name == null || connection.isExplicit());
            ModulePort port = name != null ? byName.get(name) : i < ports.size() ? ports.get(i) : null;
            if (name == null && empty) {
                continue;
            }
            if (port == null) {
                String module = "module '" + child.scope.module() + "' has ";
                report(
                        connection,
                        name != null
                                ? module + "no port '" + name + "'"
                                : module + "only "
                                        + ports.stream()
                                                .filter(known -> known.inside() != null)
                                                .count() + " ports");
            } else if (!taken.add(port)) {
                report(connection, "port '" + port.name() + "' is connected twice");
            } else if (!empty && port.inside() != null) {
                jobs.add(job(port, connection));
                open.remove(port);
            }
        }
        Optional<Connection> wildcard =
                connections.stream().filter(Connection::isWildcard).findFirst();
        for (ModulePort port : open) {
            boolean unnamed = port.inside() != null && port.name() != null && !taken.contains(port);
            if (unnamed && wildcard.isPresent() && (port.fallback() == null || parent.knows(port.name()))) {
                jobs.add(job(port, wildcard.get()));
            } else if (unnamed && port.fallback() != null) {
                jobs.add(Job.of(port.fallback(), child, statements -> fallback(port, statements)));
            } else if (port.inside() != null && child.settings.unconnectedDrive() != 'z') {
                jobs.add(Job.of(instance, parent, statements -> pull(port)));
            }
        }
        return jobs;
    }

    private void report(Connection connection, String message) {
        shared.report(shared.invalid(connection, message).diagnostic());
    }

    private Expression outside(ModulePort port, Connection connection) {
        return connection.getValue() != null
                ? connection.getValue()
                : shared.library.reference(port.name(), shared.place(connection));
    }

    private static Signal.Direction directionOf(Destination inside) {
        return inside.targets().get(0).signal().direction();
    }

    private Process fallback(ModulePort port, Statements statements) {
        Destination inside = port.inside().get();
        SourceRange place = shared.place(port.fallback());
        Stmt body = directionOf(inside) != Signal.Direction.INPUT
                ? Stmt.NOTHING
                : statements.body.collect(() ->
                        statements.body.assign(inside, statements.expressions.to(inside, port.fallback()), place));
        return Process.driver(Process.Kind.DRIVER, child.scope, body, place);
    }

    private Process pull(ModulePort port) {
        Destination inside = port.inside().get();
        Stmt pull = new Stmt.Assign(
                inside.targets(),
                Exprs.filled(inside.width(), child.settings.unconnectedDrive()),
                false,
                List.of(),
                null);
        return Process.driver(
                Process.Kind.WEAK_DRIVER,
                parent.scope,
                directionOf(inside) == Signal.Direction.INPUT ? pull : Stmt.NOTHING,
                null);
    }

    private Job job(ModulePort port, Connection connection) {
        SourceRange place = shared.place(connection);
        return new Job(
                connection,
                parent,
                statements -> {
                    Destination inside = port.inside().get();
                    Expression outside = outside(port, connection);
                    Stmt body = statements.body.collect(() -> {
                        if (directionOf(inside) == Signal.Direction.INPUT) {
                            statements.body.assign(
                                    inside,
                                    incoming(
                                            elements == 1
                                                    ? statements.expressions.to(inside, outside)
                                                    : statements.expressions.any(outside, inside.type()),
                                            inside.width(),
                                            outside),
                                    place);
                        } else {
                            carryOut(inside, outside, statements, place);
                        }
                    });
                    return List.of(Process.driver(Process.Kind.CONNECTION, parent.scope, body, place));
                },
                () -> opaque(port, outside(port, connection), place));
    }

    /**
     * In Verilog files, as in Icarus Verilog, the port's width does not reach into the expression, whose result is padded
     * or cut. SystemVerilog's simulators treat it as an assignment.
     */
    private Operand incoming(Operand value, int width, Expression outside) {
        if (outside instanceof Fill
                || shared.bench != null && value.isReal()
                || elements == 1
                        && ExpandedText.isSystemVerilog(shared.place(instance).file())) {
            return value;
        }
        if (elements == 1) {
            return Operand.closed(value.width(), value.signed(), value::selfDetermined);
        }
        return Operand.of(Exprs.slice(value.selfDetermined(), share(value.width(), width, outside), width), false);
    }

    private void carryOut(Destination inside, Expression outside, Statements statements, SourceRange place) {
        Destination outer = Destination.driven(outside, statements.expressions);
        int width = inside.width();
        if (elements == 1
                && (inside.type().isUnpackedArray() || outer.type().isUnpackedArray())
                && outer.width() != width) {
            throw shared.invalid(outside, "this has " + outer.width() + " bits in all, but the port has " + width);
        }
        if (elements > 1) {
            outer = outer.part(share(outer.width(), width, outside), width);
        }
        if (directionOf(inside) == Signal.Direction.INOUT && outer.width() != width) {
            if (outer.width() < width) {
                throw shared.unsupported(outside, "a connection narrower than its inout port");
            }
            outer = outer.part(0, width);
        }
        Target first = inside.targets().get(0);
        statements.body.assign(
                outer,
                shared.bench != null && inside.type().holdsReals()
                        ? Operand.stored(inside.type(), inside::read)
                        : Operand.of(
                                inside.read(),
                                inside.targets().size() == 1
                                        && first.coversWord()
                                        && first.signal().shape().signed()),
                place);
    }

    /** Where this element's bits of a connection begin. */
    private int share(int connected, int width, Expression outside) {
        if (connected != width && connected != (long) width * elements) {
            throw shared.invalid(
                    outside,
                    "expected " + width + " or " + (long) width * elements
                            + " bits for this array of instances, but this has " + connected);
        }
        return connected == width ? 0 : element * width;
    }

    private Stmt.Opaque opaque(ModulePort port, Expression outside, SourceRange place) {
        List<Signal> outer = List.copyOf(new Mentions(parent, outside).read);
        List<Signal> inner;
        try {
            inner = port.inside().get().targets().stream().map(Target::signal).toList();
        } catch (BadInputException e) {
            inner = Mentions.quietly(() -> child.member(port.name())) instanceof Symbol.Variable variable
                            && !variable.isReal()
                    ? List.of(variable.signal())
                    : List.of();
        }
        boolean outwards = !inner.isEmpty() && inner.get(0).direction() != Signal.Direction.INPUT;
        return outwards ? new Stmt.Opaque(inner, outer, place) : new Stmt.Opaque(outer, inner, place);
    }
}
