package org.sonde.verilog.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Gap;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.AssertionItem;
import org.sonde.verilog.syntax.Bind;
import org.sonde.verilog.syntax.ContinuousAssign;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Defparam;
import org.sonde.verilog.syntax.ElaborationTask;
import org.sonde.verilog.syntax.GenerateBlock;
import org.sonde.verilog.syntax.GenerateRegion;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Strength;

/** The first phase: instances, generate blocks, parameters and declarations. Behaviour is only listed, as jobs. */
final class Hierarchy {
    private static final int MAX_DEPTH = 256;

    /** The jobs that give variables their first values; they run before all others. */
    final List<Job> initialisers = new ArrayList<>();

    final List<Job> jobs = new ArrayList<>();
    /** In a bench, the procedures in the order in which Icarus Verilog starts them: those of instances before their parent's. */
    final List<Job> procedures = new ArrayList<>();

    final HoldingNets holdingNets = new HoldingNets();
    final BlackBoxes blackBoxes = new BlackBoxes();

    /** Whether a port of the top is an interface whose directions only the finished design can tell. */
    boolean guessedDirections;

    private final Elaboration shared;
    private final Namespace global;
    private final Set<String> written;
    private final Defparams defparams = new Defparams();
    private final Binds binds = new Binds();

    /** The instances of the module at hand. They wait until all its defparams are known. */
    private List<Runnable> children;

    /** The first values and then the procedures of the module at hand, in a bench. */
    private Deque<Job> ownInitialisers = new ArrayDeque<>();

    private Deque<Job> ownProcedures = new ArrayDeque<>();
    private Namespace root;
    private int depth;

    /** @param written the signals that the design writes, by path; null if that is not known yet */
    Hierarchy(Elaboration shared, Set<String> written) {
        this.shared = shared;
        this.global = shared.packages.global;
        this.written = written;
    }

    /** @param otherRoots the modules that a bench has beside its top */
    Namespace elaborate(
            Definition top, Scope scope, Map<String, Parameters.Given> values, List<Definition> otherRoots) {
        for (Scope outer = scope.parent(); outer != null; outer = outer.parent()) {
            depth += outer.module() == null ? 0 : 1;
        }

        root = global.module(scope, shared.settingsOf(top), shared.bench == null ? null : global);
        if (shared.bench != null) {
            global.adopt(scope.parent() == null ? top.name() : scope.path(), root);
        }
        // Those that only hold defparams must be read before the top.
        for (Definition other : otherRoots) {
            Namespace names = global.module(
                    shared.newScope(scope, other.name(), other.name(), other.place()),
                    shared.settingsOf(other),
                    global);
            global.adopt(other.name(), names);
            module(
                    other,
                    names,
                    Map.of(),
                    port -> {
                        throw shared.unsupported(port.type(), "an interface port with nothing connected to it");
                    },
                    ports -> {});
        }
        TopInterfaces interfaces = new TopInterfaces(shared, values);
        module(top, root, values, port -> addTopInterface(port, interfaces), ports -> {});
        interfaces.requireAllTaken();
        global.imports().check();
        List.copyOf(shared.library.globalItems()).stream()
                .filter(Bind.class::isInstance)
                .forEach(item -> binds.add((Bind) item, root));
        binds.forEachTarget(this::bind);
        defparams.reportUnused(shared);
        return root;
    }

