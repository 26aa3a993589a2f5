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
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Cast;
import org.sonde.verilog.syntax.ContinuousAssign;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Import;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Modports;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.PropertyDeclaration;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Subroutine;
import org.sonde.verilog.syntax.Typedef;

/** Gathers the declarations of one namespace. A port's direction and its type may be declared apart. */
final class Declarations {
    /** One declaration of one name. */
    private record Part(String direction, DataType type, Declarator declarator, boolean delayed) {
        boolean hasRange() {
            return type != null && !type.getRanges().isEmpty();
        }

        boolean isComposed() {
            return Types.isNamed(type) && type.getBase() == null;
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
            Enumerations.declareIn(port.getType(), names);
            if (port.getDeclarator() != null && !Interfaces.isNamedBy(type, names)) {
                add(new Part(direction, type, port.getDeclarator(), false));
            }
        }
    }

    void addVariable(DataType type, Declarator declarator) {
        add(new Part(null, type, declarator, false));
    }

    /** For a package, or for what stands outside every module, where no process could give a variable its first value. */
    void addShared(List<Item> items) {
        for (Item item : items) {
            if (item instanceof Declaration declaration && names.shared.bench != null && !declaration.isConstant()) {
                addAll(List.of(item));
                Blocks.initialised(List.of(item)).forEach(declarator -> names.shared.initialise(declarator, names));
            } else if (item instanceof Declaration declaration
                    && !Blocks.initialised(List.of(item)).isEmpty()) {
                Enumerations.declareIn(declaration.getType(), names);
                declaration
                        .getDeclarators()
                        .forEach(declarator ->
                                names.declare(declarator.getName(), names.shared.place(declarator), () -> {
                                    if (!declaration.isConstant()) {
                                        throw names.shared.unsupported(
                                                declarator, "a variable with a first value outside a module");
                                    }
                                    return parameters.evaluate(
                                            declarator,
                                            declaration.getType(),
                                            new Parameters.Given(declarator.getValue(), names, null));
                                }));
            } else {
                addAll(List.of(item));
            }
        }
    }

    void addAll(List<? extends EObject> items) {
        for (EObject item : items) {
            if (item instanceof Declaration declaration) {
                Enumerations.declareIn(declaration.getType(), names);
                for (Declarator declarator : declaration.getDeclarators()) {
                    add(new Part(
                            declaration.getDirection(),
                            declaration.getType(),
                            declarator,
                            declaration.getDelay() != null && declarator.getValue() == null));
                }
            } else if (item instanceof ParameterDeclaration declaration) {
                parameters.declare(declaration);
            } else if (item instanceof Typedef typedef) {
                Declarator declarator = typedef.getDeclarator();
                Enumerations.declareIn(typedef.getType(), names);
                names.declare(
                        declarator.getName(),
                        names.shared.placeOfName(declarator, declarator.getName()),
                        () -> new Symbol.TypeName(new Types(names).of(typedef.getType(), declarator.getDimensions())));
            } else if (item instanceof Import imported) {
                names.imports().add(imported);
            } else if (item instanceof PropertyDeclaration property) {
                names.declare(
                        property.getName(), names.shared.place(property), () -> new Symbol.Property(property, names));
            } else if (item instanceof Modports modports) {
                Interfaces.noteExpressions(modports, names);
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
        List<Part> known = parts.computeIfAbsent(name, key -> new ArrayList<>(2));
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
        Type type = new Types(names).of(typed.type(), typed.declarator().getDimensions());
        if (port != typed
                && !typed.isComposed()
                && !type.holdsReals()
                && !type.word().isHandle()) {
            type = withPort(type, port, typed);
        }
        String keyword = typed.keyword().isEmpty()
                        && names.locals == null
                        && !names.settings.netType().equals("none")
                ? names.settings.netType()
                : typed.keyword();
        String name = typed.declarator().getName();
        Signal.Direction direction = Types.direction(port.direction());
        boolean stores = typed.type() != null
                && (typed.type().getNet() == null
                        ? Types.isNamed(typed.type())
                        : typed.type().getNet().equals("var"));
        if (names.embedding != null && direction != Signal.Direction.INPUT) {
            direction = names.embedding.directions().apply(name);
        }
        boolean isVariable = stores && (direction == Signal.Direction.NONE || direction == Signal.Direction.OUTPUT);
        Signal signal = signal(
                names,
                name,
                isVariable ? Signal.Kind.VARIABLE : netKind(keyword),
                direction,
                type,
                names.shared.placeOfName(port.declarator(), name));
        return new Symbol.Variable(signal, type, keyword, direction, typed.delayed());
    }

    /** The port's declaration may give the range and the sign. */
    private Type withPort(Type type, Part port, Part typed) {
        Shape shape = type.shape();
        Shape asPort = new Types(names).of(port.type()).shape();
        if (port.hasRange() && typed.hasRange() && asPort.width() != shape.width()) {
            names.shared.report(names.shared
                    .invalid(
                            typed.declarator(),
                            "'" + typed.declarator().getName() + "' has " + shape.width() + " bits here, but "
                                    + asPort.width() + " as a port")
                    .diagnostic());
        }
        return Type.of(new Shape(
                shape.width() == 1 && !typed.hasRange() ? asPort.packed() : shape.packed(),
                shape.unpacked(),
                shape.signed() || asPort.signed(),
                shape.twoState()));
    }

    /** An argument or a result of a routine has a direction, and is one word. */
    static Signal signal(
            Namespace names, String name, Signal.Kind kind, Signal.Direction direction, Type type, SourceRange place) {
        boolean flat = names.locals != null && direction != Signal.Direction.NONE;
        if (flat) {
            Aggregates.checkSize(type, place);
        }
        Shape shape = flat ? type.flatShape() : type.shape();
        if (type.holdsReals() && names.shared.bench == null) {
            return names.shared.scratch.storage.signal(
                    names.scope,
                    name,
                    names.locals == null ? kind : Signal.Kind.TEMPORARY,
                    Signal.Direction.NONE,
                    new Shape(shape.packed(), shape.unpacked(), true, false),
                    place);
        }
        return names.locals != null
                ? names.locals.storage().temporary(names.scope, names.locals.prefix() + name, shape, place)
                : names.shared.design.structured(
                        names.shared.design.signal(
                                names.scope,
                                names.embedding == null ? name : names.embedding.prefix() + name,
                                kind,
                                direction,
                                shape,
                                place),
                        Structures.ofWord(type));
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
            if (names.knows(name)) {
                return;
            }
            SourceRange place = names.shared.place(reference);
            if (reference.getSegments().size() == 1
                    && first.getSelects().isEmpty()
                    && !reference.isCall()
                    && reference.getScope() == null
                    && !keyword.equals("none")
                    && names.interfaceNamed(name) == null
                    && names.undeclared(name, place).diagnostic().problem() == Problem.UNDECLARED) {
                Signal.Direction none = Signal.Direction.NONE;
                names.declare(
                        name,
                        place,
                        () -> new Symbol.Variable(
                                signal(names, name, netKind(keyword), none, Types.LOGIC, place),
                                Types.LOGIC,
                                keyword,
                                none,
                                false));
            }
        } else if (expression != null && !(expression instanceof AssignmentPattern || expression instanceof Cast)) {
            expression.eContents().forEach(this::addImplicitNetsIn);
        }
    }
}
