package org.sonde.analysis.assertions;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;

/** Writes properties as SystemVerilog assertions in a bind file, or as plain Verilog checkers. */
public final class CheckerText {
    private static final String HEADING =
            "// Candidate properties from Sonde. Review each one: none of them is proved.";

    private final Design design;
    private final History history;
    private final List<Property> properties;
    private final Set<String> taken = new HashSet<>();

    /** The names inside the checker. */
    private final Map<Signal, String> ports = new LinkedHashMap<>();

    /** The processes for VHDL signals by the names of their properties, each after the name of its entity. */
    private final Map<String, Map.Entry<String, String>> processes;

    CheckerText(
            Design design,
            History history,
            List<Property> properties,
            Map<String, Map.Entry<String, String>> processes) {
        this.processes = processes;
        this.design = design;
        this.history = history;
        this.properties = properties;
        properties.forEach(property -> taken.add(property.name()));
        // The prefix keeps a name of an older Verilog from being a keyword here.
        properties.forEach(property -> property.signals(history)
                .forEach(signal -> ports.computeIfAbsent(
                        signal,
                        key -> HdlNames.unique(
                                signal.scope().parent() == null ? "top_" + signal.name() : signal.path(), taken))));
    }

    static String comment(String text) {
        return "// " + text.replaceAll("[^ -~]", "?") + "\n";
    }

    static String assertion(Property property, ExprText text) {
        Claim claim = property.claim();
        String disable = property.resets().isEmpty() ? "" : " disable iff (" + text.of(property.disabled()) + ")";
        String condition = claim.next()
                ? text.of(claim.condition()) + " |=> "
                : claim.condition() instanceof Expr.Const ? "" : text.of(claim.condition()) + " |-> ";
        boolean certain = claim.kind() == Claim.Kind.KNOWN
                || claim.consequence() instanceof Expr.Binary test && test.operator() == Operator.IDENTICAL;
        return "assert property (" + event(property, text) + disable + "\n    " + condition
                + (certain ? text.of(claim.consequence()) : text.enclosed(claim.consequence()) + " !== 1'b0") + ")";
    }

    private static String event(Property property, ExprText text) {
        return "@(" + (property.clock().edge() == Trigger.Edge.RISING ? "posedge " : "negedge ")
                + text.of(property.clock().expression()) + ")";
    }

    /** On one line, with the design's own names as its top module sees them. */
    public String assertion(Property property) {
        if (processes.containsKey(property.name())) {
            return processes
                    .get(property.name())
                    .getValue()
                    .replaceAll("(?m)^--.*\\n", "")
                    .replaceAll("\\s*\\n\\s*", " ");
        }
        return assertion(property, new ExprText(signal -> HdlNames.within(design.top(), signal), history))
                        .replace("\n    ", " ")
                + ";";
    }

    public String bindFile() {
        String module = HdlNames.escaped(design.name() + "_assertions");
        ExprText text = new ExprText(ports::get, history);
        boolean ascending = ports.keySet().stream()
                .anyMatch(signal -> signal.width() > 1
                        && signal.shape().packed().get(0).left()
                                < signal.shape().packed().get(0).right());
        StringBuilder file = heading("Compile this file with the design.")
                .append(ascending ? "/* verilator lint_off LITENDIAN */\n" : "")
                .append("module ")
                .append(module)
                .append(" (\n")
                .append(list((signal, name) -> "input wire " + range(signal) + name))
                .append(");\n");
        properties.forEach(property ->
                file.append(switchable(property, property.name() + ": " + assertion(property, text) + ";\n")));
        return file.append("endmodule\n")
                .append(ascending ? "/* verilator lint_on LITENDIAN */\n" : "")
                .append("\nbind ")
                .append(HdlNames.escaped(design.name()))
                .append(' ')
                .append(module)
                .append(" sonde_assertions (\n")
                .append(list((signal, name) -> "." + name + "(" + HdlNames.within(design.top(), signal) + ")"))
                .append(");\n")
                .toString();
    }