    /** Its variables become ports of the top. */
    private void addTopInterface(Interfaces.InterfacePort port, TopInterfaces interfaces) {
        Definition definition = shared.library.find(port.type().getName());
        if (definition == null || root.scope.parent() != null) {
            throw shared.unsupported(port.type(), "an interface port with nothing connected to it");
        }
        Map<String, Signal.Direction> listed =
                Interfaces.directionsOf(definition.syntax(), port.type().getMember());
        guessedDirections |= listed == null;
        Map<String, Parameters.Given> values = interfaces.valuesFor(port, definition);
        List<Namespace> elements = new ArrayList<>();
        for (String name : Interfaces.elementsOf(
                port.declarator().getName(), port.declarator().getDimensions(), root)) {
            shared.newScope(root.scope, name, null, shared.place(port.declarator()));
            Namespace element = global.module(root.scope, definition.settings(), root);
            element.embedding = new Namespace.Embedding(
                    name + ".",
                    variable -> listed != null
                            ? listed.getOrDefault(variable, Signal.Direction.NONE)
                            : written == null || written.contains(name + "." + variable)
                                    ? Signal.Direction.OUTPUT
                                    : Signal.Direction.INPUT);
            root.adopt(name, element);
            elements.add(element);
            module(
                    definition,
                    element,
                    values,
                    inner -> {
                        throw shared.unsupported(inner.type(), "an interface port of the top's interface");
                    },
                    ports -> {});
        }
        root.addInterface(port.declarator().getName(), elements);
    }

    private void bind(Instantiation item, Namespace target) {
        List<Runnable> own = new ArrayList<>();
        children = own;
        add(item, target);
        own.forEach(Runnable::run);
        item.getInstances().stream()
                .map(instance -> target.child(instance.getName()))
                .filter(Objects::nonNull)
                .forEach(child -> shared.design.addBound(child.scope));
    }

    private void module(
            Definition definition,
            Namespace names,
            Map<String, Parameters.Given> values,
            Consumer<Interfaces.InterfacePort> connectInterface,
            Consumer<List<ModulePort>> connect) {
        ModuleDeclaration module = definition.syntax();
        if (++depth > MAX_DEPTH) {
            throw Problem.LIMIT
                    .at(names.scope.range(), "the depth of the hierarchy", MAX_DEPTH + " instances")
                    .refusal();
        }
        binds.noteInstance(names);
        Parameters parameters = new Parameters(names, name -> {
            Parameters.Given forced = defparams.take(names.scope, name);
            return forced != null ? forced : values.get(name);
        });
        module.getImports().forEach(names.imports()::add);
        parameters.declareHead(module.getParameters());
        for (Interfaces.InterfacePort port : Interfaces.portsOf(module, names)) {
            try {
                connectInterface.accept(port);
            } catch (BadInputException e) {
                shared.survive(e);
                names.noteLost(port.declarator().getName(), e.diagnostic());
                names.addInterface(port.declarator().getName(), List.of());
            }
        }
        Declarations declarations = new Declarations(names, parameters);
        if (Declarations.declaresPorts(module.getPorts())) {
            declarations.addPorts(module.getPorts(), "inout");
        }
        List<Runnable> outer = children;
        List<Runnable> own = new ArrayList<>();
        children = own;
        Deque<Job> outerInitialisers = ownInitialisers;
        Deque<Job> outerProcedures = ownProcedures;
        ownInitialisers = new ArrayDeque<>(0);
        ownProcedures = new ArrayDeque<>(0);
        populate(names, declarations, module.getItems());
        for (Port port : module.getPorts()) {
            if (port.getDeclarator() != null && port.getDeclarator().getValue() != null) {
                firstValue(port.getDeclarator(), null, names);
            }
        }
        if (definition.blackBox()) {
            BlackBoxes.stub(definition, names).ifPresent(jobs::add);
        }
        connect.accept(ModulePort.of(module, names));
        own.forEach(Runnable::run);
        procedures.addAll(ownInitialisers);
        procedures.addAll(ownProcedures);
        ownInitialisers = outerInitialisers;
        ownProcedures = outerProcedures;
        children = outer;
        depth--;
    }

    private void populate(Namespace names, List<Item> items) {
        populate(names, new Declarations(names), items);
    }

