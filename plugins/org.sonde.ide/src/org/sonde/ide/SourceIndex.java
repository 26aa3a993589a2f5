package org.sonde.ide;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/**
 * What an editor knows of one file, among the other sources of its design.
 *
 * @param globals the modules, macros and whatever else stands outside every module, in all sources
 * @param occurrences those in all sources
 * @param folds the stretches of this file that can be folded, in order, each from a line of its own
 * @param inactive the stretches of this file that conditional directives switch off
 * @param problems those in this file
 */
public record SourceIndex(
        SourceFile file,
        List<Symbol> globals,
        List<Occurrence> occurrences,
        List<SourceRange> folds,
        List<SourceRange> inactive,
        List<Diagnostic> problems) {

    public static SourceIndex ofProblems(SourceFile file, List<Diagnostic> problems) {
        return new SourceIndex(file, List.of(), List.of(), List.of(), List.of(), problems);
    }

    public List<Symbol> outline() {
        return globals.stream()
                .filter(symbol -> symbol.place().file() == file)
                .sorted(Comparator.comparingInt(symbol -> symbol.place().start()))
                .toList();
    }

    public Stream<Occurrence> occurrencesHere() {
        return occurrences.stream().filter(occurrence -> occurrence.range().file() == file);
    }

    /** The name that an offset lies in or just after. */
    public Optional<Occurrence> at(int offset) {
        return occurrencesHere()
                .filter(occurrence -> holds(occurrence.range(), offset))
                .min(Comparator.comparingInt(occurrence ->
                        occurrence.range().end() - occurrence.range().start()));
    }

    /** In order of file and place. A symbol of an include file is one, however many modules include it. */
    public List<Occurrence> referencesTo(Symbol symbol) {
        Set<SourceRange> seen = new HashSet<>();
        return occurrences.stream()
                .filter(occurrence -> occurrence.symbol().place().equals(symbol.place())
                        && occurrence.symbol().name().equals(symbol.name())
                        && seen.add(occurrence.range()))
                .sorted(Comparator.comparing((Occurrence occurrence) ->
                                occurrence.range().file().path())
                        .thenComparingInt(occurrence -> occurrence.range().start()))
                .toList();
    }

    /** The innermost symbol whose declaration holds an offset. */
    public Optional<Symbol> around(int offset) {
        return around(globals, offset);
    }

    private Optional<Symbol> around(List<Symbol> symbols, int offset) {
        return symbols.stream()
                .filter(symbol -> symbol.extent().file() == file && holds(symbol.extent(), offset))
                .findFirst()
                .map(symbol -> around(symbol.children(), offset).orElse(symbol));
    }

    public Optional<Symbol> module(String name) {
        return globals.stream()
                .filter(symbol ->
                        symbol.kind() == Symbol.Kind.MODULE && symbol.name().equals(name))
                .findFirst();
    }

    private static boolean holds(SourceRange range, int offset) {
        return range.start() <= offset && offset <= range.end();
    }
}
