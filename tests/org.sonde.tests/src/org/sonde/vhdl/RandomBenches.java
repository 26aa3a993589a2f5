package org.sonde.vhdl;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes seeded benches that print what they see. */
final class RandomBenches {
    private final Random random;

    RandomBenches(long seed) {
        random = new Random(seed);
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String times(int count, Supplier<String> line) {
        return Stream.generate(line).limit(count).collect(Collectors.joining("\n"));
    }

    private String delay() {
        return random.nextInt(6) + " ns";
    }

    private String signal() {
        return any("a", "b", "c", "d", "e", "f");
    }

    private String bit() {
        return signal() + "(" + random.nextInt(2) + ")";
    }

    private String waveform(Supplier<String> value) {
        int first = random.nextInt(5);
        return switch (random.nextInt(5)) {
            case 0 -> value.get();
            case 1 -> "transport " + value.get() + " after " + delay();
            case 2 -> "reject " + random.nextInt(first + 1) + " ns inertial " + value.get() + " after " + first + " ns";
            case 3 -> value.get() + " after " + first + " ns, " + value.get() + " after " + (first + 3) + " ns";
            default -> value.get() + " after " + delay();
        };
    }

    private String waiting() {
        return switch (random.nextInt(6)) {
            case 0 -> "wait on " + signal() + " for 7 ns;";
            case 1 -> "wait until " + bit() + " = '1' for " + delay() + ";";
            case 2 -> "wait until rising_edge(" + bit() + ") or " + bit() + " = '0' for 4 ns;";
            case 3 -> "wait on " + bit() + " until " + bit() + " = '1' for 9 ns;";
            default -> "wait for " + delay() + ";";
        };
    }

    private String stimulus(String target) {
        return "process begin\n"
                + times(
                        60,
                        () -> random.nextInt(5) < 2
                                ? waiting()
                                : target + " <= " + waveform(() -> any("\"00\"", "\"01\"", "\"11\"", "not " + signal()))
                                        + ";")
                + "\nwait; end process;\n";
    }

    /** Processes that drive and wait for each other, and one that prints each delta cycle in which something changed. */
    String timing() {
        return Texts.IEEE + """
            entity bench is end; architecture random of bench is
            signal a, b, c, d, e, f : std_logic_vector(1 downto 0) := "00";
            begin
            process begin
            wait on a, b, c, d, e, f;
            report to_string(a & b & c & d & e & f) & to_string(a(0)'last_value) & to_string(b'event);
            end process;
            process (c) begin if rising_edge(c(0)) then f <= d xor b; end if; end process;
            """ + "c <= " + waveform(() -> any("a", "not a")) + ";\nd <= "
                + waveform(() -> any("b xor c", "a or b"))
                + ";\ne <= c and d;\n" + stimulus("a") + stimulus("b") + "end;\n";
    }

    private String digits(int length) {
        StringBuilder digits = new StringBuilder(any("0", "1").repeat(length));
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            digits.setCharAt(random.nextInt(length), "0101010X".charAt(random.nextInt(8)));
        }
        return '"' + digits.toString() + '"';
    }

    private String synopsysExpression() {
        String vector = any("u", "w", "s", "t");
        String other = any("u", "w", "s", "t", "n", "n", Integer.toString(random.nextInt(70)));
        String relation = any(" = ", " /= ", " < ", " <= ", " > ", " >= ");
        return switch (random.nextInt(7)) {
            case 0 -> "std_logic_vector'(" + vector + any(" + ", " - ") + other + ")";
            case 1 -> "std_logic_vector'(" + vector + " * " + any("u", "w", "s", "t") + ")";
            case 2 -> "conv_integer(" + any(vector, "v") + ")";
            case 3 -> "v" + relation + any("n", "std_logic_vector(w)", "\"111\"");
            case 4 -> other + relation + vector;
            default -> vector + relation + other;
        };
    }

    /** Synopsys's arithmetic, on unknown values and on integers that do not fit. */
    String synopsys() {
        return """
            library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;
            entity bench is end; architecture random of bench is
            signal u : unsigned(3 downto 0); signal w : unsigned(2 downto 0); signal v : std_logic_vector(3 downto 0);
            signal s : signed(3 downto 0); signal t : signed(1 downto 0); signal n : integer;
            begin
            process begin wait on u, w, s, t, v, n;
            """ + times(80, () -> "report to_string(" + synopsysExpression() + ");")
                + "\nend process; process begin\n"
                + times(
                        60,
                        () -> "u <= %s; w <= %s; v <= %s; s <= %s; t <= %s; n <= %d; wait for 1 ns;"
                                .formatted(
                                        digits(4), digits(3), digits(4), digits(4), digits(2), random.nextInt(60) - 20))
                + "\nwait; end process; end;\n";
    }
}
