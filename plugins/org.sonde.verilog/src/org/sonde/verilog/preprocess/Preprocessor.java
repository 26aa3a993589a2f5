package org.sonde.verilog.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Carries out compiler directives. Macros and settings hold from one file to the next, as in a simulator. */
public final class Preprocessor {
    private static final int MAX_DEPTH = 200;
    private static final int MAX_EXPANSION = 4 << 20;
    private static final int MAX_TEXT = 128 << 20;
    private static final Set<String> IGNORED = Set.of(
            "celldefine",
            "endcelldefine",
            "end_keywords",
            "protect",
            "endprotect",
            "delay_mode_distributed",
            "delay_mode_path",
            "delay_mode_unit",
            "delay_mode_zero",
            "suppress_faults",
            "nosuppress_faults",
            "enable_portfaults",
            "disable_portfaults",
            "accelerate",
            "noaccelerate",
            "autoexpand_vectornets",
            "expand_vectornets",
            "noexpand_vectornets");
    private static final Set<String> IGNORED_WITH_LINE =
            Set.of("line", "pragma", "uselib", "default_decay_time", "default_trireg_strength");

    /** A file that is being read, and how often the macros had changed when it was opened. */
    private record Inclusion(SourceFile file, int macroChanges) {}

    private final FileFinder finder;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final Map<String, Macro> macros = new HashMap<>();
    private final Map<String, Macro> undefined = new HashMap<>();
    private final Deque<Inclusion> including = new ArrayDeque<>();
    private final Deque<String> expanding = new ArrayDeque<>();
    private ExpandedText output;
    private int macroChanges;
    private long scanned;
    private long scannedBeforeUse;

    public Preprocessor(FileFinder finder, Map<String, String> defines, Diagnostics diagnostics, Progress progress) {
        this.finder = finder;
        this.diagnostics = diagnostics;
        this.progress = progress;
        defines.forEach((name, text) -> macros.put(name, Macro.plain(name, text)));
    }

    public ExpandedText expand(SourceFile file) {
        output = new ExpandedText(file, output == null ? Settings.DEFAULT : output.settings());
        scanned = 0;
        read(new Inclusion(file, macroChanges));
        return output;
    }

    /** Brings back the macros that were undefined, so that a piece of any file read so far can be expanded again. */
    public void reviveMacros() {
        undefined.forEach(macros::putIfAbsent);
    }

    private void undefine(String name) {
        if (macros.containsKey(name)) {
            undefined.put(name, macros.remove(name));
            macroChanges++;
        }
    }

    private void read(Inclusion inclusion) {
        progress.working("Reading " + inclusion.file().path().getFileName());
        including.push(inclusion);
        try {
            scan(new Cursor(inclusion.file()));
        } finally {
            including.pop();
        }
    }

    private void scan(Cursor cursor) {
        scanned += cursor.text.length() + 1;
        if (scanned > MAX_TEXT) {
            throw Problem.LIMIT
                    .at(cursor.range(0, 0), "the text with its includes and macros", (MAX_TEXT >> 20) + " MB")
                    .refusal();
        }
        Conditionals conditionals = new Conditionals();
        int inactiveFrom = 0;
        while (!cursor.atEnd()) {
            int start = cursor.position;
            cursor.skipToDirective();
            int tick = cursor.position;
            boolean wasActive = conditionals.isActive();
            if (wasActive) {
                output.append(cursor.text, start, tick, cursor.since(start), cursor.inFile());
            }
            if (cursor.take("`")) {
                obey(cursor, conditionals, tick);
            }
            if (wasActive) {
                inactiveFrom = cursor.position;
            } else if (cursor.inFile() && (conditionals.isActive() || cursor.atEnd())) {
                output.addInactive(cursor.range(inactiveFrom, tick));
            }
        }
        conditionals.reportUnclosed(diagnostics);
    }

    /** A failure inside a macro undoes its whole outermost use, which leaves a hole. */
    private void obey(Cursor cursor, Conditionals conditionals, int tick) {
        int length = output.length();
        boolean isMacro = false;
        try {
            String name = cursor.word();
            isMacro = !conditional(name, cursor, conditionals, tick)
                    && conditionals.isActive()
                    && !directive(name, cursor, tick);
            if (isMacro) {
                use(name, cursor, tick);
            }
        } catch (BadInputException e) {
            if (!expanding.isEmpty() || e.diagnostic().problem() == Problem.LIMIT) {
                throw e;
            }
            diagnostics.report(e.diagnostic());
            if (isMacro) {
                output.truncate(length);
                output.appendHole(e.diagnostic(), cursor.since(tick));
            }
        }
    }

    private boolean conditional(String name, Cursor cursor, Conditionals conditionals, int tick) {
        switch (name) {
            case "ifdef", "ifndef" ->
                conditionals.open(isDefined(cursor, tick) == name.equals("ifdef"), cursor.since(tick));
            case "elsif" -> conditionals.alternative(isDefined(cursor, tick), false, cursor.since(tick));
            case "else" -> conditionals.alternative(true, true, cursor.since(tick));
            case "endif" -> conditionals.close(cursor.since(tick));
            default -> {
                if (name.equals("define") && !conditionals.isActive()) {
                    cursor.restOfLine();
                }
                return false;
            }
        }
        return true;
    }

    private boolean isDefined(Cursor cursor, int tick) {
        cursor.skipSpaceAndComments();
        return macros.containsKey(macroName(cursor, tick));
    }

