package org.sonde.gate.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.gate.netlist.Netlist;

/**
 * What a netlist's nets and ports are called in the Verilog that Sonde writes. A name is kept where it can be, escaped if need
 * be, and gets a suffix when it is taken. Ports such as {@code a[0]} to {@code a[7]} become one vector.
 */
public final class VerilogNames {
    private static final Pattern SIMPLE = Pattern.compile("[A-Za-z_][A-Za-z0-9_$]*");
    private static final Pattern BIT = Pattern.compile("(.+)\\[(0|[1-9][0-9]{0,8})\\]");
    /** What an escaped identifier cannot hold, or a preprocessor would take for its own. Icarus reads a port {@code *a} as a wildcard. */
    private static final Pattern UNSAFE = Pattern.compile("[^!-~]|[`\"]|(?<=/)[/*]|(?<=\\*)/|^\\*");

    private static final Set<String> KEYWORDS =
            Set.of(("accept_on alias always always_comb always_ff always_latch and assert assign "
                            + "assume automatic before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle "
                            + "checker class clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign "
                            + "default defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig "
                            + "endfunction endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty "
                            + "endsequence endspecify endtable endtask enum event eventually expect export extends extern final first_match for "
                            + "force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins "
                            + "illegal_bins implements implies import incdir include initial inout input inside instance int integer "
                            + "interconnect interface intersect join join_any join_none large let liblist library local localparam logic longint "
                            + "macromodule matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 "
                            + "notif1 null or output package packed parameter pmos posedge primitive priority program property protected pull0 "
                            + "pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real "
                            + "realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always "
                            + "s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small soft "
                            + "solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on "
                            + "sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 "
                            + "triand trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored "
                            + "virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor")
                    .split(" "));

    /**
     * @param range such as {@code [7:0] }, or empty
     * @param bits the numbers of its inputs or outputs, from the highest bit down
     */
    public record Port(String name, boolean isInput, String range, List<Integer> bits) {}

    private final Netlist netlist;
    private final Set<String> taken = new HashSet<>();
    private final List<Port> ports = new ArrayList<>();
    private final String[] nets;
    private final String[] outputs;
    private final BitSet inPorts = new BitSet();
    private final String[] flipFlops;
    private final String clock;

    public VerilogNames(Netlist netlist) {
        this.netlist = netlist;
        nets = new String[netlist.gateCount()];
        outputs = new String[netlist.outputCount()];
        addPorts(true, netlist.inputCount(), netlist::name, nets);
        addPorts(false, netlist.outputCount(), netlist::sinkName, outputs);
        inPorts.set(0, netlist.inputCount());
        for (int output = 0; output < outputs.length; output++) {
            int gate = netlist.output(output);
            if (nets[gate] == null && netlist.name(gate).equals(netlist.sinkName(output))) {
                nets[gate] = outputs[output];
                inPorts.set(gate);
            }
        }
        Arrays.setAll(nets, gate -> nets[gate] != null ? nets[gate] : claim(netlist.name(gate)));
        clock = claim("clock");
        flipFlops = new String[netlist.flipFlopCount()];
        Arrays.setAll(flipFlops, k -> claim(netlist.name(netlist.inputCount() + k) + "_ff"));
    }

    private void addPorts(boolean isInput, int count, IntFunction<String> nameOf, String[] references) {
        Map<String, TreeMap<Integer, Integer>> vectors = new HashMap<>();
        String[] bases = new String[count];
        for (int i = 0; i < count; i++) {
            Matcher bit = BIT.matcher(nameOf.apply(i));
            if (bit.matches()
                    && vectors.computeIfAbsent(bit.group(1), base -> new TreeMap<>())
                                    .putIfAbsent(Integer.valueOf(bit.group(2)), i)
                            == null) {
                bases[i] = bit.group(1);
            }
        }
        vectors.values().removeIf(bits -> bits.lastKey() - bits.firstKey() >= bits.size());
        for (int i = 0; i < count; i++) {
            TreeMap<Integer, Integer> bits = vectors.get(bases[i]);
            if (bits == null) {
                references[i] = claim(nameOf.apply(i));
                ports.add(new Port(references[i], isInput, "", List.of(i)));
            } else if (references[i] == null) {
                String name = claim(bases[i]);
                bits.forEach((bit, index) -> references[index] = name + "[" + bit + "]");
                ports.add(new Port(
                        name,
                        isInput,
                        "[" + bits.lastKey() + ":" + bits.firstKey() + "] ",
                        List.copyOf(bits.descendingMap().values())));
            }
        }
    }

    private String claim(String wanted) {
        String safe = safe(wanted);
        String free = safe;
        for (int suffix = 1; !taken.add(free); suffix++) {
            free = safe + "_" + suffix;
        }
        return identifier(free);
    }

    private static String safe(String name) {
        return name.isEmpty() ? "_" : UNSAFE.matcher(name).replaceAll("_");
    }

    /** Any text as an identifier. An escaped one ends in its space. */
    public static String identifier(String name) {
        return SIMPLE.matcher(name).matches() && !KEYWORDS.contains(name) ? name : "\\" + safe(name) + " ";
    }

    /** The netlist's module, or with a suffix, one that belongs to it. */
    public String module(String suffix) {
        return identifier(netlist.name() + suffix);
    }

    /** The inputs and then the outputs, without the clock. */
    public List<Port> ports() {
        return Collections.unmodifiableList(ports);
    }

    /** The port that a netlist with flip-flops gains. */
    public String clock() {
        return clock;
    }

    public String net(int gate) {
        return nets[gate];
    }

    /** Whether a gate's net is a port, and so needs no wire. */
    public boolean isPort(int gate) {
        return inPorts.get(gate);
    }

    public String output(int index) {
        return outputs[index];
    }

    /** The instance of flip-flop {@code k}, whose state is its {@code Q}. */
    public String flipFlop(int k) {
        return flipFlops[k];
    }
}
