package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.vhdl.syntax.Attribute;
import org.sonde.vhdl.syntax.Component;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.syntax.TypeDeclaration;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Type;

/** What a name stands for. */
sealed interface Symbol {
    /** The class of an object. */
    enum Role {
        CONSTANT,
        SIGNAL,
        VARIABLE
    }

    /** An object, a part of one, or a value. */
    record Named(Place place, Role role) implements Symbol {
        static Named of(Operand value) {
            return new Named(Place.of(value), Role.CONSTANT);
        }

        Named with(Place part) {
            return new Named(part, role);
        }
    }

    record TypeName(Type type) implements Symbol {}

    /** The subprograms and enumeration literals of one name, innermost first. */
    record Overloads(List<Meaning> meanings) implements Symbol {}

    /** The declaration of a user's attribute, or its value for some names. It is elaborated only where it is used. */
    record UserAttribute(Attribute syntax, Namespace home) implements Symbol {
        /** No name is spelt so. The declaration has no owner. */
        static String key(String owner, String attribute) {
            return "+" + owner + "'" + attribute;
        }
    }

    /** A protected type, by its body. */
    record Protected(TypeDeclaration body, Namespace home) implements Symbol {}

    /** A package, or a variable of a protected type. */
    record Region(Namespace names) implements Symbol {}

    record LibraryName(String key) implements Symbol {}

    record ComponentName(Component syntax, Namespace home) implements Symbol {}

    /** A declaration that could not be elaborated. Each use of it fails for the same reason. */
    record Broken(Diagnostic cause) implements Symbol {}

    /** One of several things with the same name. */
    sealed interface Meaning {}

    record Literal(Operand value) implements Meaning {}

    record Routine(Subprogram syntax, Namespace home) implements Meaning {}

    /** A function of a standard package. */
    record Builtin(String name, String home) implements Meaning {}
}