    private void populate(Namespace names, Declarations declarations, List<Item> nested) {
        List<Item> items = flatten(nested, new ArrayList<>());
        declarations.addAll(items);
        names.imports().check();
        // Declarations may take types and parameters from an interface, so those come first.
        for (Item item : items) {
            if (item instanceof Instantiation instantiation && isInterface(instantiation)) {
                instantiation.getInstances().forEach(instance -> instantiate(instantiation, instance, names));
            }
        }
        declarations.addImplicitNets(items);
        for (Symbol symbol : names.resolveAll()) {
            if (symbol instanceof Symbol.Variable variable) {
                Behaviour.pull(variable, names).ifPresent(jobs::add);
            }
        }
        int constructs = 0;
        for (Item item : items) {
            try {
                if (Generates.isConstruct(item)) {
                    new Generates(names, ++constructs, this::populate).unfold(item);
                } else if (!(item instanceof Instantiation instantiation && isInterface(instantiation))) {
                    add(item, names);
                }
            } catch (BadInputException e) {
                shared.survive(e);
                if (!(item instanceof Defparam || item instanceof ElaborationTask)) {
                    blackBoxes.add(item, names);
                }
            }
        }
    }

    private boolean isInterface(Instantiation item) {
        Definition definition = item.getModuleName() == null ? null : shared.library.find(item.getModuleName());
        return definition != null && definition.isInterface();
    }

    /** A generate region is no scope, nor is an unnamed block that stands by itself. */
    private static List<Item> flatten(List<Item> items, List<Item> flat) {
        for (Item item : items) {
            if (item instanceof GenerateRegion region) {
                flatten(region.getItems(), flat);
            } else if (item instanceof GenerateBlock block && block.getName() == null) {
                flatten(block.getItems(), flat);
            } else {
                flat.add(item);
            }
        }
        return flat;
    }

    private void add(Item item, Namespace names) {
        if (item instanceof Declaration declaration) {
            for (Declarator declarator : declaration.getDeclarators()) {
                if (declarator.getValue() != null) {
                    firstValue(declarator, declaration, names);
                }
                if (shared.bench != null) {
                    holdingNets.add(declaration, declarator, names);
                }
            }
        } else if (item instanceof ContinuousAssign assign) {
            assign.getAssignments().forEach(assignment -> jobs.add(Behaviour.continuous(assignment, assign, names)));
        } else if (item instanceof Procedure procedure
                && (shared.bench != null || !procedure.getKind().equals("final"))) {
            Blocks.declare(
                    procedure,
                    names,
                    (block, inside) -> Blocks.initialised(block.getDeclarations()).stream()
                            .filter(declarator -> !Blocks.isAutomatic(declarator))
                            .forEach(declarator -> firstValue(declarator, null, inside)));
            (shared.bench == null ? jobs : ownProcedures).add(Assertions.within(Behaviour.procedure(procedure, names)));
        } else if (item instanceof AssertionItem assertion) {
            jobs.add(Assertions.job(assertion, names));
        } else if (item instanceof Bind bind) {
            binds.add(bind, names);
        } else if (item instanceof Instantiation instantiation) {
            instantiation.getInstances().forEach(instance -> add(instantiation, instance, names));
        } else if (item instanceof GenerateBlock block) {
            populate(names.block(block.getName(), shared.place(block)), block.getItems());
        } else if (item instanceof Defparam defparam) {
            defparam.getAssignments().forEach(assignment -> defparams.add(assignment, names, root));
        } else if (item instanceof ElaborationTask task
                && Set.of("$error", "$fatal").contains(task.getCall().getName())) {
            throw shared.invalid(task, "the design refuses these parameters");
        } else if (item instanceof Skipped skipped) {
            Gap gap = shared.library.places().gapOf(skipped);
            if (!gap.inert()) {
                throw gap.cause().refusal();
            }
            shared.reportUnchecked(gap);
        }
    }

    /** @param declaration null for a port, or in a block */
    private void firstValue(Declarator declarator, Declaration declaration, Namespace names) {
        if (shared.bench != null && Mentions.quietly(() -> names.member(declarator.getName())) == null) {
            // Its value may do anything, as a constructor does, so it has to become opaque.
            jobs.add(Behaviour.initialiser(declarator, names, true));
        }
        if (!(Mentions.quietly(() -> names.member(declarator.getName())) instanceof Symbol.Variable variable)
                || variable.isReal() && shared.bench == null
                || variable.direction() == Signal.Direction.INPUT) {
            return;
        }
        if (!variable.signal().isNet()) {
            boolean first = shared.bench != null && shared.benchSyntax.initialisesFirst();
            (shared.bench == null || first ? initialisers : ownInitialisers)
                    .add(Behaviour.initialiser(declarator, names, first));
        } else {
            Strength strength = declaration == null || declaration.getType() == null
                    ? null
                    : declaration.getType().getStrength();
            jobs.add(Behaviour.netValue(
                    declarator, strength, declaration == null ? null : declaration.getDelay(), names));
        }
    }

