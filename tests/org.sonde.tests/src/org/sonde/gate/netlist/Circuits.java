package org.sonde.gate.netlist;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.gate.pattern.PatternSet;

/** Netlists for tests: the textbook examples, seeded random ones, and the public benchmarks where they are present. */
public final class Circuits {
    public static final Netlist K1 = of("a b", "g", "e=AND(a,b) f=NOT(b) g=OR(e,f)");
    public static final Netlist K2 = of("A B F", "J", "G=AND(A,B) E=NOT(B) H=AND(E,F) J=OR(G,H)");
    public static final Netlist K3 = rippleAdder();
    public static final Netlist K4 = of(
            "1 2 3 4 5",
            "12",
            "6=NAND(1,2) 7=NAND(2,3) 8=NAND(4,7) 9=NAND(5,7) 10=NAND(6,8) 11=NAND(8,9) 12=NAND(10,11)");
    public static final Netlist K5 = of(
            "a b c d e f",
            "n",
            "d'=NOT(d) e'=NOT(e) f'=NOT(f) g=NAND(a,b,c) h=NAND(a,d') i=NAND(d,g) j=NAND(b,e') k=NAND(e,g) "
                    + "l=NAND(c,f') m=NAND(f,g) n=NAND(h,i,j,k,l,m)");
    public static final Netlist K6 =
            of("R", "5", "1=NOT(R) 2=NOT(8) 3=AND(1,2) 4=NOR(R,7,3) 5=AND(7,3) 6=OR(4,5) 7=DFF(6) 8=DFF(3)");

    private Circuits() {}

    /** Three lists, each separated by spaces; a gate is written {@code z=AND(a,b)}. */
    public static Netlist of(String inputs, String outputs, String gates) {
        NetlistBuilder builder = new NetlistBuilder("test");
        for (String input : inputs.split(" ")) {
            builder.input(builder.net(input));
        }
        for (String gate : gates.trim().split(" ")) {
            String[] words = gate.split("[=(,)]");
            Net[] from = Arrays.stream(words).skip(2).map(builder::net).toArray(Net[]::new);
            if (words[1].equals("DFF")) {
                builder.flipFlop(builder.net(words[0]), from[0], Ternary.X);
            } else {
                builder.gate(builder.net(words[0]), GateType.valueOf(words[1]), from);
            }
        }
        for (String output : outputs.split(" ")) {
            builder.output(output, builder.net(output));
        }
        return builder.build(new Diagnostics());
    }

    private static Netlist rippleAdder() {
        String stage = "g#=AND(A#,B#) o#=OR(A#,B#) n#=NOT(g#) p#=AND(o#,n#) h#=AND(p#,C#) r#=OR(p#,C#) m#=NOT(h#) "
                + "S#=AND(r#,m#) C+=OR(g#,h#) ";
        String gates = IntStream.range(0, 4)
                .mapToObj(i -> stage.replace("#", "" + i).replace("+", "" + (i + 1)))
                .collect(Collectors.joining());
        return of("C0 A0 B0 A1 B1 A2 B2 A3 B3", "S0 S1 S2 S3 C4", gates);
    }

    /** With every kind of gate, constants, repeated pins, unused gates, and outputs that feed gates. */
    public static Netlist random(long seed, int inputs, int flipFlops, int gates) {
        Random random = new Random(seed);
        NetlistBuilder builder = new NetlistBuilder("random" + seed);
        List<Net> nets = new ArrayList<>();
        for (int i = 0; i < inputs + flipFlops; i++) {
            nets.add(i < inputs ? builder.input(builder.net("i" + i)) : builder.net("q" + i));
        }
        String[] types = "AND NAND OR NOR AND NAND OR NOR NOT NOT BUF XOR XNOR".split(" ");
        for (int i = 0; i < gates; i++) {
            GateType type = GateType.valueOf(types[random.nextInt(types.length)]);
            Net[] from = new Net
                    [type == GateType.NOT || type == GateType.BUF ? 1 : 2 + random.nextInt(8) / 6 * random.nextInt(4)];
            Arrays.setAll(from, pin -> pick(nets, random));
            Net net = builder.net("g" + i);
            nets.add(
                    random.nextInt(50) == 0
                            ? builder.constant(net, random.nextBoolean())
                            : builder.gate(net, type, from));
        }
        for (int k = 0; k < flipFlops; k++) {
            builder.flipFlop(nets.get(inputs + k), pick(nets, random), Math.min(random.nextInt(6), Ternary.X));
        }
        for (int k = 0; k <= gates / 10; k++) {
            builder.output("o" + k, k == 0 ? nets.get(nets.size() - 1) : pick(nets, random));
        }
        return builder.build(new Diagnostics());
    }

    private static Net pick(List<Net> nets, Random random) {
        return nets.get(
                nets.size() - 1 - random.nextInt(random.nextBoolean() ? nets.size() : Math.min(nets.size(), 6)));
    }

    /** A file under shared/circuits. The test is skipped when it is absent. */
    public static Path shared(String name) {
        Path path = Path.of(System.getProperty("sonde.root"), "..", "shared", "circuits", name)
                .normalize();
        Assumptions.assumeTrue(Files.exists(path), "the benchmark circuits are absent");
        return path;
    }

    /** An ISCAS or ITC'99 circuit, such as c432. */
    public static Netlist benchmark(String name) {
        String folder = name.startsWith("c") ? "iscas85/" : name.startsWith("s") ? "iscas89/" : "itc99/";
        return NetlistFiles.read(shared(folder + name + ".bench"), new Diagnostics());
    }

    /** The stuck-at fault with a name such as {@code b->e/1}. */
    public static int fault(Netlist netlist, String name) {
        return Arrays.stream(StuckAt.all(netlist))
                .filter(fault -> StuckAt.name(netlist, fault).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no fault " + name));
    }

    /** All patterns, counting up with the first input as the highest bit. */
    public static PatternSet exhaustive(int width) {
        return PatternSet.of(IntStream.range(0, 1 << width)
                .mapToObj(i -> Integer.toBinaryString(i | 1 << width).substring(1))
                .toArray(String[]::new));
    }
}
