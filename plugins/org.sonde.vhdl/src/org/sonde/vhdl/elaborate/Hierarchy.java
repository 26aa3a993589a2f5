package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Architecture;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Block;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.CaseGenerate;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Entity;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.ForGenerate;
import org.sonde.vhdl.syntax.Header;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.IfGenerate;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Skipped;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Type;

/** Elaborates an entity with its architecture, and the concurrent statements in them. */
final class Hierarchy {
    private static final int MAX_DEPTH = 256;

    /** @param fallback gives the default value of an input, or null */
    record Port(String key, Place place, Signal.Direction direction, Supplier<Operand> fallback) {}

    private final Context context;
    private final Elaboration shared;

    private Hierarchy(Context context) {
        this.context = context;
        this.shared = context.shared();
    }

    /**
     * @param binding tells the architecture, and how it is configured
     * @param bounds gives the subtype of an unconstrained port, from what is connected to it
     */
    static List<Port> instantiate(
            Elaboration shared,
            DesignUnit unit,
            Binding binding,
            Scope scope,
            Generics.Source generics,
            BiFunction<Formal, Type, Type> bounds) {
        Entity entity = (Entity) unit.getUnit();
        DesignUnit body = architectureOf(entity, binding.architecture(), shared);
        Context context = Context.of(shared, shared.packages.open(shared, scope, unit, body));
        context.names().configuration = binding.inside();
        try {
            if (++shared.nesting > MAX_DEPTH) {
                throw Problem.LIMIT
                        .at(scope.range(), "the nesting of instances", MAX_DEPTH + " levels")
                        .refusal();
            }
            Generics.declare(entity.getHeader(), generics, context);
            List<Port> ports = ports(entity.getHeader(), context, bounds);
            new Declarations(context).addAll(entity.getDeclarations());
            if (body == null) {
                SourceRange place = context.place(entity.getId());
                shared.report(shared.library
                        .lost()
                        .getOrDefault(
                                Library.key(entity.getId()),
                                Problem.UNSUPPORTED.at(place, "an entity without an architecture")));
                addBlackBox(shared, ports, scope, place);
            } else {
                Architecture syntax = (Architecture) body.getUnit();
                // A run that leaves out a check must not pass.
                for (SourceRange place :
                        context.isBench() ? shared.library.propertiesIn(body) : List.<SourceRange>of()) {
                    shared.report(Problem.UNSUPPORTED.at(place, "an assertion in PSL"));
                    shared.processes.add(Process.driver(
                            Process.Kind.DRIVER, scope, new Stmt.Opaque(List.of(), List.of(), place), place));
                }
                new Hierarchy(context)
                        .addBlock(
                                syntax.getDeclarations(),
                                Stream.concat(syntax.getStatements().stream(), entity.getStatements().stream())
                                        .toList());
            }
            return ports;
        } finally {
            shared.nesting--;
        }
    }

    private static DesignUnit architectureOf(Entity entity, String wanted, Elaboration shared) {
        List<DesignUnit> found = shared.library.architectures(Library.key(entity.getId())).stream()
                .filter(unit -> wanted == null
                        || Library.nameOf(unit.getUnit()).getName().equalsIgnoreCase(wanted))
                .toList();
        if (found.isEmpty() && wanted != null && !shared.library.lost().containsKey(Library.key(entity.getId()))) {
            throw Fault.invalid("'" + entity.getId().getName() + "' has no architecture '" + wanted + "'");
        }
        return found.isEmpty() ? null : found.get(found.size() - 1);
    }

    static void addBlackBox(Elaboration shared, List<Port> ports, Scope scope, SourceRange place) {
        Map<Boolean, List<Signal>> inputs = ports.stream()
                .flatMap(port -> port.place.signals())
                .collect(Collectors.partitioningBy(signal -> signal.direction() == Signal.Direction.INPUT));
        shared.processes.add(Process.driver(
                Process.Kind.DRIVER, scope, new Stmt.Opaque(inputs.get(true), inputs.get(false), place), place));
    }

    static List<Port> ports(Header header, Context context, BiFunction<Formal, Type, Type> bounds) {
        Declarations declarations = new Declarations(context);
        List<Port> ports = new ArrayList<>();
        for (Formal formal : Formal.of(header.getPorts())) {
            ObjectDeclaration syntax = formal.declaration();
            try {
                if (syntax.getType() == null) {
                    throw Fault.invalid("a port cannot be a type");
                }
                Type declared = context.subtypes().of(syntax.getType());
                Type type = declared.isConstrained() ? declared : bounds.apply(formal, declared);
                Place place = declarations
                        .store(formal.id(), type, Symbol.Role.SIGNAL, formal.direction())
                        .place();
                if (formal.direction() != Signal.Direction.INPUT) {
                    declarations.initialise(place, syntax.getValue(), context.place(syntax));
                }
                ports.add(new Port(
                        formal.key(),
                        place,
                        formal.direction(),
                        syntax.getValue() == null ? null : () -> context.constant(syntax.getValue(), type)));
            } catch (Fault fault) {
                context.shared().report(fault.at(context.place(formal.id())).diagnostic());
                declarations.fail(List.of(formal.id()), fault);
            }
        }
        return ports;
    }

