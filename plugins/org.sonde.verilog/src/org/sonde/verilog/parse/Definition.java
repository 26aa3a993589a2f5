package org.sonde.verilog.parse;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.ModuleDeclaration;

/**
 * A module, interface or primitive as it was read.
 *
 * @param syntax null if it does not parse at all
 * @param error why it does not, or null
 * @param mentioned the names of the modules that it may instantiate
 * @param inLibrary it was read only because the design names it
 * @param blackBox it stands in for a vendor's cell, and declares only the ports
 */
public record Definition(
        String name,
        SourceRange place,
        ModuleDeclaration syntax,
        Settings settings,
        Diagnostic error,
        Set<String> mentioned,
        boolean inLibrary,
        boolean blackBox) {
    /** Those that none of the others instantiates. */
    public static List<Definition> roots(Collection<Definition> modules) {
        Set<String> used = new HashSet<>();
        modules.forEach(module -> module.mentioned.stream()
                .filter(name -> !module.name.equals(name))
                .forEach(used::add));
        return modules.stream().filter(module -> !used.contains(module.name)).toList();
    }

    public boolean isPrimitive() {
        return syntax != null && syntax.getKind().equals("primitive");
    }

    public boolean isInterface() {
        return syntax != null && syntax.getKind().equals("interface");
    }
}
