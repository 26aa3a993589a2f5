package org.sonde.ide.verilog;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence.Role;
import org.sonde.ide.Symbol;
import org.sonde.ide.Symbol.Kind;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.GenerateBlock;
import org.sonde.verilog.syntax.GenerateCase;
import org.sonde.verilog.syntax.GenerateFor;
import org.sonde.verilog.syntax.GenerateIf;
import org.sonde.verilog.syntax.ImportedName;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.NetAssignment;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Subroutine;
import org.sonde.verilog.syntax.Timed;
import org.sonde.verilog.syntax.Typedef;

/** Walks the syntax trees of one file for its symbols, their uses and what can be folded. */
final class Declarer {
    private final Places places;
    private final Names names;
    private final Types types;
    private final List<SourceRange> folds;

    Declarer(Places places, Names names, List<SourceRange> folds) {
        this.places = places;
        this.names = names;
        this.types = new Types(places, names);
        this.folds = folds;
    }

    void declare(Library library) {
        library.globalItems().forEach(item -> visit(item, null));
        for (Definition definition : library.definitions().values()) {
            ModuleDeclaration syntax = definition.syntax();
            SourceRange extent = syntax == null ? definition.place() : places.of(syntax);
            Symbol module = names.declare(null, Kind.MODULE, definition.name(), "", definition.place(), extent);
            if (syntax != null) {
                folds.add(extent);
                visitWithPorts(syntax, syntax.getPorts(), module);
            }
        }
    }

    private void visit(EObject node, Symbol scope) {
        SourceRange range = places.of(node);
        if (node instanceof Reference reference) {
            use(reference, scope);
        } else if (node instanceof ModuleDeclaration unit) {
            folds.add(range);
            visitWithPorts(
                    unit,
                    unit.getPorts(),
                    names.declare(scope, Kind.MODULE, unit.getName(), unit.getKind(), range, range));
            return;
        } else if (node instanceof DataType type) {
            types.use(type, scope);
        } else if (node instanceof ImportedName imported) {
            types.importInto(scope, imported);
        } else if (node instanceof Typedef typedef) {
            Declarator declarator = typedef.getDeclarator();
            types.give(
                    names.declare(
                            scope,
                            Kind.TYPE,
                            declarator.getName(),
                            types.describe(null, typedef.getType()),
                            places.of(declarator),
                            range),
                    typedef.getType());
            folds.add(range);
        } else if (node instanceof Declaration declaration) {
            declareSignals(declaration, scope);
        } else if (node instanceof ParameterDeclaration parameters) {
            declareParameters(parameters, scope);
        } else if (node instanceof For loop && loop.getDeclarator() != null) {
            declare(loop.getDeclarator(), Kind.SIGNAL, types.describe(null, loop.getType()), scope);
        } else if (node instanceof GenerateFor loop) {
            names.use(loop.getVariable(), range, Role.WRITES, () -> names.lookUp(scope, loop.getVariable()));
        } else if (node instanceof Instantiation instantiation) {
            instantiate(instantiation, scope);
        } else if (node instanceof Subroutine routine) {
            folds.add(range);
            visitWithPorts(
                    routine,
                    routine.getPorts(),
                    names.declare(
                            scope,
                            Kind.SUBROUTINE,
                            routine.getName(),
                            types.describe(routine.isFunction() ? "function" : "task", routine.getType()),
                            range,
                            range));
            return;
        }
        if (node instanceof Procedure
                || node instanceof Block
                || node instanceof GenerateBlock
                || node instanceof Case
                || node instanceof GenerateCase
                || node instanceof Instantiation) {
            folds.add(range);
        }
        Symbol inner = scopeOf(node, range, scope);
        node.eContents().forEach(child -> visit(child, inner));
    }

    private void declareSignals(Declaration declaration, Symbol scope) {
        String type = types.describe(declaration.getDirection(), declaration.getType());
        Kind kind = declaration.getDirection() == null ? Kind.SIGNAL : Kind.PORT;
        for (Declarator declarator : declaration.getDeclarators()) {
            types.give(declare(declarator, kind, type, scope), declaration.getType());
        }
    }

    private void declareParameters(ParameterDeclaration parameters, Symbol scope) {
        String type =
                types.describe(Objects.requireNonNullElse(parameters.getKind(), "parameter"), parameters.getType());
        for (Declarator declarator : parameters.getDeclarators()) {
            types.give(declare(declarator, Kind.PARAMETER, type, scope), parameters.getType());
        }
    }

    private Symbol scopeOf(EObject node, SourceRange range, Symbol outer) {
        SourceRange start = range == null ? null : range.file().range(range.start(), range.start());
        if (node instanceof Procedure procedure) {
            String control = procedure.getBody() instanceof Timed timed ? types.textOf(timed.getControl()) : "";
            return new Symbol(
                    outer, Kind.PROCESS, procedure.getKind(), (control + firstTarget(procedure)).strip(), start, range);
        }
        String name = node instanceof Block block
                ? block.getName()
                : node instanceof GenerateBlock block ? block.getName() : null;
        if (name != null) {
            return names.declare(outer, Kind.BLOCK, name, "", range, range);
        }
        boolean isScope = node instanceof GenerateBlock
                || node instanceof Block block && !block.getDeclarations().isEmpty();
        return isScope ? new Symbol(outer, Kind.BLOCK, labelOf(node), "", start, range) : outer;
    }

