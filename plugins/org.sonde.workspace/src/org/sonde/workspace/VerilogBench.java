package org.sonde.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;

/** A Verilog bench and its design, arranged for a simulator that, unlike Sonde, minds the order and encoding of files. */
final class VerilogBench {
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("(\"(?:[^\"\\\\\\n]|\\\\.){0,1000}+\")|//[^\\n]*|/\\*(?s:.*?)\\*/");
    private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+(?:(?:automatic|static)\\s+)?(\\w+)\\s*;");
    private static final Pattern PACKAGE_USE = Pattern.compile("\\b(\\w++)\\s*::");
    private static final Pattern UNIT = Pattern.compile("\\bend(?:module|package|interface)\\b");
    private static final Pattern MODULE = Pattern.compile("\\b(?:module|program)\\s+(?:automatic\\s+)?(\\w+)");
    private static final Pattern INCLUDE = Pattern.compile("`include\\s*\"(?:[^\"\\n]*[/\\\\])?([^\"\\n]+)\"");
    private static final Pattern TIMESCALE = Pattern.compile("`timescale\\s+(\\d+\\s*\\w+\\s*/\\s*\\d+\\s*\\w+)");
    private static final int SNIFFED_BYTES = 512;

    final Testbench bench;
    private final Sources design;
    private final Path scratch;
    private final Map<String, String> defines;
    private final Map<Path, String> code = new LinkedHashMap<>();
    private final List<String> roots;

    VerilogBench(Sources design, Testbench bench, Simulated files, Progress progress) {
        this.design = design;
        this.bench = bench;
        scratch = files.folder();
        defines = new LinkedHashMap<>(design.defines());
        defines.putAll(bench.setup().defines());
        Stream.concat(design.files().stream(), bench.files().stream())
                .forEach(file -> code.put(file, code(design.loader().apply(file))));
        roots = bench.setup().top() != null ? List.of(bench.setup().top()) : findRoots(progress);
    }

    /** The text without Verilog's comments. */
    static String code(SourceFile file) {
        return COMMENT_OR_STRING.matcher(file.text()).replaceAll("$1 ");
    }

    /** The bench's modules that none of its others instantiates. Its errors are for the simulator to report. */
    private List<String> findRoots(Progress progress) {
        Diagnostics ignored = new Diagnostics();
        FileFinder finder = new FileFinder(design);
        Preprocessor preprocessor = new Preprocessor(finder, defines, ignored, progress);
        design.files().forEach(file -> preprocessor.expand(finder.load(file)));
        Library library = new Library(ignored, progress);
        bench.files().forEach(file -> library.add(preprocessor.expand(finder.load(file))));
        // What the bench includes, and what a module that does not parse instantiates, only looks like a root.
        List<String> ofDesign = design.files().stream()
                .flatMap(file -> found(MODULE, code.get(file)))
                .toList();
        List<String> found = Definition.roots(library.definitions().values()).stream()
                .filter(module -> !module.isPrimitive() && !module.isInterface())
                .map(Definition::name)
                .filter(name -> !ofDesign.contains(name))
                .toList();
        if (found.isEmpty()) {
            throw Problem.USAGE
                    .in(bench.files().get(0), 0, "this test bench has no top module")
                    .refusal();
        }
        return found;
    }

    private static Stream<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }

    List<String> roots() {
        return roots;
    }

    boolean isSystemVerilog() {
        return code.keySet().stream().anyMatch(file -> file.toString().matches("(?i).*\\.svh?"));
    }

    /** The options and files that Icarus and Verilator both take. */
    List<String> arguments() throws IOException {
        List<String> arguments = new ArrayList<>();
        Stream.concat(
                        design.includeFolders().stream().map(Path::toAbsolutePath),
                        code.keySet().stream().map(file -> file.toAbsolutePath().getParent()))
                .distinct()
                .forEach(folder -> arguments.add("-I" + folder));
        arguments.add("-I" + bench.folder().toAbsolutePath());
        defines.forEach((name, text) -> arguments.add("-D" + name + "=" + text));
        // The bench's time scale also holds for a design that has none, as when the bench is compiled first.
        String timescale = timescale().orElse(null);
        if (timescale != null) {
            arguments.add(write("timescale.v", "`timescale " + timescale + "\n"));
        }
        Map<String, Path> included = includedUnits();
        for (Path file : packagesFirst()) {
            if (!included.containsValue(file)) {
                arguments.add(prepared(file, included, arguments.size()));
            }
        }
        return arguments;
    }

    private Optional<String> timescale() {
        return bench.files().stream()
                .flatMap(file -> found(TIMESCALE, code.get(file)))
                .findFirst();
    }

    /** Without a unit only if no file has a time scale. */
    Optional<InstalledSimulator.Until> until() {
        boolean scaled =
                code.values().stream().anyMatch(text -> text.contains("`timescale") || text.contains("timeunit"));
        return InstalledSimulator.Until.of(bench)
                .map(time -> time.unit() == null && scaled ? new InstalledSimulator.Until(time.count(), "ns") : time);
    }

    String write(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text).toString();
    }

    static String literal(Path file) {
        return '"' + file.toAbsolutePath().toString().replace('\\', '/').replace("\"", "\\\"") + '"';
    }

    /** By name, the listed files with modules or packages that another file includes, and which must be read only once. */
    private Map<String, Path> includedUnits() {
        Set<String> names = new HashSet<>();
        code.values().forEach(text -> found(INCLUDE, text).forEach(names::add));
        Map<String, Path> included = new HashMap<>();
        code.forEach((file, text) -> {
            String name = String.valueOf(file.getFileName());
            if (names.contains(name) && UNIT.matcher(text).find()) {
                included.putIfAbsent(name, file);
            }
        });
        return included;
    }

    private Set<Path> packagesFirst() {
        Map<String, Path> packages = new HashMap<>();
        code.forEach((file, text) -> found(PACKAGE, text).forEach(name -> packages.putIfAbsent(name, file)));
        Set<Path> ordered = new LinkedHashSet<>();
        Set<Path> seen = new HashSet<>();
        code.keySet().forEach(file -> place(file, packages, seen, ordered));
        return ordered;
    }

    private void place(Path file, Map<String, Path> packages, Set<Path> seen, Set<Path> ordered) {
        if (seen.add(file)) {
            found(PACKAGE_USE, code.get(file))
                    .filter(packages::containsKey)
                    .forEach(name -> place(packages.get(name), packages, seen, ordered));
            ordered.add(file);
        }
    }

    /** The file itself, or a copy in plain UTF-8 that includes the listed files rather than their namesakes beside it. */
    private String prepared(Path file, Map<String, Path> included, int number) throws IOException {
        String text = design.loader().apply(file).text();
        String redirected = INCLUDE.matcher(text)
                .replaceAll(include -> Matcher.quoteReplacement(
                        included.containsKey(include.group(1))
                                ? "`include " + literal(included.get(include.group(1)))
                                : include.group()));
        if (redirected.equals(text) && isPlain(file)) {
            return file.toAbsolutePath().toString();
        }
        return write(number + "-" + file.getFileName(), "`line 1 " + literal(file) + " 0\n" + redirected);
    }

    private static boolean isPlain(Path file) throws IOException {
        try (InputStream in = TextFiles.open(file)) {
            byte[] start = in.readNBytes(SNIFFED_BYTES);
            return TextFiles.wideCharset(start).isEmpty() && (start.length == 0 || start[0] >= 0);
        }
    }
}
