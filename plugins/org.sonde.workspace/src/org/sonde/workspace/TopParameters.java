package org.sonde.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.Recorded;
import org.sonde.rtl.wave.ScopeFinder;
import org.sonde.rtl.wave.Waveform;
import org.sonde.vhdl.VhdlReader;

/**
 * Finds the values that the top's parameters had in a recorded run. One that equals the default is not set, since the
 * default may be the bug, and a diagnosis must be able to reach it.
 */
public final class TopParameters {
    private static final Pattern DECLARATIONS = Pattern.compile(
            "(?s)\\bparameter\\b.*?(?=;|\\blocalparam\\b|\\)\\s*\\()|(?i:\\bgeneric\\s*\\(.*?\\b(?:port|end)\\b)");
    private static final Pattern NAME = Pattern.compile("(?<![\\w`])(\\w++)\\s*(?:`\\w+\\s*)?(?:=(?!=)|:\\s*[A-Za-z])");
    private static final Pattern END = Pattern.compile("(?i)\\b(?:endmodule|architecture)\\b");

    /** As the usual simulators take it, and as a Makefile then prints it. */
    private static final Pattern OPTION =
            Pattern.compile("(?<!\\S)-(?:[PGg]|pvalue\\+)(?:\\w+[./])?(\\w+)=(\\d+|\\d*'[bdh]\\w+|true|false)(?!\\S)");

    /** Each try elaborates the design. */
    private static final int MAX_GUESSES = 80;

    private final Project project;
    private final Run run;
    private final Progress progress;
    private final Map<String, String> chosen = new LinkedHashMap<>();
    private Design design;

    private TopParameters(Project project, Run run, Progress progress) {
        this.project = project;
        this.run = run;
        this.progress = progress;
    }

    /** The project with those values. The user's own stay, and what cannot be read is left for the replay to report. */
    public static Project of(Project project, Run run, Diagnostics diagnostics, Progress progress) {
        TopParameters search = new TopParameters(project, run, progress);
        search.design = search.elaborate(Map.of()).orElse(null);
        List<String> names = search.design == null ? List.of() : search.names();
        if (names.isEmpty()) {
            return project;
        }
        try (Waveform wave = new Waveform(run.wave(), new Diagnostics())) {
            String scope = new ScopeFinder(search.design, wave).find(run.scope());
            search.take(names, search.stated(wave, scope, names));
            search.fitWidths(names, wave, scope);
        } catch (BadInputException e) {
            return project;
        }
        if (!search.chosen.isEmpty()) {
            String settings = search.chosen.entrySet().stream()
                    .map(setting -> setting.getKey() + "=" + setting.getValue())
                    .collect(Collectors.joining(", "));
            diagnostics.report(Problem.REPLAY_ASSUMPTION.nowhere("sets " + settings + "; -P overrides that"));
        }
        return search.with(Map.of());
    }

    private Project with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(project.sources().parameters());
        all.putAll(chosen);
        all.putAll(more);
        return ProjectCopies.withParameters(project, all);
    }

    private Optional<Design> elaborate(Map<String, String> more) {
        Diagnostics own = new Diagnostics();
        try {
            return Optional.of(with(more).elaborate(own, progress)).filter(any -> !own.hasErrors());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** A name too many does no harm, since elaboration refuses it. */
    private List<String> names() {
        SourceRange top = design.top().range();
        String text = top.file().text().substring(top.start());
        text = text.replaceAll(VhdlReader.isVhdl(top.file().path()) ? "--.*" : "//.*", "");
        Matcher end = END.matcher(text);
        return DECLARATIONS
                .matcher(end.find() ? text.substring(0, end.start()) : text)
                .results()
                .flatMap(declarations -> NAME.matcher(declarations.group()).results())
                .map(name -> name.group(1))
                .filter(name -> project.sources().parameters().keySet().stream().noneMatch(name::equalsIgnoreCase))
                .distinct()
                .toList();
    }

    private Map<String, String> stated(Waveform wave, String scope, List<String> names) {
        Map<String, String> values = new LinkedHashMap<>();
        if (run.log() != null) {
            OPTION.matcher(TextFiles.readLog(run.log()).text())
                    .results()
                    .forEach(option -> values.put(option.group(1), option.group(2)));
        }
        Path compiled = run.wave().resolveSibling(Icarus.PROGRAM);
        if (Files.isRegularFile(compiled)) {
            Icarus.parameters(compiled, scope).forEach((name, value) -> values.put(name, text(value)));
        }
        wave.firstValues(scope, names).forEach((name, value) -> values.put(name, text(value)));
        return values;
    }

    private static String text(Value value) {
        // Icarus widens an unsized expression, which would widen all that uses the parameter.
        return value.width() >= Integer.SIZE
                        && value.isKnown()
                        && value.toInteger(true).bitLength() < Integer.SIZE
                ? value.toInteger(true).toString()
                : value.width() + "'b" + value.binary();
    }

    private void take(List<String> names, Map<String, String> stated) {
        stated.keySet().retainAll(names);
        if (stated.isEmpty() || elaborate(stated).filter(this::isAlike).isPresent()) {
            return;
        }
        // In the order of declaration, so that a parameter that follows from others is left to follow.
        names.stream()
                .filter(stated::containsKey)
                .forEach(name -> elaborate(Map.of(name, stated.get(name)))
                        .filter(other -> !isAlike(other))
                        .ifPresent(other -> {
                            chosen.put(name, stated.get(name));
                            design = other;
                        }));
    }

    private boolean isAlike(Design other) {
        return outline(other).equals(outline(design));
    }

    /** All that a parameter can change: the signals and the constants. */
    private static List<Object> outline(Design design) {
        List<Object> outline = new ArrayList<>();
        design.signals().forEach(signal -> outline.add(List.of(signal.name(), signal.shape())));
        design.processes()
                .forEach(process -> process.body()
                        .forEach(statement -> statement
                                .expressions()
                                .forEach(expr -> expr.forEach(node -> outline.add(
                                        node instanceof Expr.Const constant ? constant.value() : node.getClass())))));
        return outline;
    }

    /** Where nothing states a parameter, the widths of the recorded signals may. */
    private void fitWidths(List<String> names, Waveform wave, String scope) {
        int guesses = 0;
        List<Recorded> misfits = misfits(design, wave, scope);
        for (String name : names) {
            Set<Integer> values = new TreeSet<>();
            for (Recorded misfit : misfits) {
                for (int width : misfit.widthsSeen()) {
                    values.addAll(List.of(width, width - 1, width + 1, width / 2, width / 8));
                    if (width < Short.SIZE) {
                        values.add(1 << width);
                    }
                }
            }
            Map<String, String> best = Map.of();
            for (int value : chosen.containsKey(name) ? Set.<Integer>of() : values) {
                Map<String, String> guess = Map.of(name, String.valueOf(value));
                Optional<Design> other = value > 0 && !misfits.isEmpty() && guesses++ < MAX_GUESSES
                        ? elaborate(guess)
                        : Optional.empty();
                if (other.isPresent() && misfits(other.get(), wave, scope).size() < misfits.size()) {
                    misfits = misfits(other.get(), wave, scope);
                    best = guess;
                }
            }
            chosen.putAll(best);
        }
    }

    /** The signals that have another width in the waveform. */
    private static List<Recorded> misfits(Design design, Waveform wave, String scope) {
        return new ScopeFinder(design, wave)
                .match(scope).signals().stream().filter(found -> !found.fits()).toList();
    }
}
