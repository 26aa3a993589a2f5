package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.files.AtomicFiles;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Writes a netlist as .bench, which has no initial values. Characters that the format cannot hold in a name become
 * underscores. An output gets a buffer when it is named otherwise than its net.
 */
public final class BenchWriter {
    private final Netlist netlist;
    private final Set<String> taken = new HashSet<>();
    private final String[] names;

    private BenchWriter(Netlist netlist) {
        this.netlist = netlist;
        names = new String[netlist.gateCount()];
        for (int gate = 0; gate < names.length; gate++) {
            if (legal(netlist.name(gate)).equals(netlist.name(gate))) {
                names[gate] = claim(netlist.name(gate));
            }
        }
        Arrays.setAll(names, gate -> names[gate] != null ? names[gate] : claim(netlist.name(gate)));
    }

    public static void write(Path path, Netlist netlist) {
        AtomicFiles.write(path, text(netlist));
    }

    public static String text(Netlist netlist) {
        return new BenchWriter(netlist).text();
    }

    private String text() {
        StringBuilder text = new StringBuilder("# " + legal(netlist.name()) + "\n");
        for (int input = 0; input < netlist.inputCount(); input++) {
            text.append("INPUT(").append(names[input]).append(")\n");
        }
        StringBuilder buffers = new StringBuilder();
        BitSet declared = new BitSet();
        for (int output = 0; output < netlist.outputCount(); output++) {
            int gate = netlist.output(output);
            String name = names[gate];
            if (netlist.sinkName(output).equals(netlist.name(gate)) && !declared.get(gate)) {
                declared.set(gate);
            } else {
                name = claim(netlist.sinkName(output) + (netlist.isStateSink(output) ? "_next" : ""));
                buffers.append(name).append(" = BUFF(").append(names[gate]).append(")\n");
            }
            text.append("OUTPUT(").append(name).append(")\n");
        }
        text.append('\n');
        for (int gate = netlist.inputCount(); gate < names.length; gate++) {
            text.append(names[gate]).append(" = ").append(function(gate)).append('\n');
        }
        return text.append(buffers).toString();
    }

    private String function(int gate) {
        GateType type = netlist.type(gate);
        return switch (type) {
            case CONST0 -> "gnd";
            case CONST1 -> "vdd";
            case DFF -> "DFF(" + names[netlist.nextState(gate - netlist.inputCount())] + ")";
            default ->
                IntStream.range(0, netlist.faninCount(gate))
                        .mapToObj(i -> names[netlist.fanin(gate, i)])
                        .collect(Collectors.joining(", ", (type == GateType.BUF ? "BUFF" : type.name()) + "(", ")"));
        };
    }

    private String claim(String wanted) {
        String name = legal(wanted);
        for (int suffix = 2; !taken.add(name); suffix++) {
            name = legal(wanted) + "_" + suffix;
        }
        return name;
    }

    private static String legal(String name) {
        char[] characters = name.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = BenchReader.inName(characters[i]) ? characters[i] : '_';
        }
        return name.isEmpty() ? "_" : new String(characters);
    }
}