    /** Tells a module's procedures apart in the outline. */
    private String firstTarget(Procedure procedure) {
        for (Iterator<EObject> inside = procedure.eAllContents(); inside.hasNext(); ) {
            if (inside.next() instanceof Assignment assignment
                    && assignment.getOperator() != null
                    && assignment.getTarget() != null) {
                return " \u2192 " + types.textOf(assignment.getTarget());
            }
        }
        return "";
    }

    private String labelOf(EObject unnamed) {
        if (unnamed.eContainer() instanceof GenerateIf choice && choice.getCondition() != null) {
            return choice.getThen() == unnamed ? "if (" + types.textOf(choice.getCondition()) + ")" : "else";
        }
        return unnamed.eContainer() instanceof GenerateFor loop ? "for " + loop.getVariable() : "begin";
    }

    /** In the older style, the list only names the ports, and the body declares them. */
    private void visitWithPorts(EObject owner, List<Port> ports, Symbol scope) {
        owner.eContents().stream()
                .filter(child -> child instanceof ParameterDeclaration && isInHeader(child))
                .forEach(child -> visit(child, scope));
        String type = null;
        DataType written = null;
        for (Port port : ports) {
            Declarator declarator = port.getDeclarator();
            if (port.getDirection() != null || port.getType() != null) {
                type = types.describe(port.getDirection(), port.getType());
                written = port.getType();
            }
            if (declarator != null && type != null) {
                types.give(declare(declarator, Kind.PORT, type, scope), written);
            } else if (declarator != null) {
                names.use(
                        declarator.getName(),
                        places.of(declarator),
                        Role.READS,
                        () -> scope.member(declarator.getName()));
            }
        }
        owner.eContents().stream().filter(child -> !isInHeader(child)).forEach(child -> visit(child, scope));
    }

    private static boolean isInHeader(EObject child) {
        return child.eContainingFeature().getName().equals("parameters");
    }

    private Symbol declare(Declarator declarator, Kind kind, String type, Symbol scope) {
        String rest = declarator.getDimensions().stream()
                        .map(range -> " " + types.textOf(range))
                        .collect(Collectors.joining())
                + (kind == Kind.PARAMETER && declarator.getValue() != null
                        ? " = " + types.textOf(declarator.getValue())
                        : "");
        return names.declare(
                scope, kind, declarator.getName(), type + rest, places.of(declarator), places.of(declarator));
    }

    private void instantiate(Instantiation instantiation, Symbol scope) {
        String module = Objects.requireNonNullElse(instantiation.getModuleName(), instantiation.getGate());
        names.use(module, places.of(instantiation), Role.READS, () -> names.module(module));
        List<Connection> connections = new ArrayList<>(instantiation.getParameters());
        for (Instance instance : instantiation.getInstances()) {
            if (instance.getName() != null) {
                names.giveType(
                        names.declare(
                                scope,
                                Kind.INSTANCE,
                                instance.getName(),
                                module,
                                places.of(instance),
                                places.of(instance)),
                        () -> names.module(module));
            }
            connections.addAll(instance.getConnections());
        }
        for (Connection connection : connections) {
            String name = connection.getName();
            if (name != null) {
                names.use(name, places.of(connection), Role.READS, () -> names.memberOf(names.module(module), name));
                if (!connection.isExplicit()) {
                    names.use(name, places.of(connection), Role.READS, () -> names.lookUp(scope, name));
                }
            }
        }
    }

    private void use(Reference reference, Symbol scope) {
        List<Segment> segments = reference.getSegments();
        types.usePackage(reference.getScope(), reference);
        names.later(() -> {
            Symbol symbol = null;
            for (int i = 0; i < segments.size(); i++) {
                String name = segments.get(i).getName();
                symbol = i == 0 ? names.lookUp(scope, reference.getScope(), name) : names.memberOf(symbol, name);
                if (symbol == null && i == 0 && segments.size() > 1) {
                    symbol = names.module(name);
                }
                names.note(
                        Names.find(name, places.of(segments.get(i))),
                        symbol,
                        i == segments.size() - 1 && isWritten(reference) ? Role.WRITES : Role.READS);
            }
        });
    }

    private static boolean isWritten(EObject expression) {
        EObject owner = expression.eContainer();
        return owner instanceof Concatenation
                ? isWritten(owner)
                : owner instanceof NetAssignment net
                        ? net.getTarget() == expression
                        : owner instanceof Assignment assignment
                                && assignment.getOperator() != null
                                && assignment.getTarget() == expression;
    }
}