    /** @param instance the design's path in the test bench */
    public String plainFile(String instance) {
        if (isVhdl()) {
            return processes();
        }
        StringBuilder file = heading("Compile this file with the test bench, as a second top module.")
                .append("`ifndef SONDE_DUT\n`define SONDE_DUT ")
                .append(instance.matches("[\\w$.\\[\\]]+") ? instance : "tb.dut")
                .append("\n`endif\n\nmodule ")
                .append(HdlNames.escaped(design.name() + "_checkers"))
                .append(";\n");
        ports.forEach((signal, name) -> file.append(
                "    wire " + range(signal) + name + " = `SONDE_DUT." + HdlNames.within(design.top(), signal) + ";\n"));
        properties.forEach(property -> file.append(switchable(property, checker(property))));
        return file.append("endmodule\n").toString();
    }

    /** Whether the design's top is VHDL, into which nothing can be bound. */
    public boolean isVhdl() {
        return design.signals().stream().anyMatch(signal -> signal.scope().parent() == null && signal.typing() != null);
    }

    private String processes() {
        Map<String, String> byEntity = processes.values().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.joining("\n\n"))));
        StringBuilder file = new StringBuilder(
                HEADING.replace("//", "--") + "\n-- Copy each process to the end of its architecture.\n");
        byEntity.forEach(
                (entity, text) -> file.append("\n-- For the architecture of " + entity + ":\n\n" + text + "\n"));
        return file.toString();
    }

    private String checker(Property property) {
        Claim claim = property.claim();
        Map<Signal, String> names = new HashMap<>(ports);
        Set<String> used = new HashSet<>(taken);
        Map<Signal, Expr> registers = history.registers(claim.consequence());
        StringBuilder declarations = new StringBuilder();
        registers.keySet().forEach(register -> {
            names.put(register, HdlNames.unique(property.name() + "_was", used));
            declarations.append("reg " + range(register) + names.get(register) + ";\n");
        });
        ExprText text = new ExprText(names::get);
        StringBuilder body = new StringBuilder();
        registers.forEach((register, value) -> body.append(names.get(register) + " <= " + text.of(value) + ";\n"));
        Expr on = Conditions.not(property.disabled());
        String fails = text.of(Conditions.all(
                List.of(on, claim.next() ? Exprs.TRUE : claim.condition(), Conditions.not(claim.consequence()))));
        if (claim.next()) {
            String due = HdlNames.unique(property.name() + "_due", used);
            declarations.append("reg " + due + " = 1'b0;\n");
            body.append(due + " <= " + text.of(Conditions.all(List.of(on, claim.condition()))) + ";\n");
            fails = due + " && (" + fails + ")";
        }
        String subject = property.subject()
                .path()
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("%", "%%");
        body.append("if (" + fails + ")\n    $display(\"sonde: " + property.name() + " failed on " + subject
                + " at %0t\", $realtime);\n");
        return declarations + "always " + event(property, text) + " begin\n"
                + body.toString().indent(4) + "end\n";
    }

    private static StringBuilder heading(String use) {
        return new StringBuilder(
                HEADING + "\n" + comment(use) + comment("Define NO_ and a property's name to switch it off.") + "\n");
    }

    private static String switchable(Property property, String code) {
        return "\n`ifndef NO_" + property.name() + "\n"
                + (comment(property.subject().path() + " " + property.claim().description() + ".") + code).indent(4)
                + "`endif\n";
    }

    private String list(BiFunction<Signal, String, String> entry) {
        return ports.entrySet().stream()
                .map(port -> "    " + entry.apply(port.getKey(), port.getValue()))
                .collect(Collectors.joining(",\n", "", "\n"));
    }

    private static String range(Signal signal) {
        return signal.width() == 1 ? "" : signal.shape().packed().get(0) + " ";
    }
}
