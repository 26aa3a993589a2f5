package org.sonde.report;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.sonde.core.files.AtomicFiles;
import org.sonde.ide.Testing;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/** The results of tests as JUnit XML, which CI services show. An undecided test is an error there, never a skip. */
public final class JUnitReport {
    private JUnitReport() {}

    public static void save(List<TestResult> results, Path file) {
        Html xml = new Html().add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        for (String element : List.of("testsuites", "testsuite")) {
            xml.add(
                    "<%s name=\"sonde\" tests=\"%d\" failures=\"%d\" errors=\"%d\" time=\"%s\">\n",
                    element,
                    results.size(),
                    Testing.count(results, Status.FAILED),
                    Testing.count(results, Status.UNDECIDED),
                    seconds(results.stream().map(TestResult::took).reduce(Duration.ZERO, Duration::plus)));
        }
        results.forEach(result -> write(result, xml));
        AtomicFiles.write(file, xml.add("</testsuite>\n</testsuites>\n").toString());
    }

    private static void write(TestResult result, Html xml) {
        xml.add(
                "  <testcase name=\"%s\" classname=\"sonde\" time=\"%s\"",
                result.test().name(), seconds(result.took()));
        String place = "";
        if (result.file() != null) {
            String file = Dossier.shortPath(result.file());
            xml.add(result.line() > 0 ? " file=\"%s\" line=\"%d\"" : " file=\"%s\"", file, result.line());
            place = file + (result.line() > 0 ? ":" + result.line() : "") + ": ";
        }
        xml.add(">\n");
        if (!result.passed()) {
            xml.add(
                    "    <%1$s message=\"%2$s\">%3$s%2$s</%1$s>\n",
                    result.status() == Status.FAILED ? "failure" : "error", Testing.plain(result.summary()), place);
        }
        xml.add(
                "    <system-out>%s</system-out>\n  </testcase>\n",
                Testing.plain(result.output()).replace("\r\n", "\n"));
    }

    private static String seconds(Duration took) {
        return String.format(Locale.ROOT, "%.3f", took.toMillis() / 1000.0);
    }
}
