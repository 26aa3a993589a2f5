package org.sonde.workspace.benches;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.text.Sources;
import org.sonde.vhdl.VhdlReader;

/** Other orders of the files, in which a file sees other macros than it does now. Only a trial tells if one is better. */
public final class MacroOrder {
    /** All the files, in which the first is now read before the second. */
    public record Proposal(List<Path> files, Path first, Path second, String macro) {}

    /** One file is wanted before another, because of a macro. */
    private record Wish(Path first, Path second, String macro) {}

    private final List<Path> files;
    private final Map<Path, Set<String>> defined = new LinkedHashMap<>();
    private final Map<Path, Set<String>> used = new LinkedHashMap<>();

    private MacroOrder(List<Path> files, SourceGraph graph, Set<String> predefined) {
        this.files = files;
        for (Path file : files) {
            Set<Outline> text = SourceGraph.reach(
                    List.of(graph.outline(file)), one -> graph.includes(one).values());
            defined.put(file, macros(text, one -> one.definedMacros));
            used.put(file, macros(text, one -> one.usedMacros));
            used.get(file).removeAll(defined.get(file));
            used.get(file).removeAll(predefined);
        }
    }

    /** Each proposal holds the Verilog files that are no libraries, and then the others. */
    public static List<Proposal> proposals(Sources sources) {
        Map<Boolean, List<Path>> kinds = sources.files().stream()
                .collect(Collectors.partitioningBy(
                        file -> !VhdlReader.isVhdl(file) && !sources.libraries().containsKey(file)));
        List<Path> verilog = kinds.get(true);
        if (verilog.size() < 2) {
            return List.of();
        }
        SourceGraph graph = new SourceGraph(new SearchScope(
                verilog,
                List.of(),
                List.of(),
                List.of(),
                false,
                sources.includeFolders(),
                sources.defines(),
                new FolderFiles(List.of(), folder -> List.of()),
                file -> file.toAbsolutePath().normalize()));
        List<Proposal> proposals =
                new MacroOrder(verilog, graph, sources.defines().keySet()).proposals();
        proposals.forEach(proposal -> proposal.files.addAll(kinds.get(false)));
        return proposals;
    }

    private static Set<String> macros(Set<Outline> text, Function<Outline, Set<String>> kind) {
        return text.stream()
                .flatMap(one -> kind.apply(one).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** First with every macro defined before its use; then with the files first that refuse a macro by {@code `error}. */
    private List<Proposal> proposals() {
        Map<String, Path> definers = new LinkedHashMap<>();
        defined.forEach((file, macros) -> macros.forEach(macro -> definers.putIfAbsent(macro, file)));
        List<Wish> tooLate = new ArrayList<>();
        List<Wish> inTime = new ArrayList<>();
        List<Wish> refused = new ArrayList<>();
        Set<Path> earlier = new HashSet<>();
        for (Path file : files) {
            for (String macro : used.get(file)) {
                Path definer = definers.get(macro);
                if (definer != null) {
                    (earlier.contains(definer) ? inTime : tooLate).add(new Wish(definer, file, macro));
                }
                if (earlier.contains(definer) && used.get(file).contains("error")) {
                    refused.add(new Wish(file, definer, macro));
                }
            }
            earlier.add(file);
        }
        List<Proposal> proposals = new ArrayList<>();
        propose(tooLate, inTime).ifPresent(proposals::add);
        propose(refused, List.of()).ifPresent(proposals::add);
        return proposals;
    }

    private Optional<Proposal> propose(List<Wish> changes, List<Wish> kept) {
        Map<Path, List<Path>> before = new LinkedHashMap<>();
        for (List<Wish> wishes : List.of(kept, changes)) {
            wishes.forEach(wish -> before.computeIfAbsent(wish.second, key -> new ArrayList<>())
                    .add(wish.first));
        }
        List<Path> order = new ArrayList<>();
        Set<Path> begun = new HashSet<>();
        files.forEach(file -> place(file, before, begun, order));
        return changes.stream()
                .filter(wish -> order.indexOf(wish.first) < order.indexOf(wish.second))
                .findFirst()
                .map(wish -> new Proposal(order, wish.first, wish.second, wish.macro));
    }

    private static void place(Path file, Map<Path, List<Path>> before, Set<Path> begun, List<Path> order) {
        if (begun.add(file)) {
            before.getOrDefault(file, List.of()).forEach(other -> place(other, before, begun, order));
            order.add(file);
        }
    }
}
