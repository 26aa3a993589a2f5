package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.sonde.cli.verb.Verb;

/** One run of the command line, in this process. */
record Invocation(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("sonde.root"));

    static Invocation of(Object... arguments) {
        return with(Verbs.ALL, arguments);
    }

    static Invocation with(List<Class<? extends Verb>> verbs, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Main(new PrintWriter(out), new PrintWriter(err))
                .run(verbs, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    JsonObject firstDiagnostic() {
        return json().getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    }

    /** Compares the whole run with a stored one, in which paths start at the given folder. */
    void assertMatches(String stored, Path folder) throws IOException {
        assertStored(stored, (err + out + "exit " + status + "\n").replace(folder + "/", ""));
    }

    /** With the environment variable SONDE_UPDATE_EXPECTED set, stores the output instead, for review in the diff. */
    static void assertStored(String name, String actual) throws IOException {
        Path stored = ROOT.resolve("tests/org.sonde.tests/src/org/sonde/cli/expected/" + name + ".txt");
        if (System.getenv("SONDE_UPDATE_EXPECTED") != null) {
            Files.writeString(stored, actual);
            Assumptions.abort("stored " + stored);
        }
        assertEquals(Files.readString(stored), actual);
    }
}
