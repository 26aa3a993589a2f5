package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** The table of a user-defined primitive. Its operands are the inputs and, if it has state, the earlier inputs and the state. */
final class PrimitiveTable implements Builtin {
    private static final Pattern SYMBOL = Pattern.compile("\\([01xb?]{2}\\)|[01xb?rfpn*]");
    private static final Pattern ENDING = Pattern.compile("[01x]|[01xb?]:[01x-]");
    private static final Map<String, String> EDGES = Map.of("r", "(01)", "f", "(10)", "*", "(??)");

    /** @param edge the input that holds an edge, or -1 */
    private record Row(List<String> inputs, int edge, char state, char next) {}

    private final List<Row> rows = new ArrayList<>();
    private final int inputs;
    private boolean sequential;

    private PrimitiveTable(int inputs) {
        this.inputs = inputs;
    }

    /** Empty if a row is malformed. */
    static Optional<PrimitiveTable> parse(String text, int inputs) {
        PrimitiveTable table = new PrimitiveTable(inputs);
        for (String row : text.toLowerCase(Locale.ROOT).split(";")) {
            String[] halves = row.split(":", 2);
            List<String> symbols =
                    SYMBOL.matcher(halves[0]).results().map(MatchResult::group).toList();
            if (halves.length < 2
                    || symbols.size() != inputs
                    || !String.join("", symbols).equals(halves[0])
                    || !ENDING.matcher(halves[1]).matches()) {
                return Optional.empty();
            }
            List<String> spelt = symbols.stream()
                    .map(symbol -> EDGES.getOrDefault(symbol, symbol))
                    .toList();
            int edge = IntStream.range(0, inputs)
                    .filter(i -> "(pn".indexOf(spelt.get(i).charAt(0)) >= 0)
                    .findFirst()
                    .orElse(-1);
            table.sequential = halves[1].length() > 1;
            table.rows.add(
                    new Row(spelt, edge, table.sequential ? halves[1].charAt(0) : '?', row.charAt(row.length() - 1)));
        }
        // A row of levels overrides one with an edge.
        table.rows.sort(Comparator.comparing(row -> row.edge >= 0));
        return Optional.of(table);
    }

    boolean isSequential() {
        return sequential;
    }

    @Override
    public Value apply(List<Value> operands, Host host) {
        char[] now = digitsOf(operands.get(0));
        if (!sequential) {
            return Value.filled(1, next(now, -1, 'x', 'x'));
        }
        char[] seen = digitsOf(operands.get(1));
        char state = operands.get(2).digit(0);
        for (int input = 0; input < inputs; input++) {
            char before = seen[input];
            seen[input] = now[input];
            state = before == now[input] ? state : next(seen, input, before, state);
        }
        return Value.filled(1, state);
    }

    private static char[] digitsOf(Value value) {
        return value.binary().replace('z', 'x').toCharArray();
    }

    private char next(char[] levels, int changed, char before, char state) {
        for (Row row : rows) {
            boolean matches = (row.edge < 0 || row.edge == changed) && matches(row.state, state);
            for (int i = 0; matches && i < inputs; i++) {
                String symbol = row.inputs.get(i);
                matches = i == row.edge ? isEdge(symbol, before, levels[i]) : matches(symbol.charAt(0), levels[i]);
            }
            if (matches) {
                return row.next == '-' ? state : row.next;
            }
        }
        return 'x';
    }

    private static boolean isEdge(String symbol, char before, char after) {
        return switch (symbol) {
            case "p" -> before == '0' || after == '1';
            case "n" -> before == '1' || after == '0';
            default -> matches(symbol.charAt(1), before) && matches(symbol.charAt(2), after);
        };
    }

    private static boolean matches(char symbol, char level) {
        return symbol == level || symbol == '?' || symbol == 'b' && level != 'x';
    }
}