    private void addBlock(List<Item> declarations, List<Item> statements) {
        new Declarations(context).addAll(declarations);
        for (Item item : statements) {
            shared.survey.note(item, context.names());
            try {
                new Hierarchy(Context.of(shared, context.names()))
                        .add(Statements.unlabelled(item), Library.nameOf(item));
            } catch (Fault fault) {
                shared.report(fault.at(context.place(item)).diagnostic());
                Process opaque = Process.driver(
                        Process.Kind.DRIVER,
                        context.names().scope,
                        new Mentions(context, item).opaque(),
                        context.place(item));
                boolean directed = Statements.unlabelled(item) instanceof Assignment
                        || Statements.unlabelled(item) instanceof ProcessStatement;
                (directed ? shared.processes : shared.blackBoxes).add(opaque);
            }
        }
    }

    private void add(Item item, Identifier label) {
        if (item instanceof Block block) {
            if (block.getGuard() != null && context.isBench() && Edge.countIn(block.getGuard(), context) > 0) {
                throw Fault.unsupported("a block that is guarded by an edge");
            }
            inner(label, null).addBlock(block.getDeclarations(), block.getStatements());
        } else if (item instanceof ForGenerate loop) {
            addLoop(loop, label);
        } else if (item instanceof IfGenerate choice) {
            int taken = 0;
            while (taken < choice.getConditions().size()
                    && !holds(choice.getConditions().get(taken))) {
                taken++;
            }
            addChosen(choice.getBodies(), taken, label);
        } else if (item instanceof CaseGenerate choice) {
            addChosen(
                    choice.getBodies(),
                    new Cases(context, choice.getSelector(), false).taken(choice.getChoices()),
                    label);
        } else if (item instanceof Call call && isInstance(call)) {
            if (label == null) {
                throw Fault.invalid("an instance needs a label");
            }
            new Instances(context, call, label).add();
        } else if (item instanceof Skipped skipped) {
            throw Fault.of(shared.library.causeOf(skipped));
        } else {
            shared.made = new ArrayList<>();
            List<Process> processes = new Processes(context, item).lower();
            shared.processes.addAll(processes);
            shared.survey.note(item, context, processes);
        }
    }

    private boolean isInstance(Call call) {
        return call.getKind() != null
                || !call.getMaps().eContents().isEmpty()
                || call.getCallee() instanceof SimpleName name
                        && context.names().find(Tokenizer.key(name.getName())) instanceof Symbol.ComponentName;
    }

    private boolean holds(Expression condition) {
        return context.at(
                condition, () -> Operand.ofBoolean(context.condition(condition)).number() != 0);
    }

    private void addChosen(List<Block> bodies, int taken, Identifier label) {
        if (taken >= 0 && taken < bodies.size()) {
            inner(label, null)
                    .addBlock(
                            bodies.get(taken).getDeclarations(),
                            bodies.get(taken).getStatements());
        }
    }

    private void addLoop(ForGenerate loop, Identifier label) {
        Type indices = context.subtypes().discrete(loop.getRange(), null);
        if (indices.length() > Elaboration.MAX_SCOPES) {
            throw new Fault(Problem.LIMIT, "the number of generated blocks", Elaboration.MAX_SCOPES);
        }
        for (long i = 0; i < indices.length(); i++) {
            long index = indices.range().at(i);
            Hierarchy round = inner(label, index);
            round.context
                    .names()
                    .put(Library.key(loop.getId()), Symbol.Named.of(Operand.of(indices, index, List.of())));
            round.addBlock(loop.getBody().getDeclarations(), loop.getBody().getStatements());
        }
    }

    /** @param index that of a round, or null */
    private Hierarchy inner(Identifier label, Long index) {
        Namespace outer = context.names();
        Namespace names = new Namespace(
                outer,
                shared.scope(outer.scope, label.getName() + (index == null ? "" : "[" + index + "]"), null, label));
        names.configuration = outer.configuration == null ? null : outer.configuration.inner(label, index, context);
        return new Hierarchy(Context.of(shared, names));
    }
}
