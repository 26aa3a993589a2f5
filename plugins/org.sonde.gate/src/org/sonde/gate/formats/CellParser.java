package org.sonde.gate.formats;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;

/** Reads one structural module or primitive. At anything else it throws {@link NotStructuralException}. */
final class CellParser {
    static final Set<String> GATES = Set.of("and", "nand", "or", "nor", "xor", "xnor", "buf", "not");
    static final Set<String> SWITCHES = Set.of(
            "bufif0",
            "bufif1",
            "notif0",
            "notif1",
            "nmos",
            "pmos",
            "cmos",
            "rnmos",
            "rpmos",
            "rcmos",
            "tran",
            "rtran",
            "tranif0",
            "tranif1",
            "rtranif0",
            "rtranif1",
            "pullup",
            "pulldown");

    private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");
    private static final Set<String> NETS = Set.of("wire", "tri", "trireg", "reg", "logic", "supply0", "supply1");
    private static final Set<String> BEHAVIOUR = Set.of(
            "always",
            "always_ff",
            "always_comb",
            "always_latch",
            "initial",
            "if",
            "for",
            "case",
            "generate",
            "function",
            "task",
            "begin",
            "assert",
            "assume",
            "cover",
            "signed");
    private static final Pattern NUMBER = Pattern.compile("(\\d{0,6})'[sS]?([bodhBODH])([0-9a-fA-FxXzZ_]+)");
    private static final int MAX_WIDTH = 1 << 20;
    private static final int MAX_NESTING = 100;

    private final VerilogScanner in;
    private final Predicate<String> isTable;
    private final Map<String, Dimension> buses = new HashMap<>();
    private Cell cell;

    /** @param isTable whether a name is that of a user-defined primitive */
    CellParser(VerilogScanner in, Predicate<String> isTable) {
        this.in = in;
        this.isTable = isTable;
    }

    Cell parse() {
        boolean isPrimitive = in.next().equals("primitive");
        SourceRange place = in.place();
        cell = new Cell(in.name());
        if (in.accept("(") && !in.accept(")")) {
            header();
        }
        in.expect(";");
        while (!in.is(isPrimitive ? "endprimitive" : "endmodule")) {
            if (isPrimitive && in.accept("table")) {
                PrimitiveTable.define(cell, in);
            } else if (isPrimitive && in.is("initial")
                    || in.is("specparam")
                    || in.is("timeunit")
                    || in.is("timeprecision")) {
                in.skipPast(";");
            } else {
                item();
            }
        }
        if (!cell.ports.keySet().equals(new HashSet<>(cell.header))) {
            throw new NotStructuralException(
                    place, "the ports of '" + cell.name + "' differ from its inputs and outputs");
        }
        return cell;
    }

    private void header() {
        if (in.isOneOf(DIRECTIONS)) {
            while (in.isOneOf(DIRECTIONS)) {
                cell.header.addAll(declaration());
            }
        } else {
            do {
                cell.header.add(in.name());
            } while (in.accept(","));
        }
        in.expect(")");
    }

    private void item() {
        if (in.accept("specify")) {
            in.skipPast("endspecify");
            return;
        } else if (in.isOneOf(DIRECTIONS) || in.isOneOf(NETS)) {
            declaration();
        } else if (in.accept("assign")) {
            skipDelay();
            do {
                SourceRange place = in.place();
                List<String> left = bits(0);
                in.expect("=");
                join(left, bits(0), place);
            } while (in.accept(","));
        } else if (in.isOneOf(BEHAVIOUR)) {
            throw in.unexpected();
        } else if (!in.is(";")) {
            instances();
        }
        in.expect(";");
    }

    private List<String> declaration() {
        String direction = in.isOneOf(DIRECTIONS) ? in.next() : null;
        String kind = in.isOneOf(NETS) ? in.next() : "wire";
        Dimension range = in.accept("[") ? range() : null;
        List<String> names = new ArrayList<>();
        do {
            if (in.isOneOf(BEHAVIOUR)) {
                throw in.unexpected();
            }
            SourceRange place = direction != null || kind.startsWith("supply") ? in.place() : null;
            String name = in.name();
            names.add(name);
            if (range != null) {
                buses.put(name, range);
            }
            if (direction != null) {
                cell.ports.put(name, new Cell.Port(!direction.equals("output"), whole(name), place));
            }
            if (kind.startsWith("supply")) {
                join(
                        whole(name),
                        Collections.nCopies(whole(name).size(), kind.endsWith("0") ? Cell.ZERO : Cell.ONE),
                        place);
            } else if (in.is("=") && (kind.equals("wire") || kind.equals("tri"))) {
                place = in.place();
                in.next();
                join(whole(name), bits(0), place);
            }
        } while (in.accept(",") && !in.isOneOf(DIRECTIONS));
        return names;
    }

