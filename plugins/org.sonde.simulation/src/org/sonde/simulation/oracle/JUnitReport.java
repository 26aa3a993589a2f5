package org.sonde.simulation.oracle;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The results that a test framework wrote as JUnit XML. Skipped tests are left out. */
public record JUnitReport(List<Case> cases) {
    private static final Pattern START = Pattern.compile("\\s*<(?:\\?xml|testsuite|!DOCTYPE)");

    /**
     * @param failure the message; null if the test passed
     * @param endNanoseconds the simulated time at which it ended, which cocotb gives; else null
     */
    public record Case(String name, String failure, String output, BigDecimal endNanoseconds) {
        /** What it printed and how it failed, as a log would have it. */
        public String asLog() {
            String time = endNanoseconds == null ? "" : endNanoseconds.toPlainString() + "ns ";
            return output + "\n" + time + "ERROR " + name + " failed\n" + failure.indent(Integer.SIZE);
        }
    }

    public static boolean isXml(SourceFile file) {
        return START.matcher(file.text()).lookingAt();
    }

    public static JUnitReport read(SourceFile file) {
        Reader reader = new Reader();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            // Frameworks copy a simulator's colours into the file, although XML forbids them.
            String text = file.text().replaceAll("(?:\u001B|&#27;|&#x1[bB];)(?:\\[[\\d;]*m)?", "");
            factory.newSAXParser().parse(new InputSource(new StringReader(text.stripLeading())), reader);
        } catch (SAXException | IOException | ParserConfigurationException | NumberFormatException e) {
            Path path = file.path();
            throw Problem.BAD_LOG
                    .in(
                            path,
                            e instanceof SAXParseException at ? Math.max(0, at.getLineNumber()) : 0,
                            "this is not JUnit XML that Sonde can read: " + e.getMessage())
                    .refusal();
        }
        return new JUnitReport(List.copyOf(reader.cases));
    }

    public List<Case> failures() {
        return cases.stream().filter(test -> test.failure != null).toList();
    }

    /** A failure with a wrong and a right value tells more than a timeout, and an early one has fewer causes. */
    public Optional<Case> mostTelling() {
        return failures().stream()
                .min(Comparator.<Case, Boolean>comparing(test -> !LogMessages.hasBothValues(test.asLog()))
                        .thenComparing(test -> LogMessages.secondsToFailure(test.asLog())));
    }

    private static final class Reader extends DefaultHandler {
        private final List<Case> cases = new ArrayList<>();
        private final StringBuilder output = new StringBuilder();
        private StringBuilder failure;
        private StringBuilder collecting;
        private String name;
        private boolean skipped;
        private BigDecimal clock;
        private boolean suiteFailed;

        @Override
        public void startElement(String uri, String local, String element, Attributes attributes) {
            switch (element) {
                case "testsuite" -> {
                    clock = null;
                    suiteFailed = !joined(attributes, "", "failures", "errors").matches("0*");
                }
                case "testcase" -> {
                    name = joined(attributes, ".", "classname", "name");
                    failure = null;
                    skipped = false;
                    output.setLength(0);
                    if (attributes.getValue("sim_time_ns") != null) {
                        clock = nanoseconds(attributes.getValue("sim_time_ns"))
                                .add(clock == null ? BigDecimal.ZERO : clock);
                    }
                }
                case "failure", "error" -> {
                    failure = failure == null ? new StringBuilder() : failure;
                    collecting = failure.append(joined(attributes, "\n", "message", "error_msg"))
                            .append('\n');
                }
                case "system-out", "system-err" -> collecting = output;
                case "skipped" -> skipped = true;
                default -> {
                    // Properties and the like say nothing of the result.
                }
            }
        }

        private static BigDecimal nanoseconds(String text) {
            return BigDecimal.valueOf(Double.parseDouble(text));
        }

        private static String joined(Attributes attributes, String separator, String... names) {
            return Stream.of(names)
                    .flatMap(key -> Stream.ofNullable(attributes.getValue(key)))
                    .collect(Collectors.joining(separator));
        }

        @Override
        public void characters(char[] text, int start, int length) {
            if (collecting != null) {
                collecting.append(text, start, length);
            }
        }

        @Override
        public void endElement(String uri, String local, String element) {
            collecting = null;
            if (element.equals("testcase") && (!skipped || failure != null)) {
                cases.add(new Case(name, failure == null ? null : failure.toString(), output.toString(), clock));
            } else if (element.equals("testsuite")
                    && suiteFailed
                    && cases.stream().allMatch(test -> test.failure == null)) {
                cases.add(new Case("the suite", "it counts failures that belong to no test", "", null));
            }
        }
    }
}
