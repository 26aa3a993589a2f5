package org.sonde.memory.march;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.memory.march.MemoryFault.Cell;
import org.sonde.memory.march.MemoryFault.Kind;

/** Reads faults as people write them: {@code SAF(0) 5.3} is bit 3 of word 5, and {@code CFid(up,1) 2 7} names the aggressor first. */
public final class FaultNotation {
    private static final Pattern FAULT = Pattern.compile("\\s*(\\w+)\\s*(?:\\(([^()]*)\\))?\\s*(.*?)\\s*");
    private static final Pattern CELL = Pattern.compile("(\\d{1,9}|0x\\p{XDigit}{1,7})(?:\\.(\\d{1,3}))?");
    private static final List<String> FORMS = List.of(
            "SAF(0|1|0xWORD) CELL",
            "TF(up|down) CELL",
            "SOF CELL",
            "DRF(0|1) CELL",
            "AF(1,0|1) WORD, AF(2) WORD WORD, AF(3,0|1,and|or) WORD WORD or AF(4,and|or) WORD WORD",
            "CFin(up|down) AGGRESSOR VICTIM",
            "CFid(up|down,0|1) AGGRESSOR VICTIM",
            "CFst(0|1,0|1) AGGRESSOR VICTIM",
            "CFsw(0|1,0|1) AGGRESSOR VICTIM",
            "CFds(r0|r1|0w0|0w1|1w0|1w1,0|1) AGGRESSOR VICTIM",
            "CFtr(0|1,up|down) AGGRESSOR VICTIM",
            "CFwd(0|1,0|1) AGGRESSOR VICTIM",
            "CFrd(0|1,0|1) AGGRESSOR VICTIM",
            "CFir(0|1,0|1) AGGRESSOR VICTIM",
            "CFdr(0|1,0|1) AGGRESSOR VICTIM",
            "NPSF(static|passive|active,PATTERN,0|1) CELL, with 4 or 8 neighbours' bits clockwise from above, one of them u or d if active");

    private final int depth;
    private final int width;
    private final int rows;
    private final int spares;

    /**
     * @param rows of the physical array, for neighbourhoods; 0 for the most nearly square one
     * @param spares words after the array, which may be faulty too
     */
    public FaultNotation(int depth, int width, int rows, int spares) {
        this.depth = depth;
        this.width = width;
        this.rows = rows == 0 ? Neighbours.squareRows(depth) : rows;
        this.spares = spares;
    }

    /** One fault a line; a comment starts with #. */
    public List<MemoryFault> read(Path path) {
        SourceFile file = TextFiles.read(path);
        List<MemoryFault> faults = new ArrayList<>();
        for (int line = 1; line <= file.lineAt(file.text().length()); line++) {
            SourceRange range = file.lineRange(line);
            String text = range.text().replaceFirst("#.*", "").replace('\u00A0', ' ');
            if (!text.isBlank()) {
                faults.addAll(new Reading(text, message -> Problem.BAD_FAIL_MAP.at(range, message)).faults());
            }
        }
        return faults;
    }

    /** A stuck word gives a fault for each bit. */
    public List<MemoryFault> parse(String text) {
        return new Reading(text, message -> Problem.USAGE.nowhere("in the fault '" + text + "': " + message)).faults();
    }

    private final class Reading {
        private final Function<String, Diagnostic> complaint;
        private final String form;
        private final String model;
        private final Deque<String> arguments;
        private final Deque<String> places;

        Reading(String text, Function<String, Diagnostic> complaint) {
            this.complaint = complaint;
            Matcher parts = FAULT.matcher(text.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT));
            model = parts.matches() ? parts.group(1) : "";
            form = FORMS.stream()
                    .filter(known -> nameOf(known).equalsIgnoreCase(model))
                    .findFirst()
                    .orElseThrow(() -> complaint
                            .apply("a fault starts with one of "
                                    + FORMS.stream().map(Reading::nameOf).collect(Collectors.joining(", ")))
                            .refusal());
            arguments = words(parts.group(2) == null ? "" : parts.group(2));
            places = words(parts.group(3));
        }

        private static String nameOf(String form) {
            return form.split("[( ]")[0];
        }

        private static Deque<String> words(String text) {
            return Stream.of(text.split("[,\\s]+"))
                    .filter(word -> !word.isEmpty())
                    .collect(Collectors.toCollection(ArrayDeque::new));
        }

        List<MemoryFault> faults() {
            List<MemoryFault> faults = model.equals("saf")
                            && !arguments.isEmpty()
                            && arguments.peek().startsWith("0x")
                    ? stuckWord()
                    : List.of(fault());
            if (!arguments.isEmpty() || !places.isEmpty()) {
                throw malformed();
            }
            return faults;
        }