    private void join(List<String> left, List<String> right, SourceRange place) {
        cell.parts.add(
                new Cell.Part(Cell.JOIN, null, List.of(new Cell.Pin(null, left), new Cell.Pin(null, right)), place));
    }

    private void skipDelay() {
        if (!in.accept("#")) {
            return;
        }
        if (in.accept("(")) {
            in.skipPast(")");
        } else {
            in.next();
            if (in.accept(".")) {
                in.next();
            }
        }
    }

    private void instances() {
        SourceRange place = in.place();
        String type = in.name();
        if (GATES.contains(type) || SWITCHES.contains(type) || isTable.test(type)) {
            skipDelay();
        }
        do {
            place = place == null ? in.place() : place;
            String name = in.isName() ? in.next() : null;
            List<Cell.Pin> pins = new ArrayList<>();
            in.expect("(");
            while (!in.accept(")")) {
                if (!pins.isEmpty()) {
                    in.expect(",");
                }
                pins.add(pin());
            }
            cell.parts.add(new Cell.Part(type, name, pins, place));
            place = null;
        } while (in.accept(","));
    }

    private Cell.Pin pin() {
        if (!in.accept(".")) {
            return new Cell.Pin(null, in.is(",") || in.is(")") ? List.of() : bits(0));
        }
        String port = in.name();
        in.expect("(");
        List<String> bits = in.is(")") ? List.of() : bits(0);
        in.expect(")");
        return new Cell.Pin(port, bits);
    }

    private List<String> bits(int depth) {
        if (depth < MAX_NESTING && in.accept("{")) {
            List<String> all = new ArrayList<>();
            do {
                all.addAll(bits(depth + 1));
            } while (all.size() <= MAX_WIDTH && in.accept(","));
            in.expect("}");
            return all;
        } else if (!in.isName()) {
            return constant();
        }
        String name = in.next();
        if (!in.is("[")) {
            return whole(name);
        }
        SourceRange place = in.place();
        in.next();
        Dimension part = range();
        Dimension bus = buses.get(name);
        if (bus == null || !bus.contains(part.left()) || !bus.contains(part.right())) {
            throw new NotStructuralException(place, "'" + name + "' is not declared with the bits " + part);
        }
        return bitsOf(name, part);
    }

    private List<String> whole(String name) {
        return buses.containsKey(name) ? bitsOf(name, buses.get(name)) : List.of(name);
    }

    private static List<String> bitsOf(String name, Dimension range) {
        return IntStream.range(0, (int) range.size())
                .mapToObj(i -> name + "[" + (range.left() + (range.ascending() ? i : -i)) + "]")
                .toList();
    }

    private Dimension range() {
        int left = integer();
        Dimension range = new Dimension(left, in.accept(":") ? integer() : left);
        if (range.size() > MAX_WIDTH) {
            throw Problem.LIMIT
                    .at(in.place(), "a bus of " + range.size() + " bits", MAX_WIDTH)
                    .refusal();
        }
        in.expect("]");
        return range;
    }

    private int integer() {
        int sign = in.accept("-") ? -1 : 1;
        String digits = in.token();
        if (digits.isEmpty() || digits.length() > 9 || !digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw in.unexpected();
        }
        return sign * Integer.parseInt(in.next());
    }

    private List<String> constant() {
        Matcher number = NUMBER.matcher(in.is("0") || in.is("1") ? "1'b" + in.token() : in.token());
        if (!number.matches() || number.group(3).length() > 10_000) {
            throw in.unexpected();
        }
        int width = number.group(1).isEmpty() ? 1 : Integer.parseInt(number.group(1));
        String digits = number.group(3).replace("_", "").toLowerCase(Locale.ROOT);
        int step = "b.oh".indexOf(number.group(2).toLowerCase(Locale.ROOT)) + 1;
        int radix = step == 0 ? 10 : 1 << step;
        if (digits.isEmpty() || digits.chars().anyMatch(c -> c != 'x' && c != 'z' && Character.digit(c, radix) < 0)) {
            throw in.unexpected();
        }
        in.next();
        BigInteger value = new BigInteger(digits.replaceAll("[xz]", "0"), radix);
        return IntStream.range(0, width)
                .map(i -> width - 1 - i)
                .mapToObj(bit -> digits.charAt(step == 0 ? 0 : Math.max(0, digits.length() - 1 - bit / step)) >= 'x'
                        ? Cell.FLOATING
                        : value.testBit(bit) ? Cell.ONE : Cell.ZERO)
                .toList();
    }
}
