package org.sonde.gate.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** A group of a Liberty file, with its simple attributes. Timing and power, which are most of a file, are not kept. */
record LibertyGroup(
        String type, List<String> names, Map<String, Text> attributes, List<LibertyGroup> groups, SourceRange place) {
    private static final Set<String> KEPT = Set.of(
            "library", "cell", "pin", "pg_pin", "bus", "bundle", "ff", "ff_bank", "latch", "latch_bank", "statetable");
    private static final int MAX_NESTING = 100;

    record Text(String value, SourceRange place) {}

    private LibertyGroup(String type, List<String> names, SourceRange place) {
        this(type, names, new HashMap<>(), new ArrayList<>(), place);
    }

    /** The whole file, as a group around its libraries. */
    static LibertyGroup read(SourceFile file) {
        LibertyGroup root = new LibertyGroup("", List.of(), file.range(0, 0));
        new Parser(file).body(root, 0);
        return root;
    }

    List<LibertyGroup> groups(String wanted) {
        return groups.stream().filter(group -> group.type.equals(wanted)).toList();
    }

    String value(String attribute) {
        return attributes.containsKey(attribute) ? attributes.get(attribute).value : "";
    }

    private static final class Parser {
        private final SourceFile file;
        private final String text;
        private int at;

        Parser(SourceFile file) {
            this.file = file;
            text = file.text();
        }

        void body(LibertyGroup group, int depth) {
            if (depth > MAX_NESTING) {
                throw Problem.LIMIT
                        .at(here(), "the nesting of groups", MAX_NESTING)
                        .refusal();
            }
            while (depth == 0 || !accept('}')) {
                if (skipSpace() == text.length()) {
                    if (depth > 0) {
                        throw Problem.BAD_LIBRARY
                                .at(group.place, "the file ends before the '}' of this " + group.type + " group")
                                .refusal();
                    }
                    return;
                } else if (!accept(';')) {
                    statement(group, depth);
                }
            }
        }

        private void statement(LibertyGroup group, int depth) {
            SourceRange place = here();
            String name = word(":(){};,\" \t\n");
            if (accept(':')) {
                group.attributes.put(name, new Text(word(";}\n").strip(), place));
                return;
            } else if (!accept('(')) {
                throw Problem.BAD_LIBRARY
                        .at(place, "expected ':' or '(' after this name, as in a Liberty file")
                        .refusal();
            }
            List<String> names = new ArrayList<>();
            while (!accept(')')) {
                names.add(word("(){};,\" \t\n"));
                accept(',');
            }
            if (accept('{')) {
                LibertyGroup inner = new LibertyGroup(name, names, place);
                body(inner, depth + 1);
                if (KEPT.contains(name)) {
                    group.groups.add(inner);
                }
            }
        }

        private String word(String enders) {
            boolean quoted = accept('"');
            int from = at;
            while (at < text.length()
                    && (quoted
                            ? text.charAt(at) != '"'
                            : enders.indexOf(text.charAt(at)) < 0 && !text.startsWith("/*", at))) {
                at++;
            }
            if (quoted ? at == text.length() : at == from) {
                throw Problem.BAD_LIBRARY
                        .at(file.range(from, from), quoted ? "this string has no end" : "expected a name or a value")
                        .refusal();
            }
            return text.substring(from, quoted ? at++ : at).replace("\\\n", " ");
        }

        private boolean accept(char symbol) {
            boolean found = skipSpace() < text.length() && text.charAt(at) == symbol;
            at += found ? 1 : 0;
            return found;
        }

        private SourceRange here() {
            return file.range(at, Math.min(at + 1, text.length()));
        }

        private int skipSpace() {
            while (at < text.length()) {
                if (text.charAt(at) <= ' ' || text.charAt(at) == '\\') {
                    at++;
                } else if (text.startsWith("/*", at) || text.startsWith("//", at)) {
                    String close = text.charAt(at + 1) == '*' ? "*/" : "\n";
                    int found = text.indexOf(close, at + 2);
                    at = found < 0 ? text.length() : found + close.length();
                } else {
                    break;
                }
            }
            return at;
        }
    }
}
