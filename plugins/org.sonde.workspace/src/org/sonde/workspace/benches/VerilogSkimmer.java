package org.sonde.workspace.benches;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.sonde.core.text.SourceFile;
import org.sonde.verilog.parse.Keywords;

/** Fills in the outline of a Verilog or SystemVerilog file. */
final class VerilogSkimmer {
    private static final Set<String> BEHAVIOURAL = Set.of("forever", "fork", "wait", "$random", "$urandom");
    private static final Set<String> NOT_BEFORE_INSTANCES =
            Set.of("function", "task", "automatic", "static", "virtual", ".", "::", "@", "#");

    private final SourceFile source;
    private final Outline outline;
    private final VerilogWords words;
    private String previous = ";";
    private String word = ";";
    /** The macro of each open conditional. */
    private final Deque<String> conditions = new ArrayDeque<>();

    private Unit unit;
    private boolean inTask;

    VerilogSkimmer(SourceFile source, Outline outline) {
        this.source = source;
        this.outline = outline;
        this.words = new VerilogWords(source.text());
    }

    void skim() {
        advance();
        while (!word.isEmpty()) {
            if (unit == null && startsUnit()) {
                header();
            } else if (isUserName(word) || word.startsWith("`")) {
                nameOrInstance();
            } else {
                keywordOrMark();
                advance();
            }
        }
    }

    private boolean startsUnit() {
        return switch (word) {
            case "module", "macromodule", "program", "package", "primitive" -> !previous.equals("extern");
            case "interface" -> !previous.equals("virtual") && !previous.equals("typedef");
            default -> false;
        };
    }

    private void header() {
        String keyword = word;
        advance();
        if (word.equals("automatic") || word.equals("static")) {
            advance();
        }
        if (word.equals("class")) {
            return;
        }
        boolean isModule = keyword.endsWith("module") || keyword.equals("program");
        unit = outline.add(isModule ? Unit.Kind.MODULE : Unit.Kind.SHARED, word, source.lineAt(words.start()));
        unit.isConditional = !outline.definedMacros.containsAll(conditions);
        int conditionals = conditions.size();
        advance();
        while (word.equals("import")) {
            while (!word.isEmpty() && !previous.equals(";")) {
                advance();
            }
            previous = "";
        }
        skipParameters();
        if (word.equals("(")) {
            // A bench may have ports only for one simulator, as in `ifdef VERILATOR (input clk) `endif.
            for (advance(); !word.isEmpty() && !word.equals(")") && !word.equals(";"); advance()) {
                unit.hasPorts |= conditions.size() <= conditionals;
                mention(word);
            }
        }
    }

    private void keywordOrMark() {
        outline.binds |= word.equals("bind");
        if (unit == null) {
            return;
        }
        switch (word) {
            case "endmodule", "endprogram", "endpackage", "endprimitive", "endinterface" -> unit = null;
            case "task", "endtask" -> inTask = word.equals("task");
            case "initial" -> unit.hasStimulus = true;
            case "@" -> unit.isBehavioural |= inTask;
            case "#" -> {
                unit.hasStimulus = true;
                unit.isBehavioural |= previous.equals("always") || inTask && !previous.equals("=");
            }
            default -> unit.isBehavioural |= BEHAVIOURAL.contains(word);
        }
    }

    /** An instance reads {@code name #(parameters) label [range] (}. */
    private void nameOrInstance() {
        String name = word;
        boolean mayBeInstance = !NOT_BEFORE_INSTANCES.contains(previous);
        advance();
        if (name.startsWith("`") && word.equals("(")) {
            skipBrackets("(", ")", true);
            return;
        }
        boolean hasParameters = word.equals("#") && !name.startsWith("`");
        if (hasParameters) {
            skipParameters();
        }
        // An instance of a primitive needs no label.
        if (hasParameters || isUserName(word) || mayBeInstance && word.equals("(")) {
            mention(name);
        }
        if (isUserName(word) && mayBeInstance) {
            labelOf(name);
        }
    }

    /** What looked like a label may be the module's name itself, as after {@code begin : block}. */
    private void labelOf(String first) {
        String name = first;
        String label = word;
        advance();
        while (isUserName(word) || word.equals("#")) {
            name = label;
            mention(name);
            skipParameters();
            label = word;
            advance();
        }
        if (word.equals("[")) {
            skipBrackets("[", "]", false);
        }
        if (word.equals("(") && unit != null) {
            unit.instantiate(name, label);
        }
    }

    private void skipParameters() {
        if (word.equals("#")) {
            advance();
            if (word.equals("(")) {
                skipBrackets("(", ")", false);
            } else {
                advance();
            }
        }
    }

    private void skipBrackets(String opener, String closer, boolean mentionsNames) {
        int depth = 0;
        do {
            depth += word.equals(opener) ? 1 : word.equals(closer) ? -1 : 0;
            if (mentionsNames) {
                mention(word);
            }
            advance();
        } while (depth > 0 && !word.isEmpty() && !word.equals("endmodule"));
    }

    private void mention(String name) {
        if (isUserName(name)) {
            outline.mentions.add(name);
        }
    }

    private static boolean isUserName(String text) {
        return VerilogWords.isName(text) && !Keywords.ALL.contains(text) && !BEHAVIOURAL.contains(text);
    }

    /** Moves to the next word that is no directive, and notes what may stand anywhere. */
    private void advance() {
        previous = word;
        do {
            word = words.next();
        } while (word.startsWith("`") && directive());
        if (word.equals("::")) {
            mention(previous);
        } else if (word.startsWith("\"")) {
            outline.addString(unquoted(word));
        }
    }

    /** False for the use of a macro. */
    private boolean directive() {
        switch (word) {
            case "`ifdef", "`ifndef", "`elsif" -> {
                String macro = words.next();
                if (!word.equals("`elsif")) {
                    conditions.push(macro);
                }
                outline.usedMacros.add(macro);
                outline.testedMacros.add(macro);
            }
            case "`endif" -> conditions.poll();
            case "`else" -> {}
            case "`include" -> outline.includes.add(unquoted(words.next()));
            case "`timescale", "`default_nettype", "`undef" -> words.restOfLine();
            case "`define" -> {
                outline.definedMacros.add(words.next());
                macroText(new VerilogWords(words.restOfLine()));
            }
            default -> {
                outline.usedMacros.add(word.substring(1));
                return false;
            }
        }
        return true;
    }

    private void macroText(VerilogWords text) {
        for (String part = text.next(); !part.isEmpty(); part = text.next()) {
            mention(part);
            if (part.startsWith("`")) {
                outline.usedMacros.add(part.substring(1));
            } else if (part.startsWith("\"")) {
                outline.addString(unquoted(part));
            }
        }
    }

    private static String unquoted(String string) {
        return string.replace("\"", "");
    }
}
