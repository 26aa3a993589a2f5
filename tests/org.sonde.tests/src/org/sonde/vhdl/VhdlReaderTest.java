package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Tokenizer;

class VhdlReaderTest {
    private final Diagnostics diagnostics = new Diagnostics();

    private Design read(String architecture) {
        return Texts.read(Texts.entity(architecture), diagnostics);
    }

    private List<String> opaque(Design design) {
        return design.statements(Stmt.Opaque.class).stream()
                .map(block -> block.inputs() + " -> " + block.outputs())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "begin y <= nothing; # 'nothing' is not declared",
                "begin q <= d(2 downto 0); # expected 4 elements, but this has 3",
                "begin y <= d(4); # the index 4 lies outside 3 downto 0",
                "begin q <= d(0 to 3); # this slice runs against its array, which is 3 downto 0",
                "begin a <= b; # 'a' is an input, and cannot be assigned",
                "begin process (a) begin y := a; end process; # 'y' is a signal; assign it with <=",
                "signal v : std_logic_vector(3 downto 0); begin v <= v + 1; # no operator '+' takes std_logic_vector and integer; convert the vector to unsigned or signed",
                "signal v : std_logic_vector(3 downto 0); begin q <= v; # expected unsigned, but this is std_logic_vector",
                "signal Y : bit; begin # 'Y' is already declared here; VHDL does not tell upper from lower case",
                "begin process begin y <= a; end process; # this process never waits, so time could not pass; give it a sensitivity list",
                "begin assert 1 > 2 report \"too \" & integer'image(2); # this assertion fails for these generics: too 2",
                "begin y <= '1' when a == b else '0'; # did not expect '=' here; VHDL compares with = and /=",
                "constant c : integer := 1 / 0; begin # this divides by zero",
                "use work.gone.all; begin y <= lost; # package 'gone' is not among the sources; add its file",
                "begin assert always a -> next b; # PSL is not supported, so this assertion is not checked"
            })
    void namesTheFaultAndItsLine(String architecture, String message) {
        read(architecture);
        assertEquals(List.of("2: " + message), Texts.messages(diagnostics));
    }

    @Test
    void skipsOnlyTheBrokenStatement() {
        Design design = read(
                "begin process (clk) begin if rising_edge(clk) then\ny <= a and and;\nz <= b\nq <= d;\nend if; end process;");
        assertEquals(List.of("3: did not expect ';' here", "4: expected ';' after this"), Texts.messages(diagnostics));
        assertEquals(List.of("[a] -> [y]"), opaque(design));
        assertEquals(2, design.statements(Stmt.Assign.class).size());
    }

    @Test
    void keepsTheUnitsAroundOneThatIsLost() {
        Design design = Texts.read(
                "entity broken is port (a : in; end;\n"
                        + Texts.entity("begin u : entity work.broken port map (a, y); z <= b;"),
                diagnostics);
        assertEquals(List.of("1: did not expect ';' here"), Texts.messages(diagnostics));
        assertEquals(List.of("[a] -> [y]"), opaque(design));
    }

    @Test
    void makesAnOpaqueBlockOfWhatIsNotSupported() {
        Design design = read(
                "type link is access integer; begin process (a, b) variable p : link; begin\ny <= a after 1 ns, b after 2 ns;\nz <= b; end process;");
        assertEquals(
                List.of(Problem.UNSUPPORTED),
                diagnostics.all().stream().map(Diagnostic::problem).toList());
        assertEquals(List.of("[a, b] -> [y]"), opaque(design));
    }

    @Test
    void makesABlackBoxOfAComponentWithoutAnEntity() {
        Design design = read(
                "component pll port (i : in std_logic; o : out std_logic); end component; begin u : pll port map (a, y);");
        assertEquals(
                List.of(Problem.UNKNOWN_MODULE),
                diagnostics.all().stream().map(Diagnostic::problem).toList());
        assertEquals(List.of("[u.i] -> [u.o]"), opaque(design));
    }

    @Test
    void givesFieldsSignalsAndLiteralsNames() {
        Design design = read(
                "type mode is (Off, Slow, Fast); type r is record m : mode; n : integer range -3 to 4; end record; type rs is array (1 to 5) of r;"
                        + " signal s : r; signal all_of : rs; begin s.m <= fast;");
        assertEquals(2, design.find("s.m").orElseThrow().width());
        assertEquals(
                new Shape(List.of(new Dimension(3, 0)), List.of(new Dimension(1, 5)), true, true),
                design.find("all_of.n").orElseThrow().shape());
        Stmt.Assign assign = design.statements(Stmt.Assign.class).stream()
                .filter(statement -> statement.range() != null)
                .findFirst()
                .orElseThrow();
        assertEquals("Fast", ((Expr.Const) assign.value()).origins().get(0).name());
    }

    @Test
    void tellsClocksFromResets() {
        Design design = read(
                "begin process (clk, d) begin if d(0) = '0' then y <= '0'; elsif rising_edge(clk) then y <= clk; end if; end process;");
        assertEquals(
                List.of(new Expr.Read(design.find("clk").orElseThrow())),
                Clocks.of(design.processes().get(0)).stream()
                        .map(Trigger::expression)
                        .toList());
    }

    @Test
    void evaluatesAssertions() {
        Design design = read("begin exclusive : assert not (a = '1' and b = '1'); assert a = '1' severity warning;");
        assertEquals(
                List.of("exclusive"),
                design.assertions().stream().map(Assertion::name).toList());
        Simulator simulator = new Simulator(design);
        for (int b = 0; b < 2; b++) {
            simulator.write(design.find("a").orElseThrow(), Value.of(1, 1));
            simulator.write(design.find("b").orElseThrow(), Value.of(1, b));
            simulator.settle();
            assertEquals(
                    Value.of(1, b), simulator.read(design.assertions().get(0).failed()));
        }
    }

    @Test
    void setsTheGenericsOfTheTop() {
        Sources plain = Texts.sources(
                "entity t is generic (N : positive range 2 to 9; on_top : boolean := false; name : string := \"\"); port (y : out bit_vector(n + boolean'pos(on_top) + name'length downto 1)); end; architecture r of t is begin end;");
        Function<Map<String, String>, Integer> width = values -> VhdlReader.read(
                        new Sources(plain.files(), List.of(), Map.of(), values, "T", plain.loader()),
                        diagnostics,
                        Progress.NONE)
                .outputs()
                .get(0)
                .width();
        assertEquals(9, width.apply(Map.of("n", "5", "ON_TOP", "true", "name", "abc")));
        assertEquals(List.of(), diagnostics.all());
        assertEquals(2, width.apply(Map.of()));
        assertEquals(
                List.of("1: the generic 'N' has no value, so it is taken as 2; set it with -P"),
                Texts.messages(diagnostics));
        assertThrows(BadInputException.class, () -> width.apply(Map.of("n", "10")));
        assertThrows(BadInputException.class, () -> width.apply(Map.of("other", "1")));
    }

    @Test
    void readsGenericPackagesAndLaterKeywordsAsNames() {
        Design design = Texts.read(
                "package sized is generic (n : natural); subtype word is bit_vector(n downto 1); end; package wide is new work.sized generic map (12);"
                        + " entity t is port (context, default : in work.wide.word; \\Odd Name\\ : out bit); end; architecture r of t is begin \\Odd Name\\ <= context(1) and default(2); end;",
                diagnostics);
        assertEquals(List.of(), Texts.messages(diagnostics));
        assertEquals(12, design.find("context").orElseThrow().width());
    }

    static Stream<String> pastALimit() {
        return Stream.of(
                "begin y <= " + "(".repeat(11_000) + "a" + ")".repeat(11_000) + ";",
                "begin y <= a" + " and a".repeat(11_000) + ";",
                "signal s : bit_vector(0 to 2_000_000); begin",
                "begin g : for i in natural generate end generate;",
                "begin u : entity work.t;",
                "function f return bit is begin loop end loop; end; constant c : bit := f; begin");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void pastALimit(String architecture) {
        assertEquals(
                Problem.LIMIT,
                assertThrows(BadInputException.class, () -> read(architecture))
                        .diagnostic()
                        .problem());
    }

    /** With -Dsonde.mutants for a longer run. */
    @Test
    void survivesMutation() throws IOException {
        Random random = new Random(5);
        Map<String, String> crashes = new TreeMap<>();
        for (String name : List.of("forms", "composites", "routines", "structure", "synopsys")) {
            String text = Files.readString(Texts.design(name));
            List<Lexeme> tokens = Tokenizer.tokens(text, false);
            for (int round = 0; round < Integer.getInteger("sonde.mutants", 40); round++) {
                Lexeme victim = tokens.get(random.nextInt(tokens.size()));
                List<Lexeme> donors = round % 4 == 0
                        ? tokens
                        : tokens.stream()
                                .filter(token -> token.kind() == victim.kind())
                                .toList();
                Lexeme donor = donors.get(random.nextInt(donors.size()));
                String replacement = round % 9 == 0 ? "" : text.substring(donor.start(), donor.end());
                String mutant = text.substring(0, victim.start()) + replacement + text.substring(victim.end());
                try {
                    elaborateOrRefuse(mutant);
                } catch (RuntimeException crash) {
                    crashes.putIfAbsent(
                            crash.getClass().getSimpleName()
                                    + Stream.of(crash.getStackTrace())
                                            .filter(frame ->
                                                    frame.getClassName().contains("sonde"))
                                            .limit(2)
                                            .toList(),
                            new SourceFile(Path.of(name), mutant)
                                    .range(victim.start(), victim.start())
                                    .lineText());
                }
            }
        }
        assertEquals("", crashes.entrySet().stream().map(Object::toString).collect(Collectors.joining("\n")));
    }

    private static void elaborateOrRefuse(String text) {
        try {
            new Simulator(Texts.read(text, new Diagnostics()));
        } catch (BadInputException refused) {
            assertNotNull(refused.diagnostic().message());
        }
    }
}
