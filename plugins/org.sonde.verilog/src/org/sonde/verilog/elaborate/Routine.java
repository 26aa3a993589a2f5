package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Subroutine;
import org.sonde.verilog.syntax.SystemTask;

/** A function or task of one module instance. */
final class Routine implements Symbol {
    /**
     * One set of a routine's variables.
     *
     * @param result null for a task or a void function
     */
    record Frame(Namespace names, Variable result, List<Variable> arguments, List<String> argumentNames) {}

    final Subroutine syntax;
    final Namespace home;
    private Frame signature;
    private Frame staticFrame;
    private boolean declaring;

    Routine(Subroutine syntax, Namespace home) {
        this.syntax = syntax;
        this.home = home;
    }

    String name() {
        return syntax.getName();
    }

    /** A frame outside the design. It gives the types of a call, and constant functions run in it. */
    Frame signature() {
        if (signature == null) {
            if (declaring) {
                throw home.shared.invalid(syntax, "the declarations of '" + name() + "' depend on a call of itself");
            }
            declaring = true;
            try {
                signature = newFrame(home.shared.scratch, home.scope);
            } finally {
                declaring = false;
            }
        }
        return signature;
    }

    /** The one set of variables that all calls in a bench share. */
    Frame staticFrame() {
        if (staticFrame == null) {
            staticFrame = newFrame(home.shared.statics, home.scope);
            initialiseOnce(syntax.getDeclarations(), staticFrame.names());
            syntax.getStatements().forEach(statement -> initialiseWithin(statement, staticFrame.names()));
        }
        return staticFrame;
    }

    private void initialiseWithin(EObject node, Namespace outer) {
        Namespace names = outer.inside(node);
        if (node instanceof Block block) {
            initialiseOnce(block.getDeclarations(), names);
        }
        node.eContents().forEach(child -> initialiseWithin(child, names));
    }

    private void initialiseOnce(List<Item> declarations, Namespace names) {
        Blocks.initialised(declarations).stream()
                .filter(declarator ->
                        isAutomatic() ? isLasting(declarator.eContainer()) : !Blocks.isAutomatic(declarator))
                .forEach(declarator -> home.shared.initialise(declarator, names));
    }

    /** Whether a declaration is marked {@code static}, in a bench. */
    boolean isLasting(EObject item) {
        return home.shared.bench != null && item instanceof Declaration declaration && declaration.isLasting();
    }

    /** Whether a variable of a call is that of the static frame. */
    boolean isShared(Variable variable) {
        return staticFrame != null && staticFrame.names().resolveAll().contains(variable);
    }

    boolean isAutomatic() {
        return home.shared.bench == null ? syntax.isAutomatic() : isAutomatic(syntax);
    }

    /** By its own word, or by its module's. */
    static boolean isAutomatic(Subroutine routine) {
        return routine.isAutomatic()
                || !routine.isLasting()
                        && routine.eContainer() instanceof ModuleDeclaration module
                        && module.isAutomatic();
    }

    /** Whether an argument of a task stands for the caller's variable itself, whose changes it can wait for. */
    boolean isReference(int argument) {
        if (syntax.isFunction() || argument >= syntax.getPorts().size()) {
            return false;
        }
        String direction = syntax.getPorts().get(argument).getDirection();
        return direction == null ? argument > 0 && isReference(argument - 1) : direction.equals("ref");
    }

    /** Whether calls from procedures use the static frame. A routine of the design keeps a frame for each call, as without a bench. */
    boolean sharesFrame() {
        BenchSyntax bench = home.shared.benchSyntax;
        return bench != null
                && !isAutomatic()
                && (bench.isNamedAsScope(name())
                        || !bench.isInDesign(home.shared.place(syntax))
                        || BenchSyntax.waits(syntax));
    }

    /** Whether a call in a bench may do more than give a value, so that it must run even on constants. */
    boolean mustRun() {
        return home.shared.bench != null && mustRun(new HashSet<>());
    }

