package org.sonde.memory.march;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.memory.march.MarchTest.Element;
import org.sonde.memory.march.MarchTest.Operation;
import org.sonde.memory.march.MarchTest.Order;

/** Reads a March test, as in <code>{any(w0); up(r0,w1); wait; down(r1)}</code>, and refuses one that a good memory would fail. */
public final class MarchParser {
    private static final int MOST_OPERATIONS = 256;
    private static final Pattern GAP = Pattern.compile("(?:[\\s\\u00A0,;{}\\uFE0E\\uFE0F]++|(?:#|//)[^\\n]*+)*+");
    private static final Pattern ORDER =
            Pattern.compile("(?i)(up\\b|[⇑↑^])|(down\\b|[⇓↓v])|(any\\b|[⇕↕])|(wait|del(?:ay)?)\\b");
    private static final Pattern OPERATION = Pattern.compile("(?i)([rw])([01])");
    private static final Pattern OPEN = Pattern.compile("\\(");
    private static final Pattern CLOSE = Pattern.compile("\\)");

    private final SourceFile file;
    private final Matcher matcher;
    private int position;
    private int operations;
    private int held = -1;

    private MarchParser(SourceFile file) {
        this.file = file;
        matcher = GAP.matcher(file.text());
    }

    public static MarchTest parse(String name, SourceFile file) {
        return new MarchTest(name, new MarchParser(file).elements());
    }

    private List<Element> elements() {
        List<Element> elements = new ArrayList<>();
        while (accept(ORDER)) {
            count();
            Order order = matcher.group(1) != null ? Order.UP : matcher.group(2) != null ? Order.DOWN : Order.ANY;
            elements.add(new Element(order, matcher.group(4) != null ? List.of() : operations()));
        }
        if (position < file.text().length() || elements.isEmpty()) {
            throw expected("an element such as up(r0,w1), down(r1), any(w0) or wait");
        }
        if (elements.stream().flatMap(element -> element.operations().stream()).allMatch(Operation::writes)) {
            throw refusal(0, position, "this test never reads, so it cannot find a fault");
        }
        return List.copyOf(elements);
    }

    private List<Operation> operations() {
        if (!accept(OPEN)) {
            throw expected("'('");
        }
        List<Operation> list = new ArrayList<>();
        while (accept(OPERATION)) {
            count();
            Operation operation =
                    new Operation(matcher.group(1).equalsIgnoreCase("w"), Integer.parseInt(matcher.group(2)));
            if (!operation.writes() && operation.data() != held) {
                throw refusal(
                        matcher.start(),
                        position,
                        held < 0
                                ? "nothing has been written yet, so this read has no known value"
                                : "a good memory holds " + held + " here, so it would fail this read");
            }
            held = operation.data();
            list.add(operation);
        }
        if (list.isEmpty() || !accept(CLOSE)) {
            throw expected(list.isEmpty() ? "r0, r1, w0 or w1" : "r0, r1, w0, w1 or ')'");
        }
        return List.copyOf(list);
    }

    private void count() {
        if (++operations > MOST_OPERATIONS) {
            throw Problem.LIMIT
                    .at(
                            file.range(matcher.start(), position),
                            "the length of the test",
                            MOST_OPERATIONS + " elements and operations")
                    .refusal();
        }
    }

    private boolean accept(Pattern token) {
        advance(GAP);
        return advance(token);
    }

    private boolean advance(Pattern token) {
        boolean found =
                matcher.usePattern(token).region(position, file.text().length()).lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private BadInputException expected(String what) {
        int start = position;
        return advance(Pattern.compile("(?s)\\w{1,20}|."))
                ? refusal(start, position, "expected " + what + ", but found '" + matcher.group() + "'")
                : refusal(
                        file.text().stripTrailing().length(),
                        file.text().stripTrailing().length(),
                        "expected " + what + ", but the test ends");
    }

    private BadInputException refusal(int start, int end, String message) {
        return Problem.BAD_MARCH_TEST.at(file.range(start, end), message).refusal();
    }
}