        private MemoryFault fault() {
            return switch (model) {
                case "saf" -> single(Kind.STUCK_AT, bit());
                case "tf" -> single(Kind.TRANSITION, origin());
                case "sof" -> single(Kind.STUCK_OPEN, 0);
                case "drf" -> single(Kind.RETENTION, bit());
                case "af" -> address();
                case "cfin", "cfid" -> {
                    int from = origin();
                    yield model.equals("cfin")
                            ? coupled(Kind.INVERSION, from, 1 - from, 0)
                            : coupled(Kind.DISTURB, from, 1 - from, bit());
                }
                case "cfds" -> {
                    int operation = choice("0w0", "1w0", "0w1", "1w1", "r0", "r1");
                    yield coupled(Kind.DISTURB, operation % 2, operation / 2, bit());
                }
                case "cfst" -> coupled(Kind.STATE, bit(), 0, bit());
                case "cfsw" -> coupled(Kind.WRITTEN_STATE, bit(), 0, bit());
                case "cftr" -> coupled(Kind.COUPLED_TRANSITION, bit(), 0, origin());
                case "cfwd" -> coupled(Kind.WRITE_DESTRUCTIVE, bit(), 0, bit());
                case "cfrd" -> coupled(Kind.READ_DESTRUCTIVE, bit(), 0, bit());
                case "cfir" -> coupled(Kind.INCORRECT_READ, bit(), 0, bit());
                case "cfdr" -> coupled(Kind.DECEPTIVE_READ, bit(), 0, bit());
                default -> neighbourhood();
            };
        }

        private List<MemoryFault> stuckWord() {
            String digits = arguments.pop().substring(2);
            if (!digits.matches("\\p{XDigit}{1,16}") || new BigInteger(digits, 16).bitLength() > width) {
                throw complaint
                        .apply("0x" + digits + " is not a word of " + width + " bits")
                        .refusal();
            }
            long value = Long.parseUnsignedLong(digits, 16);
            int word = word().word();
            return IntStream.range(0, width)
                    .mapToObj(bit -> new MemoryFault(
                            Kind.STUCK_AT, 0, 0, (int) (value >> bit & 1), List.of(), new Cell(word, bit)))
                    .toList();
        }

        private MemoryFault single(Kind kind, int value) {
            return new MemoryFault(kind, 0, 0, value, List.of(), cell());
        }

        private MemoryFault coupled(Kind kind, int state, int trigger, int value) {
            Cell aggressor = cell();
            return new MemoryFault(kind, state, trigger, value, List.of(aggressor), otherThan(aggressor, cell()));
        }

        private Cell otherThan(Cell first, Cell second) {
            if (first.equals(second)) {
                throw complaint.apply("the two places must differ").refusal();
            }
            return second;
        }

        private MemoryFault address() {
            int type = choice("1", "2", "3", "4");
            Kind kind = List.of(
                            Kind.SELECTS_NOTHING,
                            Kind.SELECTS_OTHER,
                            Kind.OTHER_SELECTS_INSTEAD,
                            Kind.OTHER_SELECTS_TOO)
                    .get(type);
            int emptyRead = type % 2 == 0 ? bit() : 0;
            int wiredAnd = type >= 2 ? choice("or", "and") : 0;
            Cell word = word();
            return new MemoryFault(
                    kind, wiredAnd, 0, emptyRead, type == 0 ? List.of() : List.of(otherThan(word, word())), word);
        }

        private MemoryFault neighbourhood() {
            Kind kind = List.of(Kind.STATIC_PATTERN, Kind.PASSIVE_PATTERN, Kind.ACTIVE_PATTERN)
                    .get(choice("static", "passive", "active"));
            String pattern = arguments.isEmpty() ? "" : arguments.pop();
            if (pattern.length() != 4 && pattern.length() != 8
                    || !pattern.matches(kind == Kind.ACTIVE_PATTERN ? "[01]*[ud][01]*" : "[01]*")) {
                throw malformed();
            }
            int value = bit();
            Cell base = cell();
            if (rows < 3 || depth / rows < 3 || base.word() >= depth) {
                throw complaint
                        .apply("a neighbourhood needs a cell in an array of at least 3 x 3 words")
                        .refusal();
            }
            Neighbours neighbours = new Neighbours(depth, rows);
            List<Cell> cells = new ArrayList<>();
            int state = 0;
            for (int i = 0; i < pattern.length(); i++) {
                cells.add(new Cell(neighbours.of(base.word(), i * 8 / pattern.length()), base.bit()));
                state |= "1u".indexOf(pattern.charAt(i)) >= 0 ? 1 << i : 0;
            }
            return new MemoryFault(
                    kind, state, Math.max(pattern.indexOf('u'), pattern.indexOf('d')), value, cells, base);
        }

        private int bit() {
            return choice("0", "1");
        }

        /** The bit from which a transition starts. */
        private int origin() {
            return choice("up", "down", "↑", "↓") % 2;
        }

        private int choice(String... words) {
            int index = arguments.isEmpty() ? -1 : List.of(words).indexOf(arguments.pop());
            if (index < 0) {
                throw malformed();
            }
            return index;
        }

        private Cell word() {
            if (!places.isEmpty() && places.peek().contains(".")) {
                throw complaint
                        .apply("this fault is in whole words, so name no bit")
                        .refusal();
            }
            return cell();
        }

        private Cell cell() {
            Matcher place = CELL.matcher(places.isEmpty() ? "" : places.pop());
            if (!place.matches()) {
                throw malformed();
            }
            String word = place.group(1);
            Cell cell = new Cell(
                    word.startsWith("0x") ? Integer.decode(word) : Integer.parseInt(word),
                    place.group(2) == null ? 0 : Integer.parseInt(place.group(2)));
            if (cell.word() >= depth + spares || cell.bit() >= width) {
                throw complaint
                        .apply(place.group() + " is outside the memory, which has words 0 to " + (depth + spares - 1)
                                + " and bits 0 to " + (width - 1))
                        .refusal();
            }
            return cell;
        }

        private BadInputException malformed() {
            return complaint
                    .apply("expected " + form + "; a cell is WORD or WORD.BIT")
                    .refusal();
        }
    }
}