    private boolean mustRun(Set<Routine> seen) {
        if (!seen.add(this)) {
            return false;
        }
        boolean remembers = sharesFrame();
        return remembers && home.shared.benchSyntax.isNamedAsScope(name())
                || BenchSyntax.holds(
                        syntax,
                        node -> node instanceof SystemTask
                                || node instanceof Assertion
                                || isLasting(node)
                                || remembers
                                        && node instanceof Declaration declaration
                                        && !declaration.isAutomatic()
                                        && !Blocks.initialised(List.of(declaration))
                                                .isEmpty()
                                || node instanceof Reference call
                                        && Mentions.quietly(() -> Expressions.constants(home)
                                                        .resolve(call))
                                                instanceof Routine callee
                                        && callee.mustRun(seen));
    }

    /** How many calls of some routines its text holds. */
    int callsOf(Collection<Routine> routines) {
        int[] count = {0};
        syntax.eAllContents().forEachRemaining(node -> {
            if (node instanceof Reference call
                    && (call.isCall() || !syntax.isFunction())
                    && routines.stream()
                            .anyMatch(routine -> routine.name()
                                    .equals(Expressions.lastSegment(call).getName()))) {
                count[0]++;
            }
        });
        return count[0];
    }

    Frame newFrame(Temporaries storage, Scope owner) {
        Namespace names = home.local(owner, new Namespace.Locals(storage, name() + ".", true));
        names.origin = syntax;
        names.label = name();
        boolean givesValue = syntax.isFunction() && !Types.isVoid(syntax.getType());
        SourceRange place = home.shared.place(syntax);
        if (givesValue) {
            names.declare(name(), place, () -> {
                Type type = new Types(names).of(syntax.getType());
                return Variable.of(
                        Declarations.signal(names, name(), Signal.Kind.TEMPORARY, Signal.Direction.OUTPUT, type, place),
                        type);
            });
        }
        if (!syntax.isFunction()
                && (home.shared.bench == null || !isAutomatic())
                && syntax.getPorts().stream().anyMatch(port -> "ref".equals(port.getDirection()))) {
            throw home.shared.unsupported(syntax, "a 'ref' argument of a task");
        }
        Declarations declarations = new Declarations(names);
        declarations.addPorts(syntax.getPorts(), "input");
        for (Item item : syntax.getDeclarations()) {
            if (isLasting(item) && storage == home.shared.temporaries) {
                ((Declaration) item)
                        .getDeclarators()
                        .forEach(declarator -> names.declare(
                                declarator.getName(),
                                place,
                                () -> staticFrame().names().member(declarator.getName())));
            } else {
                declarations.addAll(List.of(item));
            }
        }
        names.resolveAll();
        syntax.getStatements().forEach(statement -> Blocks.declare(statement, names, null));
        List<Variable> arguments = new ArrayList<>();
        for (String argument : declarations.ports()) {
            if (!(names.member(argument) instanceof Variable variable)) {
                throw home.shared.unsupported(syntax, "an argument such as '" + argument + "'");
            }
            arguments.add(variable);
        }
        return new Frame(names, givesValue ? (Variable) names.member(name()) : null, arguments, declarations.ports());
    }

    /** Null if the argument must be given. */
    Expression defaultOf(int argument) {
        Declarator declarator = argument < syntax.getPorts().size()
                ? syntax.getPorts().get(argument).getDeclarator()
                : null;
        return declarator == null ? null : declarator.getValue();
    }

    BadInputException wrongArguments(Reference call) {
        int expected = signature().arguments().size();
        // A syntax error may have swallowed the declaration of an argument.
        return syntax.getStatements().stream()
                .filter(Skipped.class::isInstance)
                .findFirst()
                .map(skipped -> home.shared
                        .library
                        .places()
                        .gapOf((Skipped) skipped)
                        .cause()
                        .refusal())
                .orElseGet(() -> home.shared.invalid(
                        call,
                        "'" + name() + "' takes " + expected + (expected == 1 ? " argument" : " arguments") + ", not "
                                + call.getArguments().size()));
    }
}