    private static String macroName(Cursor cursor, int tick) {
        cursor.skipBlanks();
        String name = cursor.word();
        if (name.isEmpty()) {
            throw Problem.BAD_DIRECTIVE
                    .at(cursor.since(tick), "expected the name of a macro")
                    .refusal();
        }
        return name;
    }

    private boolean directive(String name, Cursor cursor, int tick) {
        switch (name) {
            case "define" -> {
                Macro macro = Macro.define(macroName(cursor, tick), cursor, cursor.since(tick));
                macroChanges += macro.equals(macros.put(macro.name(), macro)) ? 0 : 1;
            }
            case "undef" -> undefine(macroName(cursor, tick));
            case "undefineall" -> List.copyOf(macros.keySet()).forEach(this::undefine);
            case "include" -> include(includedName(cursor, tick), cursor.since(tick));
            case "timescale" -> {
                String text = expanded(cursor.restOfLine(), cursor.since(tick));
                output.set(output.settings().withTimescale(Settings.Timescale.parse(text, cursor.since(tick))));
            }
            case "default_nettype" -> {
                cursor.skipBlanks();
                output.set(output.settings().withNetType(cursor.word(), cursor.since(tick)));
            }
            case "unconnected_drive" ->
                output.set(output.settings()
                        .withUnconnectedDrive(cursor.restOfLine().equals("pull1") ? '1' : '0'));
            case "nounconnected_drive" -> output.set(output.settings().withUnconnectedDrive('z'));
            case "begin_keywords" -> {
                if (cursor.restOfLine().contains("1364")) {
                    output.useVerilogKeywords();
                }
            }
            case "resetall" -> output.set(Settings.DEFAULT);
            default -> {
                if (!IGNORED_WITH_LINE.contains(name) || macros.containsKey(name)) {
                    return IGNORED.contains(name) && !macros.containsKey(name);
                }
                cursor.skipLine();
            }
        }
        return true;
    }

    private String includedName(Cursor cursor, int tick) {
        cursor.skipBlanks();
        int start = cursor.position;
        if (cursor.peek() == '"') {
            cursor.skipOne();
        } else {
            cursor.restOfLine();
        }
        String quoted = expanded(
                new Cursor(cursor.text.substring(start, cursor.position), null).restOfLine(), cursor.since(tick));
        if (!quoted.matches("\".+\"|<.+>")) {
            throw Problem.BAD_DIRECTIVE
                    .at(cursor.since(tick), "expected a file name in quotes after `include")
                    .refusal();
        }
        return quoted.substring(1, quoted.length() - 1);
    }

    private void include(String name, SourceRange place) {
        SourceFile file = finder.find(name, place.file())
                .orElseThrow(() -> Problem.INCLUDE_NOT_FOUND.at(place, name).refusal());
        // A guarded file may come round again: its guard has changed the macros by then.
        Inclusion inclusion = new Inclusion(file, macroChanges);
        if (including.contains(inclusion)) {
            throw Problem.RECURSIVE_INCLUDE.at(place, name).refusal();
        }
        if (including.size() >= MAX_DEPTH) {
            throw Problem.LIMIT.at(place, "the nesting of includes", MAX_DEPTH).refusal();
        }
        read(inclusion);
        // The file may end in a comment, with no line end.
        output.append("\n", 0, 1, place, false);
    }

    /** The operand of a directive, with its macros expanded. */
    private String expanded(String text, SourceRange place) {
        ExpandedText outer = output;
        output = new ExpandedText(place.file(), outer.settings());
        try {
            scan(new Cursor(text, place));
            return output.text().strip();
        } finally {
            output = outer;
        }
    }

    private void use(String name, Cursor cursor, int tick) {
        Macro macro = macros.containsKey(name) ? macros.get(name) : builtIn(name, cursor, tick);
        List<String> arguments = macro.formals() == null ? null : cursor.arguments();
        SourceRange use = cursor.since(tick);
        if (expanding.isEmpty()) {
            scannedBeforeUse = scanned;
        }
        String text = macro.expand(arguments, use, MAX_EXPANSION);
        if (expanding.size() >= MAX_DEPTH || scanned + text.length() - scannedBeforeUse > MAX_EXPANSION) {
            // A macro may well occur in its own arguments, so only an expansion without end shows recursion.
            scanned = scannedBeforeUse;
            throw (expanding.contains(name)
                            ? Problem.RECURSIVE_MACRO.at(use, name)
                            : Problem.LIMIT.at(
                                    use,
                                    "this macro's expansion",
                                    MAX_DEPTH + " levels and " + (MAX_EXPANSION >> 20) + " MB"))
                    .refusal();
        }
        expanding.push(name);
        try {
            scan(new Cursor(text, use));
        } finally {
            expanding.pop();
        }
    }

    private static Macro builtIn(String name, Cursor cursor, int tick) {
        SourceRange place = cursor.since(tick);
        return switch (name) {
            case "__LINE__" -> Macro.plain(name, String.valueOf(place.line()));
            case "__FILE__" ->
                Macro.plain(name, '"' + place.file().path().toString().replace('\\', '/') + '"');
            case "" ->
                throw Problem.BAD_DIRECTIVE
                        .at(place, "expected a directive or a macro after '`'")
                        .refusal();
            default -> {
                if (cursor.peek() == '(') {
                    cursor.arguments();
                }
                throw Problem.UNDEFINED_MACRO.at(place, name).refusal();
            }
        };
    }
}
