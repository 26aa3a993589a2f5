package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

class MainTest {
    private static final List<Class<? extends Verb>> VERBS = List.of(Ending.class);

    /** Ends in the way that its argument names. */
    @Command(name = "end")
    static final class Ending extends Verb {
        @Parameters
        String how;

        @Override
        public Result run(Diagnostics diagnostics, Progress progress) {
            switch (how) {
                case "refusal" ->
                    throw Problem.FILE_NOT_FOUND.in(Path.of("a.v"), 0).refusal();
                case "memory" -> throw new OutOfMemoryError();
                case "stack" -> throw new StackOverflowError();
                case "bug" -> throw new IllegalStateException("oops");
                case "error" -> diagnostics.report(Problem.NOT_CONSTANT.nowhere());
                default -> {}
            }
            return new Result() {
                @Override
                public void print(PrintWriter out) {
                    out.println("result");
                    breakIfAsked();
                }

                @Override
                public void addTo(JsonObject json) {
                    json.addProperty("result", 1);
                    breakIfAsked();
                }

                @Override
                public boolean designFailed() {
                    return how.equals("failure");
                }
            };
        }

        private void breakIfAsked() {
            if (how.equals("printing")) {
                throw new IllegalStateException();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"well, 0", "failure, 1", "error, 2"})
    void printsTheResultWithItsStatus(String how, int status) {
        Invocation text = Invocation.with(VERBS, "end", how);
        assertEquals(status, text.status());
        assertEquals("result\n", text.out());
        Invocation json = Invocation.with(VERBS, "end", how, "--format", "json");
        assertEquals(status, json.status());
        assertEquals(1, json.json().get("result").getAsInt());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            end refusal          ; file-not-found ; no such file
            end memory           ; limit          ; SONDE_JAVA_OPTIONS=-Xmx
            end stack            ; limit          ; nesting
            end bug              ; internal       ; IllegalStateException in MainTest.java
            end printing         ; internal       ; please report
            end well --formt     ; usage          ; unknown option '--formt' (did you mean '--format'?)
            end well twice       ; usage          ; unknown argument 'twice'
            end                  ; usage          ; see 'sonde end --help'
            ende                 ; usage          ; unknown command 'ende' (did you mean 'end'?)
            """)
    void everyFailureIsOneMessage(String arguments, String code, String message) {
        Invocation text = Invocation.with(VERBS, (Object[]) arguments.split(" "));
        assertEquals(2, text.status());
        assertEquals("", text.out());
        assertEquals(1, text.err().lines().count());
        assertTrue(text.err().contains(message), text.err());

        Invocation json = Invocation.with(VERBS, (Object[]) (arguments + " --format=JSON").split(" "));
        assertEquals(2, json.status());
        assertEquals("", json.err());
        assertEquals(Set.of("diagnostics"), json.json().keySet());
        assertEquals(code, json.firstDiagnostic().get("code").getAsString());
    }

    @Test
    void everyVerbHasHelpWithAnExample() {
        Invocation overview = Invocation.of("--help");
        assertEquals(0, overview.status());
        for (Class<? extends Verb> verb : Verbs.ALL) {
            String name = verb.getAnnotation(Command.class).name();
            assertTrue(overview.out().contains("\n  " + name + " "), name);
            assertTrue(Invocation.of(name, "--help").out().contains("Examples:\n  sonde " + name), name);
        }
        assertTrue(Invocation.of("--version").out().startsWith("sonde "));
        assertEquals(2, Invocation.of().status());
    }

    @Test
    void progressAppearsOnlyAfterASecondAndIsErased() {
        StringWriter terminal = new StringWriter();
        AtomicLong now = new AtomicLong();
        ProgressLine line = new ProgressLine(new PrintWriter(terminal), now::get);
        line.working("early");
        line.erase();
        now.set(TimeUnit.SECONDS.toNanos(2));
        line.working("reading");
        line.working("too soon");
        line.erase();
        assertEquals("\r\u001B[Kreading (2 s)\r\u001B[K", terminal.toString());
    }
}
