package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.syntax.Import;
import org.sonde.verilog.syntax.ImportedName;

/** The packages whose names one namespace takes over. */
final class Imports {
    private final Namespace names;
    private final List<ImportedName> imported = new ArrayList<>(0);
    private boolean exports;

    /** Packages may import each other. */
    private boolean searching;

    Imports(Namespace names) {
        this.names = names;
    }

    void add(Import item) {
        exports |= item.isExport();
        for (ImportedName name : item.getNames()) {
            if (name.getScope() != null) {
                // A name that is imported by itself hides those that a star brings.
                imported.add(name.getName() == null ? imported.size() : 0, name);
            }
        }
    }

    /** Reports each package that is missing, and each name that its package lacks. */
    void check() {
        for (ImportedName name : imported) {
            try {
                SourceRange place = names.shared.place(name);
                Namespace from = names.packageNamed(name.getScope(), place);
                if (name.getName() != null
                        && from.lostHere(name.getName()) == null
                        && ownerIn(from, name.getName()) == null) {
                    throw names.shared.invalid(
                            name, "package '" + name.getScope() + "' has no '" + name.getName() + "'");
                }
            } catch (BadInputException e) {
                names.shared.survive(e);
            }
        }
    }

    /** Null if the name is not imported. */
    Namespace ownerOf(String name) {
        for (int i = 0; i < imported.size(); i++) {
            Namespace from = offers(imported.get(i), name)
                    ? names.shared.packages.find(imported.get(i).getScope())
                    : null;
            Namespace owner = from == null ? null : ownerIn(from, name);
            if (owner != null) {
                return owner;
            }
        }
        return null;
    }

    private static boolean offers(ImportedName item, String name) {
        return item.getName() == null || item.getName().equals(name);
    }

    private static Namespace ownerIn(Namespace from, String name) {
        return from.declaresHere(name) ? from : from.imports().exporterOf(name);
    }

    /** A package that exports anything is taken to export all that it imports. */
    Namespace exporterOf(String name) {
        if (!exports || searching) {
            return null;
        }
        searching = true;
        try {
            return ownerOf(name);
        } finally {
            searching = false;
        }
    }

    /** Why a name may be missing, if a package is to blame; otherwise null. */
    Diagnostic lost(String name) {
        for (ImportedName item : imported) {
            Namespace from = offers(item, name) ? names.shared.packages.find(item.getScope()) : names;
            if (from == null) {
                return Problem.INVALID.at(
                        names.shared.place(item),
                        "package '" + item.getScope() + "' is not among the sources; add its file");
            }
            if (from != names && from.lostHere(name) != null) {
                return from.lostHere(name);
            }
        }
        return null;
    }
}
