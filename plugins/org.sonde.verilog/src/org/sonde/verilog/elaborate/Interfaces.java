package org.sonde.verilog.elaborate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Modport;
import org.sonde.verilog.syntax.ModportPort;
import org.sonde.verilog.syntax.Modports;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Range;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Select;

/** Makes the interface ports of one instance stand for the interfaces that are connected to them. */
final class Interfaces {
    /** A port of a module, with the type that it may share with the one before it. */
    record InterfacePort(int position, DataType type, Declarator declarator) {}

    private Interfaces() {}

    /** @param type may be null */
    static boolean isNamedBy(DataType type, Namespace names) {
        if (type == null || type.getName() == null || type.getScope() != null || names.knows(type.getName())) {
            return false;
        }
        Definition definition = names.shared.library.find(type.getName());
        return type.getName().equals("interface") || definition != null && definition.isInterface();
    }

    static List<InterfacePort> portsOf(ModuleDeclaration module, Namespace names) {
        List<InterfacePort> ports = new ArrayList<>(0);
        DataType type = null;
        for (int i = 0; i < module.getPorts().size(); i++) {
            Port port = module.getPorts().get(i);
            type = port.getDirection() == null && port.getType() == null ? type : port.getType();
            if (port.getDeclarator() != null && isNamedBy(type, names)) {
                ports.add(new InterfacePort(i, type, port.getDeclarator()));
            }
        }
        return ports;
    }

    /** The names of a port's or an instance's elements, from the left. */
    static List<String> elementsOf(String name, List<Range> ranges, Namespace names) {
        if (ranges.isEmpty()) {
            return List.of(name);
        }
        if (ranges.size() > 1) {
            throw names.shared.unsupported(ranges.get(1), "a second dimension of interfaces");
        }
        Dimension range = new Types(names).dimension(ranges.get(0));
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return name + "[" + (range.left() + (range.ascending() ? index : -index)) + "]";
            }

            @Override
            public int size() {
                return (int) Math.min(Integer.MAX_VALUE, range.size());
            }
        };
    }

    /** @param element this instance's position from the right, among so many in an array of instances */
    static void connect(
            InterfacePort port, Namespace child, Instance instance, Namespace parent, int element, int elements) {
        Elaboration shared = child.shared;
        String name = port.declarator().getName();
        Expression actual = actualOf(port, instance, shared);
        List<Namespace> found = actual instanceof Reference reference ? named(reference, parent) : null;
        if (found == null) {
            BadInputException lost = actual instanceof Reference reference
                    ? parent.undeclared(reference.getSegments().get(0).getName(), shared.place(actual))
                    : null;
            throw lost != null && lost.diagnostic().problem() != Problem.UNDECLARED
                    ? lost
                    : shared.invalid(actual == null ? instance : actual, "port '" + name + "' needs an interface");
        }
        List<String> own = elementsOf(name, port.declarator().getDimensions(), child);
        if (elements > 1 && found.size() == (long) own.size() * elements) {
            found = found.subList((elements - 1 - element) * own.size(), (elements - element) * own.size());
        }
        if (found.size() != own.size()) {
            throw shared.invalid(
                    actual, "port '" + name + "' takes " + own.size() + " interfaces, not " + found.size());
        }
        for (int i = 0; i < own.size(); i++) {
            child.adopt(own.get(i), found.get(i));
        }
        child.addInterface(name, found);
    }

    private static Expression actualOf(InterfacePort port, Instance instance, Elaboration shared) {
        String name = port.declarator().getName();
        List<Connection> connections = instance.getConnections();
        Connection chosen = connections.stream()
                .filter(connection -> name.equals(connection.getName()))
                .findFirst()
                .or(() -> connections.stream().filter(Connection::isWildcard).findFirst())
                .orElse(
                        port.position() < connections.size()
                                        && connections.get(port.position()).getName() == null
                                ? connections.get(port.position())
                                : null);
        if (chosen == null) {
            return null;
        }
        return chosen.isWildcard() || chosen.getName() != null && !chosen.isExplicit()
                ? shared.library.reference(name, shared.place(chosen))
                : chosen.getValue();
    }

    /** A last segment that names no scope is a modport. Null if this names no interface. */
    private static List<Namespace> named(Reference reference, Namespace names) {
        List<Namespace> found = null;
        Namespace home = names;
        for (Segment segment : reference.getSegments()) {
            List<Namespace> whole = home == null ? null : home.interfaceNamed(segment.getName());
            if (whole == null && found != null) {
                break;
            }
            Expressions constants = Expressions.constants(names);
            if (whole != null
                    && (segment.getSelects().isEmpty()
                            || segment.getSelects().get(0).getOperator() != null)) {
                found = segment.getSelects().isEmpty() ? whole : part(segment, home, constants);
                home = found != null && found.size() == 1 ? found.get(0) : null;
            } else if (home != null) {
                home = home.findScope(constants.scopeName(segment));
                found = whole != null && home != null ? List.of(home) : null;
            }
        }
        return found;
    }

    private static List<Namespace> part(Segment segment, Namespace home, Expressions constants) {
        Select select = segment.getSelects().get(0);
        if (!select.getOperator().equals(":")) {
            throw constants.shared.unsupported(select, "an indexed part of an array of interfaces");
        }
        Dimension range = new Dimension(constants.integer(select.getLeft()), constants.integer(select.getRight()));
        List<Namespace> found = new ArrayList<>();
        for (int i = 0; i < range.size(); i++) {
            Namespace element =
                    home.findScope(segment.getName() + "[" + (range.left() + (range.ascending() ? i : -i)) + "]");
            if (element == null) {
                return null;
            }
            found.add(element);
        }
        return found;
    }

    /** The directions that a modport gives; null if the interface has none of this name. */
    static Map<String, Signal.Direction> directionsOf(ModuleDeclaration definition, String modport) {
        for (Item item : definition.getItems()) {
            for (Modport view : item instanceof Modports modports ? modports.getViews() : List.<Modport>of()) {
                if (view.getName().equals(modport)) {
                    return directionsOf(view);
                }
            }
        }
        return null;
    }

    private static Map<String, Signal.Direction> directionsOf(Modport view) {
        Map<String, Signal.Direction> directions = new HashMap<>();
        String direction = "import";
        for (ModportPort port : view.getPorts()) {
            direction = port.getDirection() == null ? direction : port.getDirection();
            if (!direction.endsWith("port")) {
                directions.put(port.getName(), Types.direction(direction));
            }
        }
        return directions;
    }

    static void noteExpressions(Modports modports, Namespace names) {
        modports.getViews().stream()
                .flatMap(view -> view.getPorts().stream())
                .filter(port -> port.getExpression() != null)
                .forEach(port -> names.noteLost(
                        port.getName(),
                        names.shared
                                .unsupported(port, "an expression in a modport")
                                .diagnostic()));
    }
}
