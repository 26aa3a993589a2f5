package org.sonde.diagnosis.whatif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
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

    /** The part of a process that an edit leaves alone still costs one in so many of what it would. */
    private static final int SHARE_OF_THE_REST = 30;

    /** An edit that turns out to cost so many times its estimate waits for its turn again. */
    private static final int UNDERESTIMATE = 10;

    private static final int SAMPLES_OF_A_CLOCK = 2;

    final Editor editor;
    private final Judge judge;
    private final Player player;
    private final Simulator simulator;
    private final Map<Process, Integer> simulated = new IdentityHashMap<>();
    private final Map<Process, Long> costs = new IdentityHashMap<>();

    /** For each process that can be replaced, the number of its opaque blocks. */
    private final Map<Process, Integer> opaque = new IdentityHashMap<>();

    /** The statements of the unedited design. */
    private final Set<Stmt> known = Collections.newSetFromMap(new IdentityHashMap<>());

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
        for (Process process : simulator.design().processes()) {
            long whole = cost(List.of(process));
            costs.put(process, whole);
            if (simulator.canReplace(process, process)) {
                opaque.put(process, opaqueBlocks(process));
            }
            Set<String> lines = new HashSet<>();
            process.body().forEach(statement -> {
                known.add(statement);
                lines.add(String.valueOf(statement.range()));
            });
            long cost =
                    editor.keepsStatements() ? Math.min(whole, 2 * COST_OF_AN_EDIT + whole / SHARE_OF_THE_REST) : whole;
            lines.forEach(line -> costsByLine.merge(line, cost, Long::sum));
        }
    }

    /** Each bench makes another design of the same sources. */
    Editor editorOf(Verdict run) {
        return editors.computeIfAbsent(sources.get(run), EditableSources::editor);
    }

    /** A declaration inside a procedure is still no part of its process. */
    private static boolean isLocal(Edit edit) {
        return edit.local() && edit.kind() != Edit.Kind.WIDTH;
    }

    long costOfWhole() {
        return costOfWhole;
    }

    /** About what an attempt will cost. */
    long estimate(Edit edit, int start) {
        boolean whole = !isLocal(edit) || edit.kind() == Edit.Kind.EVENT;
        return (whole ? costOfWhole : costsByLine.getOrDefault(edit.range().toString(), costOfWhole / 10))
                + judge.costFrom(edit.kind() == Edit.Kind.EVENT ? 0 : start) / 2
                + judge.costAfterFailure();
    }

    private static long cost(Collection<Process> processes) {
        long[] nodes = {10L * processes.size()};
        processes.forEach(process -> process.body()
                .forEach(statement -> statement.expressions().forEach(expr -> expr.forEach(node -> nodes[0]++))));
        return COST_OF_AN_EDIT + COST_OF_A_NODE * nodes[0];
    }

    /** An edit goes on to its next, earlier start only while it helps. */
    Outcome attempt(Candidate candidate) {
        Edit edit = candidate.edit();
        List<Player.Position> starts = candidate.starts();
        if (edit.kind() == Edit.Kind.EVENT) {
            return editor.elaborate(edit)
                    .map(judge::judgeWhole)
                    .orElse(Outcome.nothing(0))
                    .plus(costOfWhole);
        }
        Map<Integer, Process> edited =
                (isLocal(edit) ? editor.lower(edit) : Optional.<Map<Integer, Process>>empty()).orElse(null);
        List<Replacement> changes = edited == null
                ? null
                : edited.entrySet().stream()
                        .map(change -> replacement(editor.design().processes().get(change.getKey()), change.getValue()))
                        .toList();
        if (changes != null && changes.stream().anyMatch(this::addsOpaqueBlock)) {
            return Outcome.nothing(costOf(changes));
        }
        if (changes == null || !changes.stream().allMatch(this::canReplace)) {
            if (UNDERESTIMATE * candidate.cost() < costOfWhole) {
                return Outcome.failing(Outcome.Effect.POSTPONED).plus(candidate.cost());
            }
            // An edit of two concurrent statements lies in nothing that can be parsed alone.
            return (edit.kind() == Edit.Kind.SWAP ? editor.reread(edit) : editor.elaborate(edit))
                    .flatMap(judge::playerOf)
                    .map(other -> playWhole(other, starts))
                    .orElse(Outcome.nothing(0))
                    .plus(costOfWhole);
        }
        int[] places = changes.stream()
                .mapToInt(change -> simulated.get(change.original))
                .toArray();
        changes.forEach(this::apply);
        try {
            return play(player, places, starts).plus(costOf(changes));
        } finally {
            changes.forEach(this::undo);
        }
    }

    /** @param added the edited process without the statements that it shares with the original */
    private record Replacement(Process original, Process edited, Process added) {}

    private Replacement replacement(Process original, Process edited) {
        return new Replacement(original, edited, edited.isDriver() ? edited : edited.withBody(added(edited.body())));
    }

    private Stmt added(Stmt statement) {
        return known.contains(statement) ? Stmt.NOTHING : statement.withChildren(this::added);
    }

    private void apply(Replacement change) {
        simulator.replace(simulated.get(change.original), change.edited, change.added.body());
    }

    private void undo(Replacement change) {
        simulator.replace(simulated.get(change.original), change.original, Stmt.NOTHING);
    }

    private long costOf(List<Replacement> changes) {
        return cost(changes.stream().map(Replacement::added).toList())
                + changes.stream()
                                .mapToLong(change -> costs.getOrDefault(change.original, 0L))
                                .sum()
                        / SHARE_OF_THE_REST;
    }

    private boolean addsOpaqueBlock(Replacement change) {
        Integer before = opaque.get(change.original);
        return opaqueBlocks(change.added) > (before != null ? before : opaqueBlocks(change.original));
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
        Replacement change = replacement(original, inverted);
        int first = judge.verdict.sampleAt(lead.time());
        player.seek(start);
        try {
            return judge.judge(player, sample -> {
                        if (sample == first || sample == first + SAMPLES_OF_A_CLOCK) {
                            if (sample == first) {
                                apply(change);
                            } else {
                                undo(change);
                            }
                            simulator.refresh(process);
                        }
                    })
                    .plus(2 * costOf(List.of(change)));
        } finally {
            if (player.nextSample() >= first && player.nextSample() <= first + SAMPLES_OF_A_CLOCK) {
                undo(change);
            }
        }
    }

    /** A driver that writes other bits changes which nets float or have two drivers. */
    private boolean canReplace(Replacement change) {
        Process original = change.original;
        return opaque.containsKey(original)
                && simulator.canReplace(original.isDriver() ? original : original.withBody(Stmt.NOTHING), change.added)
                && (!original.isDriver() || driven(original).equals(driven(change.edited)));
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
