package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Unplaced;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Entity;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Header;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Maps;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Binds one instance to an entity, to a unit of another language or to a black box, and connects its ports. */
final class Instances {
    private final Context context;
    private final Elaboration shared;
    private final Call syntax;
    private final Identifier label;
    /** Null where an entity is named directly. */
    private Header component;
    /** The component's generics. */
    private Context view;

    private Map<String, List<Formal.Actual>> actuals;

    /** The component's port for each of the entity's; null where they have the same names. */
    private Map<String, String> componentPorts;

    Instances(Context context, Call syntax, Identifier label) {
        this.context = context;
        this.shared = context.shared();
        this.syntax = syntax;
        this.label = label;
    }

    void add() {
        Binding binding = binding();
        if (binding.unit() == null) {
            return;
        }
        Expression target = binding.unit();
        String name = Library.unitName(target);
        DesignUnit unit = shared.library.unit(Tokenizer.key(name));
        Optional<String> foreign = shared.other.find(name);
        int first = shared.processes.size();
        int firstInitialiser = shared.initialisers.size();
        List<Hierarchy.Port> ports;
        if (unit != null && unit.getUnit() instanceof Entity entity) {
            match(Formal.of((component == null ? entity.getHeader() : component).getPorts()).stream()
                    .map(Formal::key)
                    .toList());
            if (binding.maps() != null && !binding.maps().getPorts().isEmpty()) {
                rename(entity.getHeader(), binding.maps());
            }
            ports = Hierarchy.instantiate(
                    shared,
                    unit,
                    binding,
                    scope(entity.getId().getName()),
                    generics(entity.getHeader(), binding),
                    this::bounds);
            requirePorts(
                    Formal.of(entity.getHeader().getPorts()).stream()
                            .map(Formal::key)
                            .toList(),
                    name);
        } else if (foreign.isPresent()) {
            if (binding.maps() != null && !binding.maps().eContents().isEmpty()) {
                throw Fault.unsupported("a binding with maps to a unit of another language");
            }
            ports = foreignPorts(foreign.get());
        } else {
            Fault missing = Fault.of(shared.library
                    .lost()
                    .getOrDefault(
                            Tokenizer.key(name), Problem.UNKNOWN_MODULE.at(context.place(syntax.getCallee()), name)));
            if (component == null) {
                throw missing;
            }
            shared.report(missing.diagnostic());
            match(Formal.of(component.getPorts()).stream().map(Formal::key).toList());
            Scope scope = scope(name);
            ports = Hierarchy.ports(component, view.in(new Namespace(view.names(), scope)), this::bounds);
            Hierarchy.addBlackBox(shared, ports, scope, context.place(label));
        }
        List<Process> connections = new Connections(context, label, actuals)
                .of(
                        component == null
                                ? ports
                                : ports.stream().map(this::throughComponent).toList());
        // The connections of an outer instance stand before those of the ones inside it.
        shared.processes.addAll(first, connections);
        if (context.isBench()) {
            connectEarly(connections, shared.initialisers.subList(firstInitialiser, shared.initialisers.size()));
        }
    }

    /** The first value of an object may be computed from that of an input. */
    private static void connectEarly(List<Process> connections, List<Process> initialisers) {
        Set<Signal> read = new HashSet<>();
        initialisers.forEach(start -> read.addAll(start.body().reads()));
        read.removeIf(signal -> signal.direction() != Signal.Direction.INPUT);
        initialisers.addAll(
                0,
                connections.stream()
                        .filter(connection ->
                                !Collections.disjoint(connection.body().writes(), read))
                        .map(connection -> new Process(
                                Process.Kind.INITIAL,
                                connection.scope(),
                                List.of(),
                                Unplaced.of(connection.body()),
                                null))
                        .toList());
    }

    private Scope scope(String module) {
        return shared.scope(context.names().scope, label.getName(), module, label);
    }

    private void match(List<String> keys) {
        actuals = Formal.match(keys, syntax.getMaps().getPorts(), this::reportMisfit);
    }

    private void reportMisfit(Expression element) {
        shared.report(Problem.INVALID.at(context.place(element), "there is no such port, or it is already connected"));
    }

    private void requirePorts(List<String> keys, String unit) {
        actuals.forEach((key, connected) -> {
            if (!keys.contains(key)) {
                shared.report(Problem.INVALID.at(
                        context.place(connected.get(0).syntax()),
                        "'" + unit + "' has no port '" + key + "', though its component has"));
            }
        });
    }

    private Binding binding() {
        if (syntax.getKind() != null && !syntax.getKind().equals("component")) {
            return Binding.of(syntax.getKind(), syntax.getCallee(), null, context);
        }
        String key = Tokenizer.key(Library.unitName(syntax.getCallee()));
        if (context.names().find(key) == null && context.names().find(Packages.MISSING) != null) {
            return Binding.of(syntax, label, context);
        }
        if (!(context.resolve(syntax.getCallee(), null) instanceof Symbol.ComponentName declared)) {
            throw Fault.invalid("'" + key + "' is not a component");
        }
        component = declared.syntax().getHeader();
        view = Context.of(shared, new Namespace(declared.home(), context.names().scope));
        Generics.declare(component, Generics.mapped(component, syntax.getMaps(), context), view);
        return Binding.of(syntax, label, context);
    }

