package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.gate.netlist.Ternary;

/** Reads the ISCAS .bench format: {@code INPUT(a)}, {@code OUTPUT(z)} and {@code z = NAND(a, b)}, one to a line. */
public final class BenchReader {
    private final Path path;
    private final ByteLines lines;
    private final NetlistBuilder builder;
    private final Set<String> outputs = new HashSet<>();
    private final List<Net> arguments = new ArrayList<>();
    private byte[] text;
    private int at;
    private int end;

    private BenchReader(Path path, ByteLines lines) {
        this.path = path;
        this.lines = lines;
        this.builder = new NetlistBuilder(NetlistFiles.stem(path));
    }

    public static Netlist read(Path path, Diagnostics diagnostics) {
        try (ByteLines lines = new ByteLines(path)) {
            BenchReader reader = new BenchReader(path, lines);
            while (lines.next()) {
                reader.line();
            }
            return NetlistFiles.withOutputs(reader.builder.build(diagnostics), path);
        }
    }

    private void line() {
        text = lines.buffer();
        at = lines.start();
        end = lines.end();
        if (atEnd()) {
            return;
        }
        builder.at(path, lines.number());
        String first = word();
        if (accept('=')) {
            gate(builder.net(first));
        } else if (first.equalsIgnoreCase("INPUT")) {
            builder.input(port());
        } else if (first.equalsIgnoreCase("OUTPUT")) {
            Net net = port();
            if (outputs.add(net.name())) {
                builder.output(net.name(), net);
            }
        } else {
            throw lines.refuse(Problem.BAD_NETLIST, "expected INPUT(net), OUTPUT(net) or net = GATE(net, ...)");
        }
        if (!atEnd()) {
            throw expected("the end of the line");
        }
    }

    private Net port() {
        expect('(');
        Net net = builder.net(word());
        expect(')');
        return net;
    }

    private void gate(Net net) {
        GateType type = type(word());
        arguments.clear();
        boolean constant = type == GateType.CONST0 || type == GateType.CONST1;
        if (!constant || !atEnd()) {
            expect('(');
            if (!accept(')')) {
                do {
                    arguments.add(builder.net(word()));
                } while (accept(','));
                expect(')');
            }
        }
        if (!constant && type != GateType.DFF) {
            builder.gate(net, type, arguments.toArray(new Net[arguments.size()]));
        } else if (arguments.size() != (constant ? 0 : 1)) {
            throw lines.refuse(
                    Problem.BAD_NETLIST,
                    constant ? "a constant has no inputs" : "a DFF has one input, its data; the clock is implicit");
        } else if (constant) {
            builder.constant(net, type == GateType.CONST1);
        } else {
            builder.flipFlop(net, arguments.get(0), Ternary.X);
        }
    }

    private GateType type(String word) {
        return switch (word) {
            case "AND" -> GateType.AND;
            case "NAND" -> GateType.NAND;
            case "OR" -> GateType.OR;
            case "NOR" -> GateType.NOR;
            case "XOR" -> GateType.XOR;
            case "XNOR" -> GateType.XNOR;
            case "NOT", "INV" -> GateType.NOT;
            case "BUF", "BUFF" -> GateType.BUF;
            case "DFF" -> GateType.DFF;
            case "GND" -> GateType.CONST0;
            case "VDD" -> GateType.CONST1;
            default -> {
                String upper = word.toUpperCase(Locale.ROOT);
                if (upper.equals(word)) {
                    throw lines.refuse(
                            Problem.UNKNOWN_CELL,
                            "unknown gate '" + word
                                    + "'; a .bench file has AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF, GND and VDD");
                }
                yield type(upper);
            }
        };
    }

    /** Whether a character, or a byte of one, can be part of a name. */
    static boolean inName(int c) {
        return c > '=' || c > ' ' && c != '(' && c != ')' && c != ',' && c != '=' && c != '#';
    }

    private String word() {
        atEnd();
        int from = at;
        while (at < end && inName(text[at] & 0xFF)) {
            at++;
        }
        if (at == from) {
            throw expected("a name");
        }
        return lines.text(from, at);
    }

    /** Skips white space. */
    private boolean atEnd() {
        while (at < end && (text[at] & 0xFF) <= ' ') {
            at++;
        }
        return at == end || text[at] == '#';
    }

    private boolean accept(char symbol) {
        if (atEnd() || text[at] != symbol) {
            return false;
        }
        at++;
        return true;
    }

    private void expect(char symbol) {
        if (!accept(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private BadInputException expected(String what) {
        return lines.refuse(
                Problem.BAD_NETLIST,
                "expected " + what
                        + (atEnd()
                                ? " before the end of the line"
                                : " at '" + lines.text(at, Math.min(end, at + 20)) + "'"));
    }
}
