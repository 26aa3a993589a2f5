package org.sonde.workspace.benches;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.text.SourceFile;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Tokenizer;

/** Fills in the outline of a VHDL file. */
final class VhdlSkimmer {
    private final SourceFile source;
    private final Outline outline;
    private final List<Lexeme> tokens;
    private final List<String> words;
    private final Set<String> libraries = new HashSet<>(Set.of("work"));
    private Unit unit;

    VhdlSkimmer(SourceFile source, Outline outline) {
        this.source = source;
        this.outline = outline;
        this.tokens = Tokenizer.tokens(source.text(), false);
        this.words = tokens.stream().map(token -> Unit.key(spelling(token))).toList();
    }

    void skim() {
        for (int i = 0; i < words.size(); i++) {
            if (i == 0 || is(i - 1, ";")) {
                declaration(i);
            }
            if (is(i + 1, ".") && libraries.contains(at(i)) && isName(i + 2)) {
                outline.mentions.add(at(i + 2));
            } else if (at(i).startsWith("\"")) {
                outline.addString(spelling(tokens.get(i)).replace("\"", ""));
            } else if (unit != null) {
                inUnit(i);
            }
        }
    }

    private void declaration(int i) {
        switch (at(i)) {
            case "library" -> {
                for (int name = i + 1; isName(name); name += is(name + 1, ",") ? 2 : 1) {
                    libraries.add(at(name));
                }
            }
            case "entity" -> start(Unit.Kind.MODULE, i + 1);
            case "context" -> start(Unit.Kind.SHARED, i + 1);
            case "architecture" -> start(Unit.Kind.BODY, i + 3);
            case "configuration" -> {
                // It completes its entity, and under its own name it stands for that entity.
                if (isName(i + 1) && is(i + 2, "of")) {
                    Lexeme name = tokens.get(i + 1);
                    int entity = is(i + 4, ".") ? i + 5 : i + 3;
                    outline.add(Unit.Kind.SHARED, spelling(name), source.lineAt(name.start()))
                            .instantiate(at(entity), "");
                    start(Unit.Kind.BODY, entity);
                }
            }
            case "package" -> {
                // An instance of a package, inside an architecture, does not end that architecture.
                Unit outer = unit;
                start(is(i + 1, "body") ? Unit.Kind.BODY : Unit.Kind.SHARED, is(i + 1, "body") ? i + 2 : i + 1);
                unit = is(i + 3, "new") ? outer : unit;
            }
            default -> {}
        }
    }

    private void start(Unit.Kind kind, int name) {
        if (isName(name) && is(name + 1, "is")) {
            Lexeme token = tokens.get(name);
            unit = outline.add(kind, spelling(token), source.lineAt(token.start()));
        }
    }

    private void inUnit(int i) {
        switch (at(i)) {
            case "port" -> unit.hasPorts |= unit.kind == Unit.Kind.MODULE;
            case "after", "report", "assert" -> unit.hasStimulus = true;
            case "wait" -> {
                unit.hasStimulus = true;
                unit.isBehavioural |= is(i + 1, "for") || is(i + 1, ";");
            }
            case ":" -> instance(i);
            default -> {}
        }
    }

    private void instance(int colon) {
        boolean says = is(colon + 1, "entity") || is(colon + 1, "component") || is(colon + 1, "configuration");
        int name = says ? colon + 2 : colon + 1;
        while (is(name + 1, ".")) {
            name += 2;
        }
        if (isName(name) && (says || is(name + 2, "map"))) {
            unit.instantiate(at(name), at(colon - 1));
        }
    }

    private String spelling(Lexeme token) {
        return source.text().substring(token.start(), token.end());
    }

    private String at(int i) {
        return i >= 0 && i < words.size() ? words.get(i) : "";
    }

    private boolean is(int i, String word) {
        return at(i).equals(word);
    }

    private boolean isName(int i) {
        return i < tokens.size() && tokens.get(i).isName();
    }
}
