package org.sonde.diagnosis.whatif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.Verdict;

/** One thread's editor and simulator, on which edits are tried in turn. */
final class Laboratory {
    /** What lowering and compiling one node of the design costs, in simulated statements. */
    private static final int COST_OF_A_NODE = 60;

    private static final int COST_OF_AN_EDIT = 5_000;
    private static final int SAMPLES_OF_A_CLOCK = 2;

    final Editor editor;
    private final Judge judge;
    private final Player player;
    private final Simulator simulator;
    private final Map<Process, Integer> simulated = new IdentityHashMap<>();
    private final long costOfWhole;
    /** Of lowering again every process with a statement on a line. */
    private final Map<String, Long> costsByLine = new HashMap<>();

    private final Map<Verdict, EditableSources> sources;
    private final Map<EditableSources, Editor> editors = new HashMap<>();

    Laboratory(Map<Verdict, EditableSources> sources, Judge judge) {
        this.sources = sources;
        editor = editorOf(judge.verdict);
        this.judge = judge;
        player = judge.playerOf(editor.design()).orElseThrow();
        simulator = player.simulator();
        simulator.design().processes().forEach(process -> simulated.put(process, simulated.size()));
        costOfWhole = 2 * cost(editor.design().processes());
        for (Process process : editor.design().processes()) {
            long cost = cost(List.of(process));
            Set<String> lines = new HashSet<>();
            process.body().forEach(statement -> lines.add(String.valueOf(statement.range())));
            lines.forEach(line -> costsByLine.merge(line, cost, Long::sum));
        }
    }

    /** Each bench makes another design of the same sources. */
    Editor editorOf(Verdict run) {
        return editors.computeIfAbsent(sources.get(run), EditableSources::editor);
    }

    /** About what an attempt will cost. */
    long estimate(Edit edit, int start) {
        boolean whole = !edit.local() || edit.kind() == Edit.Kind.EVENT;
        return (whole ? costOfWhole : costsByLine.getOrDefault(edit.range().toString(), costOfWhole / 10))
                + judge.costFrom(edit.kind() == Edit.Kind.EVENT ? 0 : start) / 2;
    }

    private static long cost(Collection<Process> processes) {
        long[] nodes = {10L * processes.size()};
        processes.forEach(process -> process.body()
                .forEach(statement -> statement.expressions().forEach(expr -> expr.forEach(node -> nodes[0]++))));
        return COST_OF_AN_EDIT + COST_OF_A_NODE * nodes[0];
    }

    /** @param starts the positions to play from, latest first; an edit goes on to the next only while it helps */
    Outcome attempt(Edit edit, List<Player.Position> starts) {
        if (edit.kind() == Edit.Kind.EVENT) {
            return editor.elaborate(edit)
                    .map(judge::judgeWhole)
                    .orElse(Outcome.nothing(0))
                    .plus(costOfWhole);
        }
        Optional<Map<Integer, Process>> changed = edit.local() ? editor.lower(edit) : Optional.empty();
        if (changed.isEmpty()
                || !changed.get().entrySet().stream()
                        .allMatch(change -> canReplace(change.getKey(), change.getValue()))) {
            // An edit of two concurrent statements lies in nothing that can be parsed alone.
            return (edit.kind() == Edit.Kind.SWAP ? editor.reread(edit) : editor.elaborate(edit))
                    .flatMap(judge::playerOf)
                    .map(other -> playWhole(other, starts))
                    .orElse(Outcome.nothing(0))
                    .plus(costOfWhole);
        }
        List<Process> originals = editor.design().processes();
        Map<Integer, Process> edited = changed.get();
        if (edited.entrySet().stream()
                .anyMatch(change -> opaqueBlocks(change.getValue()) > opaqueBlocks(originals.get(change.getKey())))) {
            return Outcome.nothing(cost(edited.values()));
        }
        int[] places = edited.keySet().stream()
                .mapToInt(index -> simulated.get(originals.get(index)))
                .toArray();
        edited.forEach((index, process) -> simulator.replace(simulated.get(originals.get(index)), process));
        try {
            return play(player, places, starts).plus(cost(edited.values()));
        } finally {
            edited.keySet()
                    .forEach(index -> simulator.replace(simulated.get(originals.get(index)), originals.get(index)));
        }
    }

    /** Inverts a statement for the clock in which it mattered. The cost is 0 where there is nothing to invert. */
    Outcome force(Lead lead, Player.Position start) {
        int process = lead.moment().process();
        Process original = simulator.design().processes().get(process);
        Process inverted =
                Forcing.inverted(original, lead.place(), lead.moment().bits()).orElse(null);
        if (inverted == null) {
            return Outcome.nothing(0);
        }
        int first = judge.verdict.sampleAt(lead.time());
        player.seek(start);
        try {
            return judge.judge(player, sample -> {
                        if (sample == first || sample == first + SAMPLES_OF_A_CLOCK) {
                            simulator.replace(process, sample == first ? inverted : original);
                            simulator.refresh(process);
                        }
                    })
                    .plus(cost(List.of(original)));
        } finally {
            if (player.nextSample() >= first && player.nextSample() <= first + SAMPLES_OF_A_CLOCK) {
                simulator.replace(process, original);
            }
        }
    }

    /** A driver that writes other bits changes which nets float or have two drivers. */
    private boolean canReplace(int index, Process edited) {
        Process original = editor.design().processes().get(index);
        return opaqueBlocks(edited) > opaqueBlocks(original)
                || simulated.containsKey(original)
                        && simulator.canReplace(original, edited)
                        && (!original.isDriver() || driven(original).equals(driven(edited)));
    }

    private static List<List<Object>> driven(Process driver) {
        List<List<Object>> bits = new ArrayList<>();
        driver.body()
                .forEach(statement -> statement.targets().stream()
                        .filter(target -> target.signal().isNet())
                        .forEach(target -> bits.add(
                                target.isStatic()
                                        ? List.of(
                                                target.signal(),
                                                target.staticWord(),
                                                target.staticOffset(),
                                                target.width())
                                        : List.of(target.signal()))));
        return bits;
    }

    private static int opaqueBlocks(Process process) {
        int[] count = {0};
        process.body().forEach(statement -> count[0] += statement instanceof Stmt.Opaque ? 1 : 0);
        return count[0];
    }

    private Outcome playWhole(Player other, List<Player.Position> starts) {
        Design design = other.simulator().design();
        // Only a start from nothing sets the bits that float, and keeps narrowed signals within their widths.
        boolean resumes = starts.get(0).sample() > 0
                && judge.sharesStateWith(design)
                && IntStream.range(0, design.signals().size())
                        .allMatch(id -> design.signals().get(id).width()
                                >= simulator.design().signals().get(id).width());
        if (!resumes) {
            return judge.judge(other);
        }
        Player.Position fresh = other.position();
        return play(
                other,
                IntStream.range(0, design.processes().size()).toArray(),
                starts.stream()
                        .map(start -> start.sample() == 0 ? fresh : start)
                        .toList());
    }

    private Outcome play(Player on, int[] edited, List<Player.Position> starts) {
        Outcome outcome = Outcome.nothing(0);
        for (Player.Position start : starts) {
            on.seek(start);
            Arrays.stream(edited).forEach(on.simulator()::refresh);
            outcome = judge.judge(on).plus(outcome.cost());
            if (!outcome.helps()) {
                break;
            }
        }
        return outcome;
    }
}
