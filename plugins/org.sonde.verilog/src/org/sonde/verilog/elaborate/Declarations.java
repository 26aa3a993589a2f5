package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Gap;
import org.sonde.verilog.syntax.ContinuousAssign;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Subroutine;

/** Gathers the declarations of one namespace. A port's direction and its type may be declared apart. */
final class Declarations {
    /** One declaration of one name. */
    private record Part(String direction, DataType type, Declarator declarator, boolean delayed) {
        boolean hasRange() {
            return type != null && !type.getRanges().isEmpty();
        }

        String keyword() {
            return type == null
                    ? ""
                    : type.getNet() != null && !type.getNet().equals("var")
                            ? type.getNet()
                            : type.getBase() == null ? "" : type.getBase();
        }
    }

    private final Namespace names;
    private final Parameters parameters;
    private final Map<String, List<Part>> parts = new HashMap<>();
    private final List<String> ports = new ArrayList<>();

    Declarations(Namespace names) {
        this(names, new Parameters(names, name -> null));
    }

    Declarations(Namespace names, Parameters parameters) {
        this.names = names;
        this.parameters = parameters;
    }

    /** Whether a list of ports declares them, and does not only name them. */
    static boolean declaresPorts(List<Port> list) {
        return !list.isEmpty()
                && (list.get(0).getDirection() != null || list.get(0).getType() != null);
    }

    /** The names that have a direction, in order. */
    List<String> ports() {
        return ports;
    }

    void addPorts(List<Port> list, String firstDirection) {
        String direction = firstDirection;
        DataType type = null;
        for (Port port : list) {
            type = port.getDirection() == null && port.getType() == null ? type : port.getType();
            direction = port.getDirection() == null ? direction : port.getDirection();
            if (port.getDeclarator() != null) {
                add(new Part(direction, type, port.getDeclarator(), false));
            }
        }
    }

    void addVariable(DataType type, Declarator declarator) {
        add(new Part(null, type, declarator, false));
    }

    void addAll(List<? extends EObject> items) {
        for (EObject item : items) {
            if (item instanceof Declaration declaration) {
                for (Declarator declarator : declaration.getDeclarators()) {
                    add(new Part(
                            declaration.getDirection(),
                            declaration.getType(),
                            declarator,
                            declaration.getDelay() != null && declarator.getValue() == null));
                }
            } else if (item instanceof ParameterDeclaration declaration) {
                parameters.declare(declaration.getDeclarators(), declaration.getType());
            } else if (item instanceof Subroutine routine) {
                names.declare(routine.getName(), names.shared.place(routine), () -> new Routine(routine, names));
            } else if (item instanceof Skipped skipped) {
                Gap gap = names.shared.library.places().gapOf(skipped);
                gap.names().forEach(name -> names.noteLost(name, gap.cause()));
            }
        }
    }

    private void add(Part part) {
        String name = part.declarator().getName();
        List<Part> known = parts.computeIfAbsent(name, key -> new ArrayList<>());
        if (known.size() != 1 || (known.get(0).direction() == null) == (part.direction() == null)) {
            names.declare(name, names.shared.placeOfName(part.declarator(), name), () -> merge(known));
            if (!known.isEmpty()) {
                return;
            }
        }
        known.add(part.direction() == null ? known.size() : 0, part);
        if (part.direction() != null) {
            ports.add(name);
        }
    }

    /** The part with the direction stands first. */
    private Symbol merge(List<Part> declared) {
        Part port = declared.get(0);
        Part typed = declared.get(declared.size() - 1);
        if (typed.keyword().equals("genvar")) {
            return new Symbol.Genvar();
        }
        Expressions constants = Expressions.constants(names);
        Shape shape = Types.shape(typed.type(), typed.declarator().getDimensions(), constants);
        if (port != typed) {
            Shape asPort = Types.shape(port.type(), List.of(), constants);
            if (port.hasRange() && typed.hasRange() && asPort.width() != shape.width()) {
                names.shared.report(names.shared
                        .invalid(
                                typed.declarator(),
                                "'" + typed.declarator().getName() + "' has " + shape.width() + " bits here, but "
                                        + asPort.width() + " as a port")
                        .diagnostic());
            }
            shape = new Shape(
                    shape.width() == 1 && !typed.hasRange() ? asPort.packed() : shape.packed(),
                    shape.unpacked(),
                    shape.signed() || asPort.signed(),
                    shape.twoState());
        }
        String keyword = typed.keyword().isEmpty()
                        && names.locals == null
                        && !names.settings.netType().equals("none")
                ? names.settings.netType()
                : typed.keyword();
        Signal.Direction direction = Types.direction(port.direction());
        boolean stores = typed.type() != null
                && (typed.type().getNet() == null
                        ? typed.type().getBase() != null
                        : typed.type().getNet().equals("var"));
        boolean isVariable = stores && (direction == Signal.Direction.NONE || direction == Signal.Direction.OUTPUT);
        String name = typed.declarator().getName();
        Signal signal = signal(
                names,
                name,
                isVariable ? Signal.Kind.VARIABLE : netKind(keyword),
                direction,
                shape,
                keyword,
                names.shared.placeOfName(port.declarator(), name));
        return new Symbol.Variable(signal, keyword, direction, typed.delayed());
    }

    static Signal signal(
            Namespace names,
            String name,
            Signal.Kind kind,
            Signal.Direction direction,
            Shape shape,
            String keyword,
            SourceRange place) {
        if (Types.isReal(keyword)) {
            return names.shared.scratch.storage.signal(
                    names.scope,
                    name,
                    names.locals == null ? kind : Signal.Kind.TEMPORARY,
                    Signal.Direction.NONE,
                    shape,
                    place);
        }
        return names.locals != null
                ? names.locals.storage().temporary(names.scope, names.locals.prefix() + name, shape, place)
                : names.shared.design.signal(names.scope, name, kind, direction, shape, place);
    }

    private static Signal.Kind netKind(String keyword) {
        return switch (keyword) {
            case "wand", "triand" -> Signal.Kind.WIRED_AND;
            case "wor", "trior" -> Signal.Kind.WIRED_OR;
            default -> Signal.Kind.WIRE;
        };
    }

    /** An undeclared name in a connection, or on the left of a continuous assignment, is a net of one bit. */
    void addImplicitNets(List<Item> items) {
        for (Item item : items) {
            if (item instanceof ContinuousAssign assign) {
                assign.getAssignments().forEach(assignment -> addImplicitNetsIn(assignment.getTarget()));
            } else if (item instanceof Instantiation instantiation) {
                instantiation
                        .getInstances()
                        .forEach(instance -> instance.getConnections()
                                .forEach(connection -> addImplicitNetsIn(connection.getValue())));
            }
        }
    }

    private void addImplicitNetsIn(EObject expression) {
        if (expression instanceof Reference reference) {
            Segment first = reference.getSegments().get(0);
            String name = first.getName();
            String keyword = names.settings.netType();
            SourceRange place = names.shared.place(reference);
            if (reference.getSegments().size() == 1
                    && first.getSelects().isEmpty()
                    && !reference.isCall()
                    && !keyword.equals("none")
                    && !names.knows(name)
                    && names.undeclared(name, place).diagnostic().problem() == Problem.UNDECLARED) {
                Signal.Direction none = Signal.Direction.NONE;
                names.declare(
                        name,
                        place,
                        () -> new Symbol.Variable(
                                signal(names, name, netKind(keyword), none, Shape.vector(1, false), keyword, place),
                                keyword,
                                none,
                                false));
            }
        } else if (expression != null) {
            expression.eContents().forEach(this::addImplicitNetsIn);
        }
    }
}
