package org.sonde.cli.tests;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.TextTable;
import org.sonde.workspace.tests.TestCase;

/** The tests that would run. */
record TestList(List<TestCase> tests) implements Result {
    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable("test", "runs in", "bench or command");
        tests.forEach(test -> table.add(test.name(), folder(test), String.join(" ", words(test))));
        table.print(out);
    }

    @Override
    public void addTo(JsonObject json) {
        JsonArray array = new JsonArray();
        for (TestCase test : tests) {
            JsonObject entry = new JsonObject();
            entry.addProperty("name", test.name());
            entry.addProperty("folder", folder(test));
            JsonArray words = new JsonArray();
            words(test).forEach(words::add);
            entry.add(test.bench() != null ? "bench" : "command", words);
            array.add(entry);
        }
        json.add("tests", array);
    }

    private static String folder(TestCase test) {
        return test.folder().toString().isEmpty() ? "." : test.folder().toString();
    }

    private static List<String> words(TestCase test) {
        return test.bench() != null
                ? test.bench().files().stream().map(Path::toString).toList()
                : test.command().words();
    }
}
