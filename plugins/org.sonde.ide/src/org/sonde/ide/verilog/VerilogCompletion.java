package org.sonde.ide.verilog;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.ide.Language;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Symbol;
import org.sonde.ide.Symbol.Kind;
import org.sonde.verilog.parse.Keywords;

/** Proposes names. The place is judged from the text, since a line that is being typed does not parse. */
public final class VerilogCompletion {
    /**
     * Text to put in place of what stands from {@code start} to the cursor.
     *
     * @param symbol null for a word of the language
     */
    public record Proposal(String text, int start, Symbol symbol) {}

    private static final List<String> DIRECTIVES = List.of(
            "default_nettype",
            "define",
            "else",
            "elsif",
            "endif",
            "ifdef",
            "ifndef",
            "include",
            "resetall",
            "timescale",
            "undef");
    private static final List<String> SYSTEM_TASKS = List.of(
            "$bits",
            "$clog2",
            "$display",
            "$dumpfile",
            "$dumpvars",
            "$error",
            "$fatal",
            "$fell",
            "$finish",
            "$past",
            "$readmemb",
            "$readmemh",
            "$rose",
            "$signed",
            "$stable",
            "$time",
            "$unsigned");

    private final SourceIndex index;
    private final String code;
    private final int offset;
    private final int start;

    private VerilogCompletion(SourceIndex index, int offset) {
        this.index = index;
        this.code = Language.VERILOG.code(index.file().text().substring(0, offset));
        this.offset = offset;
        this.start = wordStart(offset);
    }

    /** The nearest scope's names come first. Nothing is proposed in a comment or a string. */
    public static List<Proposal> at(SourceIndex index, int offset) {
        boolean inText = Language.VERILOG
                .code(index.file().text().substring(0, offset) + "x")
                .endsWith(" ");
        return inText ? List.of() : new VerilogCompletion(index, offset).proposals();
    }

    private List<Proposal> proposals() {
        String prefix = code.substring(start);
        Stream<Symbol> symbols;
        Stream<String> words = Stream.empty();
        if (code.startsWith("`", start - 1)) {
            symbols = index.globals().stream().filter(symbol -> symbol.kind() == Kind.MACRO);
            words = DIRECTIVES.stream();
        } else if (code.startsWith("::", start - 2)) {
            symbols = index.module(code.substring(wordStart(start - 2), start - 2)).stream()
                    .flatMap(from -> from.children().stream());
        } else if (code.startsWith(".", start - 1)) {
            symbols = Names.isWordPart(code, start - 2) ? membersBefore(start - 1) : openConnections();
        } else {
            symbols = visible();
            words = prefix.isEmpty()
                    ? words
                    : Stream.concat(Keywords.ALL.stream().sorted(), SYSTEM_TASKS.stream());
        }
        Set<String> seen = new HashSet<>();
        return Stream.concat(
                        symbols.filter(symbol -> symbol.kind() != Kind.PROCESS
                                        && !symbol.name().equals("begin"))
                                .map(symbol -> new Proposal(symbol.name(), start, symbol)),
                        words.map(word -> new Proposal(word, start, null)))
                .filter(proposal ->
                        proposal.text.regionMatches(true, 0, prefix, 0, prefix.length()) && seen.add(proposal.text))
                .toList();
    }

    private Stream<Symbol> visible() {
        return Stream.concat(
                index.around(offset).stream()
                        .flatMap(Symbol::outwards)
                        .flatMap(scope -> Stream.concat(scope.children().stream(), scope.imports().values().stream())
                                .sorted(Comparator.comparing(Symbol::name))),
                index.globals().stream().filter(symbol -> symbol.kind() != Kind.MACRO));
    }

    private Stream<Symbol> membersBefore(int dot) {
        int first = wordStart(dot);
        String name = code.substring(first, dot);
        return (code.startsWith(".", first - 1) ? membersBefore(first - 1) : visible())
                .filter(symbol -> symbol.name().equals(name))
                .limit(1)
                .map(Symbol::withMembers)
                .flatMap(owner -> owner.children().stream());
    }

    /** The ports or parameters that the list around the cursor has not yet named. */
    private Stream<Symbol> openConnections() {
        int open = opener(start);
        int at = skipBlanks(open);
        boolean parameters = code.startsWith("#", at - 1);
        if (!parameters) {
            at = skipBlanks(wordStart(at));
            at = code.startsWith(")", at - 1) ? skipBlanks(opener(at - 1)) : at;
        }
        at = code.startsWith("#", at - 1) ? skipBlanks(at - 1) : at;
        Set<String> named = Pattern.compile("\\.([\\w$]+)")
                .matcher(code)
                .region(open, start)
                .results()
                .map(result -> result.group(1))
                .collect(Collectors.toSet());
        return index.module(code.substring(wordStart(at), at)).stream()
                .flatMap(module -> module.children().stream())
                .filter(symbol -> parameters ? symbol.detail().startsWith("parameter") : symbol.kind() == Kind.PORT)
                .filter(symbol -> !named.contains(symbol.name()));
    }

    /** The parenthesis that is open at an offset, or 0. */
    private int opener(int from) {
        int depth = 1;
        int at = from;
        while (at > 0 && depth > 0) {
            char c = code.charAt(--at);
            depth += c == ')' ? 1 : c == '(' ? -1 : 0;
        }
        return at;
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at > 0 && Character.isWhitespace(code.charAt(at - 1))) {
            at--;
        }
        return at;
    }

    private int wordStart(int end) {
        int at = end;
        while (Names.isWordPart(code, at - 1)) {
            at--;
        }
        return at;
    }
}
