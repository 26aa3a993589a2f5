package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;

/**
 * Takes out of a file's tokens what only test benches use, such as classes and cover groups. Each leaves a mark with
 * the name that it declares, so that only a use of that name gets a message.
 */
final class TestBenchText {
    private static final Map<String, String> CLOSERS = Map.of(
            "class",
            "endclass",
            "covergroup",
            "endgroup",
            "checker",
            "endchecker",
            "clocking",
            "endclocking",
            "randsequence",
            "endsequence",
            "randcase",
            "endcase",
            "sequence",
            "endsequence",
            "interface",
            "endinterface",
            "package",
            "endpackage",
            "program",
            "endprogram");
    private static final Set<String> CASES = Set.of("case", "casez", "casex", "randcase");
    private static final Set<String> FORWARD_KINDS = Set.of("struct", "union", "enum", "interface", "class");

    private final ExpandedText source;
    private final List<Lexeme> tokens;
    private final List<Lexeme> kept;
    private final Map<String, Integer> lastCloser = new HashMap<>();

    private TestBenchText(ExpandedText source, List<Lexeme> tokens) {
        this.source = source;
        this.tokens = tokens;
        this.kept = new ArrayList<>(tokens.size());
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).getText().startsWith("end")) {
                lastCloser.put(word(i), i);
            }
        }
    }

    static List<Lexeme> removeFrom(List<Lexeme> tokens, ExpandedText source) {
        TestBenchText text = new TestBenchText(source, tokens);
        int index = 0;
        while (index < tokens.size()) {
            int next = tokens.get(index).isWord() || tokens.get(index).is("#") ? text.passOver(index) : index;
            if (next == index) {
                text.kept.add(tokens.get(next++));
            }
            index = next;
        }
        return text.kept;
    }

    /** Empty for an escaped name, which is never a keyword. */
    private String word(int index) {
        return index < 0 || index >= tokens.size() || tokens.get(index).isEscaped()
                ? ""
                : tokens.get(index).getText();
    }

    private boolean is(int index, String text) {
        return word(index).equals(text);
    }

    private boolean isName(int index) {
        return index >= 0 && index < tokens.size() && tokens.get(index).isName();
    }

    /** The index after what is taken out here; the same index if nothing is. */
    private int passOver(int index) {
        String word = word(index);
        String closer = CLOSERS.get(word);
        if (closer != null && !is(index - 1, ".")) {
            if (lastCloser.getOrDefault(closer, -1) > index) {
                return block(index, closer);
            }
            if (!isSystemVerilog(index)) {
                kept.add(tokens.get(index).as(InternalVerilogParser.RULE_ID));
                return index + 1;
            }
        }
        return switch (word) {
            case "typedef" -> forwardType(index);
            case "import", "export" -> word(index + 1).startsWith("\"") ? foreignRoutine(index) : index;
            case "function", "task" -> method(index);
            case "property" -> withLocalVariables(index, "endproperty");

            case "#" -> isName(index - 1) && is(index + 1, "(") ? classParameters(index) : index;
            case "const" -> is(index + 1, "ref") ? replaced(index, "input") + 1 : index;
            case "rand", "randc" -> isSystemVerilog(index) ? index + 1 : index;
            case "let", "nettype", "extern", "constraint" -> isSystemVerilog(index) ? declaration(index) : index;
            default -> index;
        };
    }

    private boolean isSystemVerilog(int index) {
        return source.isSystemVerilogAt(tokens.get(index).start());
    }

    private int replaced(int index, String keyword) {
        kept.add(new Lexeme(
                Tokenizer.typeOf(keyword),
                keyword,
                tokens.get(index).start(),
                tokens.get(index).end()));
        return index + 1;
    }

    private int after(int start, String end) {
        int index = start;
        while (index < tokens.size() - 1 && !is(index, end)) {
            index++;
        }
        return index + 1;
    }

    private int afterLabel(int index) {
        return is(index, ":") && isName(index + 1) ? index + 2 : index;
    }

    private int afterNested(int start, Set<String> openers, String closer) {
        int depth = 0;
        int index = start;
        do {
            depth += openers.contains(word(index)) && !is(index - 1, "typedef") ? 1 : is(index, closer) ? -1 : 0;
            index++;
        } while (depth > 0 && index < tokens.size());
        return index;
    }

    private int block(int index, String closer) {
        String word = word(index);
        return switch (word) {
            case "class", "covergroup", "checker" -> {
                dropLast(Set.of("virtual", "interface"));
                int name = is(index + 1, "automatic") || is(index + 1, "static") ? index + 2 : index + 1;
                yield declared(index, afterLabel(afterNested(index, Set.of(word), closer)), name, "a " + word);
            }
            case "clocking" -> clocking(index);
            case "randsequence" -> statement(index, afterNested(index, Set.of(word), closer), "'randsequence'");
            case "randcase" -> statement(index, afterNested(index, CASES, closer), "'randcase'");
            case "sequence" -> withLocalVariables(index, closer);
            default -> index;
        };
    }

    private void dropLast(Set<String> words) {
        if (!kept.isEmpty() && words.contains(kept.get(kept.size() - 1).getText())) {
            kept.remove(kept.size() - 1);
        }
    }

    /** Of the default block, the head stays: assertions take their clock from it. */
    private int clocking(int index) {
        if (is(index - 1, "(") || is(index - 1, ",")) {
            return index + 1;
        }
        int body = after(index, ";");
        int end = is(index + 2, ";") ? body : after(index, "endclocking");
        if (is(index - 1, "default") && end > body) {
            kept.addAll(tokens.subList(index, body));
            kept.add(tokens.get(end - 1));
        } else {
            dropLast(Set.of("default", "global"));
        }
        return declared(index, afterLabel(end), index + 1, "a clocking block");
    }

    private int forwardType(int index) {
        int name = index + 1;
        while (FORWARD_KINDS.contains(word(name))) {
            name++;
        }
        return isName(name) && is(name + 1, ";") ? name + 1 : index;
    }

    private int foreignRoutine(int index) {
        int end = after(index, ";");
        int name = index;
        while (name + 2 < end && !is(name + 1, "(")) {
            name++;
        }
        return declared(index, end, is(index, "import") ? name : -1, "a routine in another language");
    }

    /** A method that is written outside its class. */
    private int method(int index) {
        int open = index;
        while (open < tokens.size() && !is(open, "(") && !is(open, ";")) {
            open++;
        }
        return is(open - 2, "::")
                ? declared(index, afterLabel(after(index, "end" + word(index))), -1, "a class")
                : index;
    }

    private int withLocalVariables(int index, String closer) {
        if (!isName(index + 1)
                || is(index - 1, "(")
                || is(index - 1, ",")
                || lastCloser.getOrDefault(closer, -1) < index) {
            return index;
        }
        int first = after(index, ";");
        boolean declares = Set.of("var", "int", "integer", "logic", "bit", "reg", "byte", "shortint", "longint", "time")
                                .contains(word(first))
                        && !is(first + 1, "'(")
                || isName(first) && (isName(first + 1) || is(first + 1, "::") && isName(first + 3));
        return declares
                ? declared(index, afterLabel(after(index, closer)), index + 1, "a local variable of a " + word(index))
                : index;
    }

    /** Those of a class's name, as in {@code mailbox #(int) box;}, and not those of an instance. */
    private int classParameters(int index) {
        int end = index + 1;
        int depth = 0;
        do {
            depth += is(end, "(") || is(end, "'(") ? 1 : is(end, ")") ? -1 : 0;
            end++;
        } while (depth > 0 && end < tokens.size() && !is(end, ";"));
        boolean declares = isName(end) && Set.of(";", "=", ",", ")").contains(word(end + 1)) && !is(index - 2, ":");
        return depth == 0 && (is(end, "::") || declares && isSystemVerilog(index) && !is(index - 2, "@")) ? end : index;
    }

    private int declaration(int index) {
        int end = is(index, "constraint") ? afterNested(after(index, "{") - 1, Set.of("{"), "}") : after(index, ";");
        int name = is(index, "let") ? index + 1 : !is(index, "nettype") ? -1 : is(end - 3, "with") ? end - 4 : end - 2;
        return declared(index, Math.max(index + 1, end), name, "'" + word(index) + "'");
    }

    private int declared(int start, int end, int name, String what) {
        Set<String> names = isName(name) ? Set.of(tokens.get(name).getText()) : Set.of();
        return mark(start, end, new Gap(cause(start, what), names, Set.of(), true));
    }

    private int statement(int start, int end, String what) {
        return mark(start, end, Gap.of(cause(start, what), tokens.subList(start, end)));
    }

    private Diagnostic cause(int index, String what) {
        return Problem.UNSUPPORTED.at(
                source.rangeOf(tokens.get(index).start(), tokens.get(index).end()), what);
    }

    private int mark(int start, int end, Gap gap) {
        kept.add(Lexeme.mark(gap, tokens.get(start).start(), tokens.get(end - 1).end()));
        return end;
    }
}