    /** A binding's own generic map sees the component's generics. */
    private Generics.Source generics(Header entity, Binding binding) {
        if (component == null) {
            return Generics.mapped(entity, syntax.getMaps(), context);
        }
        if (binding.maps() == null || binding.maps().getGenerics().isEmpty()) {
            return Generics.passedOn(view.names());
        }
        Namespace names = binding.names().child();
        Formal.of(component.getGenerics())
                .forEach(formal -> names.put(formal.key(), view.names().member(formal.key())));
        return Generics.mapped(entity, binding.maps(), context.in(names));
    }

    /** Follows a binding's own port map, so that the actuals are found by the entity's ports. */
    private void rename(Header entity, Maps maps) {
        Set<String> own =
                Formal.of(component.getPorts()).stream().map(Formal::key).collect(Collectors.toSet());
        Map<String, List<Formal.Actual>> connected = actuals;
        actuals = new HashMap<>();
        componentPorts = new HashMap<>();
        Formal.match(
                        Formal.of(entity.getPorts()).stream().map(Formal::key).toList(),
                        maps.getPorts(),
                        this::reportMisfit)
                .forEach((key, given) -> {
                    Formal.Actual first = given.get(0);
                    String name = first.value() instanceof SimpleName simple ? Tokenizer.key(simple.getName()) : "";
                    if (own.contains(name)
                            && first.part() == null
                            && connected.getOrDefault(name, List.of()).stream()
                                    .allMatch(actual -> actual.part() == null || name.equals(key))) {
                        componentPorts.put(key, name);
                        Optional.ofNullable(connected.get(name)).ifPresent(found -> actuals.put(key, found));
                    } else if (given.stream().anyMatch(actual -> mentionsAny(actual.value(), own))) {
                        throw Fault.unsupported("a binding that converts or divides the ports of a component")
                                .at(context.place(first.syntax()));
                    } else {
                        actuals.put(key, given);
                    }
                });
    }

    private static boolean mentionsAny(EObject node, Set<String> keys) {
        return node instanceof SimpleName name && keys.contains(Tokenizer.key(name.getName()))
                || node.eContents().stream().anyMatch(child -> mentionsAny(child, keys));
    }

    private Type bounds(Formal formal, Type declared) {
        List<Formal.Actual> connected = actuals.getOrDefault(formal.key(), List.of());
        Type[] type = {declared};
        if (connected.size() == 1 && connected.get(0).part() == null) {
            context.body()
                    .collect(() -> type[0] =
                            context.valueAs(connected.get(0).value(), declared).type());
        }
        return type[0];
    }

    /** The port with the bounds and the default that the component gives it. */
    private Hierarchy.Port throughComponent(Hierarchy.Port port) {
        for (Formal formal : Formal.of(component.getPorts())) {
            if (formal.key().equals(componentPorts == null ? port.key() : componentPorts.get(port.key()))
                    && formal.declaration().getType() != null) {
                Type type = view.subtypes().of(formal.declaration().getType());
                Expression fallback = formal.declaration().getValue();
                Place place = port.place();
                boolean foreign = place.type().is(Standard.ANY_VECTOR);
                Place seen = context.at(
                        formal.id(),
                        () -> foreign && type.size() == place.type().size()
                                ? place.as(type)
                                : Declarations.viewed(place, type));
                return new Hierarchy.Port(
                        port.key(),
                        seen,
                        port.direction(),
                        fallback == null ? null : () -> view.constant(fallback, seen.type()));
            }
        }
        return port;
    }

    private List<Hierarchy.Port> foreignPorts(String module) {
        List<FrontEnd.Setting> settings = new ArrayList<>();
        if (component != null) {
            Formal.of(component.getGenerics()).stream()
                    .filter(formal -> view.names().member(formal.key()) instanceof Symbol.Named)
                    .forEach(formal -> settings.add(setting(
                            formal.id().getName(),
                            ((Symbol.Named) view.names().member(formal.key()))
                                    .place()
                                    .read())));
        } else {
            syntax.getMaps()
                    .getGenerics()
                    .forEach(element -> settings.add(
                            element instanceof Association named
                                    ? setting(
                                            Library.unitName(named.getChoices().get(0)),
                                            context.value(named.getValue(), null))
                                    : setting(null, context.value(element, null))));
        }
        List<Hierarchy.Port> ports = new ArrayList<>();
        for (Signal signal :
                shared.other.instantiate(new FrontEnd.Request(scope(module), settings, shared.design), shared.self)) {
            if (signal.shape().isArray()) {
                throw Fault.unsupported("a port of another language that is an unpacked array");
            }
            ports.add(new Hierarchy.Port(
                    Tokenizer.key(signal.name()),
                    new Place.Flat(
                            new Place.Word(signal, null),
                            Operand.of(0),
                            Standard.ANY_VECTOR.with(Range.bits(signal.width()))),
                    signal.direction(),
                    null));
        }
        List<String> keys = ports.stream().map(Hierarchy.Port::key).toList();
        match(
                component == null
                        ? keys
                        : Formal.of(component.getPorts()).stream()
                                .map(Formal::key)
                                .toList());
        requirePorts(keys, module);
        return ports;
    }

    private static FrontEnd.Setting setting(String name, Operand given) {
        Operand value = given.type().isInteger() ? given.to(Standard.INTEGER) : given;
        if (value.type().is(Standard.REAL) || !(Bits.folded(value.bits()) instanceof Expr.Const bits)) {
            throw Fault.unsupported("such a value for a parameter of another language");
        }
        return new FrontEnd.Setting(name, bits, value.type().hasSign() || Standard.isSigned(value.type()));
    }
}
