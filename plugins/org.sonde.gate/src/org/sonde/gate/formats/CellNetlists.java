package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.lower.Lowered;
import org.sonde.gate.netlist.Netlist;
import org.sonde.rtl.design.Design;

/**
 * Reads structural Verilog. Each gate primitive becomes one gate; a cell becomes the gates of its Verilog model, or of
 * its Liberty functions. Only the modules and cells in use are parsed.
 */
public final class CellNetlists {
    private static final Set<String> OPENERS = Set.of("module", "macromodule", "primitive");

    private record Unit(VerilogText source, int start, int end, boolean isPrimitive, Set<String> mentions) {}

    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final Map<String, LibertyGroup> liberty = new HashMap<>();
    private final Map<String, Cell> cells = new HashMap<>();
    private final Function<SourceFile, Design> elaborator;
    private final Diagnostics diagnostics;
    private final Progress progress;

    /** @param elaborator reads a file with a single behavioural module */
    public CellNetlists(Function<SourceFile, Design> elaborator, Diagnostics diagnostics, Progress progress) {
        this.elaborator = elaborator;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    public static boolean isLiberty(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(lib|liberty)");
    }

    public void addLiberty(SourceFile file) {
        List<LibertyGroup> found = LibertyGroup.read(file).groups("library").stream()
                .flatMap(library -> library.groups("cell").stream())
                .toList();
        if (found.isEmpty()) {
            throw Problem.BAD_LIBRARY
                    .in(file.path(), 0, "there is no library group with cells in this file")
                    .refusal();
        }
        found.forEach(cell -> cell.names().forEach(name -> liberty.putIfAbsent(name, cell)));
    }

    public void addVerilog(VerilogText source) {
        VerilogScanner in = new VerilogScanner(source, 0);
        while (!in.atEnd()) {
            if (!in.isOneOf(OPENERS)) {
                throw in.unexpected();
            }
            int start = in.offset();
            boolean isPrimitive = in.next().equals("primitive");
            SourceRange place = in.place();
            String name = in.name();
            progress.working("Reading " + name);
            // An instance starts with its type, after the end of the item before it.
            Set<String> mentions = new HashSet<>();
            for (String last = ""; !in.is(isPrimitive ? "endprimitive" : "endmodule"); last = in.next()) {
                if (in.atEnd()) {
                    throw in.unexpected();
                } else if (in.isName() && !last.equals("(") && !last.equals(",") && !last.equals(".")) {
                    mentions.add(in.token());
                }
            }
            Unit unit = new Unit(source, start, in.offset() + in.next().length(), isPrimitive, mentions);
            Unit earlier = units.get(name);
            if (earlier != null && !earlier.source.isLibrary() && !source.isLibrary()) {
                throw new NotStructuralException(place, "'" + name + "' is defined twice");
            } else if (earlier == null || !source.isLibrary()) {
                units.put(name, unit);
            }
            while (in.accept(";")) {
                progress.working("Reading " + name);
            }
        }
    }

    /**
     * Call it on a {@link DeepStack}.
     *
     * @param top null to infer it
     * @throws NotStructuralException if this is RTL
     */
    public Netlist read(String top) {
        String name = top == null ? inferTop() : top;
        if (!units.containsKey(name)) {
            throw new NotStructuralException(null, "there is no module '" + name + "'");
        }
        Netlist netlist = new Flattener(this::find, diagnostics, progress).flatten(parse(units.get(name)));
        Unit unit = units.get(name);
        return NetlistFiles.withOutputs(
                netlist, unit.source.places().apply(unit.start).file().path());
    }

    /** A file with many unused modules is a library, even if it was not named as one. */
    private String inferTop() {
        Set<String> used = new HashSet<>();
        units.forEach((name, unit) ->
                unit.mentions.stream().filter(other -> !other.equals(name)).forEach(used::add));
        Map<VerilogText, List<String>> unused = new IdentityHashMap<>();
        units.forEach((name, unit) -> {
            if (!unit.isPrimitive && !unit.source.isLibrary() && !used.contains(name)) {
                unused.computeIfAbsent(unit.source, key -> new ArrayList<>()).add(name);
            }
        });
        List<String> tops = unused.values().stream()
                .filter(names -> names.size() <= 2)
                .flatMap(List::stream)
                .toList();
        if (tops.size() != 1) {
            throw new NotStructuralException(null, "the top module is not evident; name it with --top");
        }
        return tops.get(0);
    }

    private Cell parse(Unit unit) {
        return new CellParser(
                        new VerilogScanner(unit.source, unit.start),
                        name -> units.containsKey(name) && units.get(name).isPrimitive)
                .parse();
    }

    /** Null if nothing defines it. Liberty comes first, as a netlist may carry empty shells of its cells. */
    private Cell find(String name) {
        return cells.computeIfAbsent(
                name,
                key -> liberty.containsKey(name)
                        ? LibertyCell.of(name, liberty.get(name))
                        : units.containsKey(name) ? model(name, units.get(name)) : null);
    }

    private Cell model(String name, Unit unit) {
        try {
            return parse(unit);
        } catch (NotStructuralException behaviour) {
            if (unit.isPrimitive
                    || unit.mentions.stream().anyMatch(other -> !other.equals(name) && units.containsKey(other))) {
                throw behaviour;
            }
            SourceRange place = unit.source.places().apply(unit.start);
            try {
                Design design = elaborator.apply(new SourceFile(
                        place.file().path(),
                        "\n".repeat(place.line() - 1) + unit.source.text().substring(unit.start, unit.end)));
                Cell cell = Cell.of(design, Lowered.of(design, new Diagnostics(), progress))
                        .orElseThrow(() -> behaviour);
                cell.header.clear();
                cell.header.addAll(portOrder(unit, cell.ports.keySet()));
                return cell;
            } catch (BadInputException noCell) {
                // The design as a whole may still be RTL, and is judged as that.
                throw behaviour;
            }
        }
    }

    /** Ports are first named in the header, whichever way they are declared. */
    private static Set<String> portOrder(Unit unit, Set<String> ports) {
        Set<String> order = new LinkedHashSet<>();
        VerilogScanner in = new VerilogScanner(unit.source, unit.start);
        for (in.skipPast("("); !in.atEnd() && order.size() < ports.size(); in.next()) {
            if (ports.contains(in.token())) {
                order.add(in.token());
            }
        }
        return order;
    }
}
