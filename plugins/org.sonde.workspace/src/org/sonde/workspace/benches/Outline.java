package org.sonde.workspace.benches;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.vhdl.VhdlReader;

/** What a source file defines, and what it needs from others. */
final class Outline {
    private static final Pattern FILE_NAME = Pattern.compile("[\\w./\\\\ +-]{0,200}\\w[./]\\w[\\w.-]{0,40}");

    final Path path;
    final Path folder;
    final boolean isVhdl;
    final List<Unit> units = new ArrayList<>();
    /** Names that may be those of units. */
    final Set<String> mentions = new LinkedHashSet<>();

    final Set<String> includes = new LinkedHashSet<>();
    final Set<String> definedMacros = new HashSet<>();
    final Set<String> usedMacros = new LinkedHashSet<>();
    /** Those of them that a conditional directive tests. */
    final Set<String> testedMacros = new HashSet<>();
    /** Strings that may name data files. */
    final Set<String> fileNames = new LinkedHashSet<>();

    /** It has a bind directive, and so takes effect though nothing names it. */
    boolean binds;

    int length;

    private Outline(Path path) {
        this.path = path;
        this.folder = path.toAbsolutePath().normalize().getParent();
        this.isVhdl = VhdlReader.isVhdl(path);
    }

    /** A file that cannot be read is taken to define its own name. The front end says why, if that is needed. */
    static Outline read(Path path) {
        try {
            return of(TextFiles.read(path));
        } catch (BadInputException unreadable) {
            Outline guessed = new Outline(path);
            guessed.add(Unit.Kind.SHARED, path.getFileName().toString().replaceFirst("\\.[^.]*$", ""), 1);
            return guessed;
        }
    }

    static Outline of(SourceFile source) {
        Outline outline = new Outline(source.path());
        outline.length = source.text().length();
        if (outline.isVhdl) {
            new VhdlSkimmer(source, outline).skim();
        } else {
            new VerilogSkimmer(source, outline).skim();
        }
        return outline;
    }

    /** Reads the file again. False if it cannot be read. */
    boolean holds(Pattern text) {
        try {
            return text.matcher(TextFiles.read(path).text()).find();
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    Unit add(Unit.Kind kind, String name, int line) {
        Unit unit = new Unit(this, kind, name, line);
        units.add(unit);
        return unit;
    }

    boolean hasModuleWithoutPorts() {
        return units.stream().anyMatch(unit -> unit.kind == Unit.Kind.MODULE && !unit.hasPorts);
    }

    void addString(String text) {
        if (FILE_NAME.matcher(text).matches()) {
            fileNames.add(text.replace('\\', '/'));
        }
    }

    /** How many folders, from the root down, this file shares with another. */
    int nearness(Path otherFolder) {
        int shared = 0;
        while (shared < Math.min(folder.getNameCount(), otherFolder.getNameCount())
                && folder.getName(shared).equals(otherFolder.getName(shared))) {
            shared++;
        }
        // A file in the very same folder is nearer than one below it.
        return folder.equals(otherFolder) ? shared + 1 : shared;
    }
}
