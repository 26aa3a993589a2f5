package org.sonde.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.services.LanguageClient;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Testing;
import org.sonde.model.Suspect;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

/**
 * The commands that list, run and diagnose tests, and the code lenses that offer them. Each takes the URI of a file or
 * folder of the project, and then the names of tests; without them it means all.
 */
final class TestCommands {
    private static final String LIST = "sonde.listTests";
    private static final String RUN = "sonde.runTests";
    private static final String DIAGNOSE = "sonde.diagnoseTests";
    static final List<String> ALL = List.of(LIST, RUN, DIAGNOSE);
    /** Each is a message of its own, and a bench may print millions. */
    private static final int MOST_LOGGED_LINES = 2000;

    private final Projects projects;
    private final LanguageClient client;
    private final Runnable afterRun;
    /** Not the thread of the analysis, which goes on while a test runs. */
    private final ExecutorService runner = Executors.newSingleThreadExecutor(DeepStack::newThread);

    TestCommands(Projects projects, LanguageClient client, Runnable afterRun) {
        this.projects = projects;
        this.client = client;
        this.afterRun = afterRun;
    }

    void stop() {
        runner.shutdownNow();
    }

    List<CodeLens> lenses(SourceFile file) {
        ProjectBuilder builder = projects.of(file.path());
        List<CodeLens> lenses = new ArrayList<>();
        for (TestCase test : builder.testsWith(file.path())) {
            Optional<SourceRange> top = Testing.topOf(test, projects.buffers::load)
                    .filter(line -> Places.uriOf(line.file().path()).equals(Places.uriOf(file.path())));
            String last = builder.tests
                    .resultOf(test)
                    .map(result -> " (" + Testing.label(result.status()) + ")")
                    .orElse("");
            List<Object> arguments = List.of(Places.uriOf(file.path()), test.name());
            top.map(Places::range).ifPresent(range -> {
                lenses.add(new CodeLens(range, new Command("Run " + test.name() + last, RUN, arguments), null));
                lenses.add(new CodeLens(range, new Command("Diagnose", DIAGNOSE, arguments), null));
            });
        }
        return lenses;
    }

    CompletableFuture<Object> execute(String command, List<Object> arguments) {
        List<String> words = Stream.ofNullable(arguments)
                .flatMap(List::stream)
                .map(argument -> {
                    if (argument instanceof JsonPrimitive text && text.isString()) {
                        return text.getAsString();
                    }
                    throw usage(command + " takes a URI, and then the names of tests");
                })
                .toList();
        List<ProjectBuilder> chosen = words.isEmpty()
                ? projects.known()
                : List.of(projects.of(Places.pathOf(words.get(0))
                        .orElseThrow(() -> usage("'" + words.get(0) + "' is not the URI of a local file"))));
        List<String> names = words.stream().skip(1).toList();
        if (command.equals(LIST)) {
            return CompletableFuture.completedFuture(list(chosen, names));
        }
        return CompletableFutures.computeAsync(runner, request -> {
            Progress progress = activity -> {
                if (request.isCanceled() || runner.isShutdown()) {
                    throw new CancellationException();
                }
            };
            try {
                return run(chosen, names, command.equals(DIAGNOSE), progress);
            } finally {
                afterRun.run();
            }
        });
    }

    private static JsonObject list(List<ProjectBuilder> builders, List<String> names) {
        JsonArray tests = new JsonArray();
        for (ProjectBuilder builder : builders) {
            Project project = builder.tests.open();
            for (TestCase test : named(project, names)) {
                JsonObject entry = entry(
                        builder.tests,
                        test,
                        Testing.topOf(test, project.sources().loader()));
                builder.tests
                        .resultOf(test)
                        .ifPresent(result -> entry.addProperty("status", Testing.label(result.status())));
                tests.add(entry);
            }
        }
        JsonObject answer = new JsonObject();
        answer.add("tests", tests);
        return answer;
    }

    private JsonObject run(List<ProjectBuilder> builders, List<String> names, boolean diagnose, Progress progress) {
        List<TestResult> all = new ArrayList<>();
        List<Suspect> suspects = new ArrayList<>();
        JsonArray entries = new JsonArray();
        for (ProjectBuilder builder : builders) {
            Project project = builder.tests.open();
            List<TestCase> tests = named(project, names);
            List<TestResult> results;
            if (diagnose && !tests.isEmpty()) {
                Diagnosed diagnosed = builder.tests.diagnose(project, tests, log(), progress);
                suspects.addAll(diagnosed.report().getDiagnosis().getSuspects());
                results = diagnosed.tests();
            } else {
                results = builder.tests.run(project, tests, log(), progress);
            }
            all.addAll(results);
            results.forEach(result -> entries.add(entry(builder.tests, project, result)));
        }
        if (all.isEmpty()) {
            throw usage("no test bench was found; list 'tests' in " + Project.FILE_NAME);
        }
        tell(all, suspects);
        JsonObject answer = new JsonObject();
        answer.add("tests", entries);
        return answer;
    }

    private static List<TestCase> named(Project project, List<String> names) {
        for (String name : names) {
            if (project.tests().stream().noneMatch(test -> test.name().equals(name))) {
                throw usage("there is no test '" + name + "'");
            }
        }
        return project.tests().stream()
                .filter(test -> names.isEmpty() || names.contains(test.name()))
                .toList();
    }

    private Consumer<String> log() {
        int[] lines = {0};
        return line -> {
            if (lines[0] <= MOST_LOGGED_LINES) {
                client.logMessage(new MessageParams(
                        MessageType.Log, lines[0]++ < MOST_LOGGED_LINES ? line : "(the rest is left out)"));
            }
        };
    }

    private void tell(List<TestResult> results, List<Suspect> suspects) {
        String outcome = results.size() > 1
                ? results.size() + " tests: " + Testing.tally(results) + "."
                : Testing.describe(results.get(0));
        String suspect = suspects.stream()
                .findFirst()
                .map(Suspect::getLocation)
                .map(place -> "\nThe first suspect is "
                        + Path.of(place.getFile()).getFileName() + ":" + place.getLine() + ".")
                .orElse("");
        client.showMessage(new MessageParams(
                results.stream().allMatch(TestResult::passed) ? MessageType.Info : MessageType.Warning,
                outcome + suspect));
    }

    private static JsonObject entry(ProjectTests owner, Project project, TestResult result) {
        JsonObject entry = entry(
                owner, result.test(), Testing.placeOf(result, project.sources().loader()));
        entry.addProperty("passed", result.passed());
        entry.addProperty("status", Testing.label(result.status()));
        entry.addProperty("summary", result.summary());
        entry.addProperty("output", Testing.plain(result.output()));
        return entry;
    }

    private static JsonObject entry(ProjectTests owner, TestCase test, Optional<SourceRange> place) {
        JsonObject entry = new JsonObject();
        entry.addProperty("name", test.name());
        entry.addProperty("project", Places.uriOf(owner.root));
        place.ifPresent(range -> {
            entry.addProperty("uri", Places.uriOf(range.file().path()));
            entry.addProperty("line", range.line() - 1);
        });
        return entry;
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
