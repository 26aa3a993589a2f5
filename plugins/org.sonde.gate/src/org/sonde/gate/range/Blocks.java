package org.sonde.gate.range;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;

/**
 * A design's blocks: in each instance, the assignments that one branch of an {@code if} or a {@code case} holds directly, or that a
 * process holds outside all branches. The design gets a probe for each, which is 1 if it ran in its process's last run.
 */
public final class Blocks {
    /** One bit. A block has several where a function is called in several places. */
    record Probe(Signal signal, boolean clocked) {}

    /** Assignments that run together. */
    public static final class Block {
        final List<Stmt.Assign> assignments = new ArrayList<>();
        final List<Probe> probes = new ArrayList<>();
        private final int number;
        private final Scope scope;
        private final boolean conditional;

        private Block(int number, Scope scope, boolean conditional) {
            this.number = number;
            this.scope = scope;
            this.conditional = conditional;
        }

        /** Its index in {@link Blocks#all}. */
        public int number() {
            return number;
        }

        /** Relative to the top. */
        public String instance() {
            return scope.path();
        }

        /** Whether it is a branch. */
        public boolean isConditional() {
            return conditional;
        }

        /** That of its first assignment. */
        public SourceRange range() {
            return assignments.get(0).range();
        }

        /** The same block, in which only the assignments on one line count as its result; nothing if there are none. */
        public Optional<Block> on(Predicate<Path> isFile, int line) {
            Block part = new Block(number, scope, conditional);
            part.probes.addAll(probes);
            assignments.stream()
                    .filter(assign -> assign.range().line() <= line
                            && line <= assign.range().endLine()
                            && isFile.test(assign.range().file().path()))
                    .forEach(part.assignments::add);
            return part.assignments.isEmpty() ? Optional.empty() : Optional.of(part);
        }
    }

    private record Key(Scope scope, SourceRange range) {}

    private final Design original;
    private final Design probed;
    private final DesignBuilder builder;
    private final Map<Key, Block> blocks = new LinkedHashMap<>();
    private final List<Stmt> clearing = new ArrayList<>();
    private final Set<Signal> loopIndices = new HashSet<>();

    public Blocks(Design design) {
        original = design.withoutCheckers();
        builder = DesignBuilder.withSignalsOf(original);
        original.statements(Stmt.Loop.class)
                .forEach(loop -> loop.condition().forEachSignal(signal -> {
                    if (loop.writes().contains(signal)) {
                        loopIndices.add(signal);
                    }
                }));
        for (Process process : original.processes()) {
            if (process.kind() == Process.Kind.INITIAL || process.kind() == Process.Kind.CONNECTION) {
                builder.add(process);
            } else {
                clearing.clear();
                clearing.add(probed(process.body(), process, false));
                builder.add(process.withBody(Stmt.of(clearing)));
            }
        }
        probed = builder.build();
    }

    private Stmt probed(Stmt branch, Process process, boolean conditional) {
        List<Stmt.Assign> own = new ArrayList<>();
        collect(branch, own);
        if (own.isEmpty()) {
            return within(branch, process);
        }
        Block block = blocks.computeIfAbsent(
                new Key(process.scope(), own.get(0).range()), key -> new Block(blocks.size(), key.scope, conditional));
        Signal probe = builder.temporary(
                process.scope(), "ran", Shape.vector(1, false), own.get(0).range());
        block.assignments.addAll(own);
        block.probes.add(new Probe(probe, process.isClocked()));
        if (conditional) {
            clearing.add(Stmt.Assign.of(probe, Exprs.constant(1, 0), null));
        }
        return Stmt.of(List.of(Stmt.Assign.of(probe, Exprs.TRUE, null), within(branch, process)));
    }

    private Stmt within(Stmt statement, Process process) {
        return statement.withChildren(
                child -> branches(statement) ? probed(child, process, true) : within(child, process));
    }

    private static boolean branches(Stmt statement) {
        return statement instanceof Stmt.If || statement instanceof Stmt.Case;
    }

    /** A loop's index is no result, and neither is x. */
    private void collect(Stmt statement, List<Stmt.Assign> own) {
        if (statement instanceof Stmt.Assign assign) {
            boolean undefined = assign.value() instanceof Expr.Const constant
                    && !constant.value().isKnown();
            if (assign.range() != null
                    && !undefined
                    && assign.targets().stream().noneMatch(target -> loopIndices.contains(target.signal()))) {
                own.add(assign);
            }
        } else if (!branches(statement)) {
            statement.children().forEach(child -> collect(child, own));
        }
    }

    public List<Block> all() {
        return List.copyOf(blocks.values());
    }

    /** The hardware, without probes. */
    public Design original() {
        return original;
    }

    /** The original's signals keep their numbers in it. */
    public Design probed() {
        return probed;
    }

    /** The design with a wrong operator: a block's assignments write the complement. */
    Design faulty(Block block) {
        Set<Stmt.Assign> wrong = Collections.newSetFromMap(new IdentityHashMap<>());
        wrong.addAll(block.assignments);
        return probed.withProcesses(probed.processes().stream()
                .map(process -> process.withAssignments(assign -> !wrong.contains(assign)
                        ? assign
                        : new Stmt.Assign(
                                assign.targets(),
                                Exprs.unary(Operator.NOT, assign.value()),
                                assign.deferred(),
                                assign.delays(),
                                assign.range())))
                .toList());
    }

    /** Logic counts as it stands before the clock edge, and a clocked process after it. */
    static boolean ran(Block block, Store store, boolean clocked) {
        for (Probe probe : block.probes) {
            int slot = store.slot(probe.signal, 0);
            if (probe.clocked == clocked && (store.bits[slot] & ~store.unknown[slot]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds the blocks that have run to a set. */
    void note(Store store, BitSet ran) {
        for (Block block : blocks.values()) {
            if (!ran.get(block.number) && (ran(block, store, false) || ran(block, store, true))) {
                ran.set(block.number);
            }
        }
    }
}
