package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Subroutine;

/** A function or task of one module instance. */
final class Routine implements Symbol {
    /**
     * One set of a routine's variables.
     *
     * @param result null for a task or a void function
     */
    record Frame(Namespace names, Variable result, List<Variable> arguments) {}

    final Subroutine syntax;
    final Namespace home;
    private Frame signature;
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

    Frame newFrame(Temporaries storage, Scope owner) {
        Namespace names = home.local(owner, new Namespace.Locals(storage, name() + ".", true));
        String keyword = syntax.getType() == null || syntax.getType().getBase() == null
                ? ""
                : syntax.getType().getBase();
        boolean givesValue = syntax.isFunction() && !keyword.equals("void");
        SourceRange place = home.shared.place(syntax);
        if (givesValue) {
            names.declare(name(), place, () -> {
                Shape shape = Types.shape(syntax.getType(), List.of(), Expressions.constants(names));
                Signal.Direction none = Signal.Direction.NONE;
                return new Variable(
                        Declarations.signal(names, name(), Signal.Kind.TEMPORARY, none, shape, keyword, place),
                        keyword,
                        none,
                        false);
            });
        }
        Declarations declarations = new Declarations(names);
        declarations.addPorts(syntax.getPorts(), "input");
        declarations.addAll(syntax.getDeclarations());
        names.resolveAll();
        syntax.getStatements().forEach(statement -> Blocks.declare(statement, names, null));
        List<Variable> arguments = new ArrayList<>();
        for (String argument : declarations.ports()) {
            if (!(names.member(argument) instanceof Variable variable)
                    || variable.signal().shape().isArray()) {
                throw home.shared.unsupported(syntax, "an argument such as '" + argument + "'");
            }
            arguments.add(variable);
        }
        return new Frame(names, givesValue ? (Variable) names.member(name()) : null, arguments);
    }

    void checkArguments(Reference call) {
        int expected = signature().arguments().size();
        if (call.getArguments().size() != expected) {
            // A syntax error may have swallowed the declaration of an argument.
            syntax.getStatements().stream()
                    .filter(Skipped.class::isInstance)
                    .findFirst()
                    .ifPresent(skipped -> {
                        throw home.shared
                                .library
                                .places()
                                .gapOf((Skipped) skipped)
                                .cause()
                                .refusal();
                    });
            throw home.shared.invalid(
                    call,
                    "'" + name() + "' takes " + expected + (expected == 1 ? " argument" : " arguments") + ", not "
                            + call.getArguments().size());
        }
    }
}
