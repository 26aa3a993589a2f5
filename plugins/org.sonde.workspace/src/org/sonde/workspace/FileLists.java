package org.sonde.workspace;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;

/** Reads the file lists that simulators take with {@code -f}. */
final class FileLists {
    private static final int MAX_NESTING = 32;
    private static final int MAX_LISTS = 10_000;
    private static final Path WORKING_FOLDER = Path.of("");
    private final Settings settings;
    private final UnaryOperator<String> environment;
    private final Diagnostics diagnostics;
    private final Deque<Path> open = new ArrayDeque<>();
    private int listsRead;
    /** Where the list being read looks for a relative path, in order. */
    private List<Path> bases = List.of(WORKING_FOLDER);

    FileLists(Settings settings, UnaryOperator<String> environment, Diagnostics diagnostics) {
        this.settings = settings;
        this.environment = environment;
        this.diagnostics = diagnostics;
    }

    void read(Path list) {
        read(list, false);
    }

    private void read(Path list, boolean relativeToList) {
        List<Path> outer = bases;
        bases = relativeToList ? List.of(list.resolveSibling("")) : List.of(WORKING_FOLDER, list.resolveSibling(""));
        open.push(SourceFinder.identity(list));
        Iterator<ListWord> words =
                ListWord.split(TextFiles.read(list), environment).iterator();
        while (words.hasNext()) {
            apply(words.next(), words);
        }
        open.pop();
        bases = outer;
    }

    private void apply(ListWord word, Iterator<ListWord> rest) {
        String text = word.text();
        if (text.startsWith("+")) {
            applyPlusOption(word);
        } else if (!text.startsWith("-")) {
            Path path = existing(word);
            settings.files.addAll(Files.isDirectory(path) ? SourceFinder.below(path) : List.of(path));
        } else if (text.matches("-[IDPG].+")) {
            applyOption(word.withText(text.substring(0, 2)), () -> word.withText(text.substring(2)));
        } else if (text.matches("--top(-module)?=.+")) {
            settings.top = text.substring(text.indexOf('=') + 1);
        } else {
            applyOption(word, () -> {
                if (!rest.hasNext()) {
                    throw word.refusal("'" + text + "' needs a value");
                }
                return rest.next();
            });
        }
    }

    private void applyOption(ListWord option, Supplier<ListWord> value) {
        switch (option.text()) {
            case "-I", "-incdir" -> addIncludeFolder(value.get());
            case "-D", "-define" -> settings.define(value.get().text(), option::refusal);
            case "-P", "-G" -> settings.setParameter(value.get().text(), option::refusal);
            case "-s", "-top", "--top", "--top-module" ->
                settings.top = value.get().text();
            case "-f", "-c", "-F" -> readNested(value.get(), option.text().equals("-F"));
            case "-v", "-l" -> settings.libraryFiles.add(existing(value.get()));
            case "-y" -> settings.libraryFolders.add(existing(value.get()));
            case "-Y" -> settings.libraryExtensions.add(value.get().text());
            case "-sv", "-sverilog", "-g2005", "-g2009", "-g2012" -> {}
            case "-timescale", "--timescale" -> {
                value.get();
                ignore(option);
            }
            default -> ignore(option);
        }
    }

    /** Applies a word such as {@code +incdir+a+b}. */
    void applyPlusOption(ListWord word) {
        List<String> parts = Arrays.stream(word.text().split("\\+(?=([^\"]*\"[^\"]*\")*[^\"]*$)"))
                .filter(part -> !part.isEmpty())
                .toList();
        Stream<String> values = parts.stream().skip(1);
        switch (parts.isEmpty() ? "" : parts.get(0)) {
            case "incdir" -> values.map(word::withText).forEach(this::addIncludeFolder);
            case "define" -> values.forEach(value -> settings.define(value, word::refusal));
            case "libext" -> values.forEach(settings.libraryExtensions::add);
            case "parameter" -> values.forEach(value -> settings.setParameter(value, word::refusal));
            default -> ignore(word);
        }
    }

    private void readNested(ListWord word, boolean relativeToList) {
        Path list = existing(word);
        if (open.contains(SourceFinder.identity(list))) {
            throw word.refusal("the file list '" + word.text() + "' includes itself");
        }
        if (open.size() == MAX_NESTING) {
            throw word.report(Problem.LIMIT, "the nesting of file lists", MAX_NESTING)
                    .refusal();
        }
        if (++listsRead > MAX_LISTS) {
            throw word.report(Problem.LIMIT, "the number of file lists", MAX_LISTS)
                    .refusal();
        }
        read(list, relativeToList);
    }

    /** Simulators pass over an include folder that does not exist, and real lists rely on that. */
    private void addIncludeFolder(ListWord word) {
        find(word).ifPresent(settings.includeFolders::add);
    }

    private Path existing(ListWord word) {
        return find(word).orElseThrow(() -> word.refusal("there is no file '" + word.text() + "'"));
    }

    private Optional<Path> find(ListWord word) {
        try {
            return bases.stream()
                    .map(base -> SourceFinder.resolve(base, word.text()))
                    .filter(Files::exists)
                    .findFirst();
        } catch (InvalidPathException e) {
            throw word.refusal("this is not a path: " + e.getReason());
        }
    }

    private void ignore(ListWord word) {
        diagnostics.report(word.report(Problem.UNKNOWN_SETTING, word.text()));
    }
}