    private void add(Instantiation item, Instance instance, Namespace names) {
        if (item.getGate() != null && (shared.isWholeBench() || !Gates.isBidirectional(item))) {
            jobs.add(Gates.job(item, instance, names));
            return;
        }
        Definition definition =
                shared.bench == null || item.getGate() != null ? null : shared.library.find(item.getModuleName());
        if (definition != null && definition.isPrimitive()) {
            jobs.add(Gates.job(item, instance, names));
        } else {
            children.add(() -> instantiate(item, instance, names));
        }
    }

    private void instantiate(Instantiation item, Instance instance, Namespace names) {
        try {
            String foreign = item.getGate() != null
                            || instance.getName() == null
                            || shared.library.find(item.getModuleName()) != null
                    ? null
                    : shared.other.find(item.getModuleName()).orElse(null);
            if (foreign == null) {
                instantiate(definitionOf(item, instance), item, instance, names);
            } else {
                forEachElement(
                        instance,
                        names,
                        foreign,
                        names.settings,
                        (child, connections) ->
                                jobs.addAll(connections.jobs(OtherLanguage.instantiate(item, names, child))));
            }
        } catch (BadInputException e) {
            shared.survive(e);
            blackBoxes.add(instance, names);
            names.noteLost(instance.getName(), e.diagnostic());
            defparams.dropInside(names.scope.pathOf(String.valueOf(instance.getName())));
        }
    }

    private Definition definitionOf(Instantiation item, Instance instance) {
        if (item.getGate() != null) {
            throw shared.unsupported(instance, "'" + item.getGate() + "'");
        }
        Definition definition = shared.library.find(item.getModuleName());
        if (definition == null) {
            throw Problem.UNKNOWN_MODULE
                    .at(shared.placeOfName(item, item.getModuleName()), item.getModuleName())
                    .refusal();
        }
        if (definition.syntax() == null) {
            throw definition.error().refusal();
        }
        if (definition.isPrimitive()) {
            throw shared.unsupported(instance, "a user-defined primitive");
        }
        if (instance.getName() == null) {
            throw shared.invalid(instance, "an instance of a module needs a name");
        }
        return definition;
    }

    private void instantiate(Definition definition, Instantiation item, Instance instance, Namespace parent) {
        Map<String, Parameters.Given> values = Parameters.givenBy(item, definition, parent);
        List<Namespace> made = forEachElement(
                instance,
                parent,
                definition.name(),
                shared.settingsOf(definition),
                (child, connections) -> module(
                        definition,
                        child,
                        values,
                        connections::connect,
                        ports -> jobs.addAll(connections.jobs(ports))));
        if (definition.isInterface()) {
            parent.addInterface(instance.getName(), made);
        }
    }

    /** Makes the scope of an instance or, from the right, those of an array. Gives them from the left. */
    private List<Namespace> forEachElement(
            Instance instance,
            Namespace parent,
            String module,
            Settings settings,
            BiConsumer<Namespace, Connections> fill) {
        List<String> elements = Interfaces.elementsOf(
                instance.getName(), instance.getRange() == null ? List.of() : List.of(instance.getRange()), parent);
        List<Namespace> made = new ArrayList<>();
        for (int element = 0; element < elements.size(); element++) {
            String name = elements.get(elements.size() - 1 - element);
            Scope scope = shared.newScope(parent.scope, name, module, shared.placeOfName(instance, instance.getName()));
            Namespace child = global.module(scope, settings, parent);
            parent.adopt(name, child);
            made.add(child);
            fill.accept(child, new Connections(parent, instance, child, element, elements.size()));
        }
        Collections.reverse(made);
        return made;
    }
}
