package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.PortMerging;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;

/** A design that remembers which item each process came from, so that an edited item can be lowered again alone. */
public final class Elaborated {
    private record Lowered(Job job, int firstProcess, List<Process> processes, List<Signal> temporaries) {}

    final boolean guessedDirections;

    private final Elaboration shared;
    private final HoldingNets holdingNets;
    private final List<Lowered> all = new ArrayList<>();
    private final Map<EObject, List<Lowered>> byItem = new IdentityHashMap<>();
    private final List<Process> processes = new ArrayList<>();
    private Design design;

    Elaborated(Elaboration shared, Hierarchy hierarchy) {
        this.shared = shared;
        this.holdingNets = hierarchy.holdingNets;
        this.guessedDirections = hierarchy.guessedDirections;
        shared.temporaries.takeMade();
        Stream.of(hierarchy.initialisers, hierarchy.jobs, hierarchy.procedures)
                .flatMap(List::stream)
                .forEachOrdered(this::lower);
        // Lowering one may add another.
        for (int i = 0; i < shared.lateInitialisers.size(); i++) {
            lower(shared.lateInitialisers.get(i));
        }
        if (shared.bench != null && shared.precision < 0) {
            // The length of a tick is taken from the delays, and the finest precision counts even if no delay has it.
            Stmt tick = new Stmt.Pause(new Delay(Exprs.constant(64, 0), shared.precision, false), null);
            processes.add(new Process(Process.Kind.INITIAL, shared.packages.global.scope, List.of(), tick, null));
        }
        processes.addAll(hierarchy.blackBoxes.lower(processes));
        processes.forEach(shared.design::add);
    }

    private void lower(Job job) {
        Lowered lowered = new Lowered(job, processes.size(), job.run(), shared.temporaries.takeMade());
        processes.addAll(lowered.processes);
        all.add(lowered);
    }

    public Design design() {
        if (design == null) {
            Design built = shared.design.build();
            // The instances in another language were added first, but lie further inside.
            List<Process> ordered = new ArrayList<>(built.processes());
            Collections.rotate(ordered, processes.size());
            ordered.subList(processes.size(), ordered.size())
                    .sort(Comparator.comparingLong(
                            process -> Stream.iterate(process.scope(), Objects::nonNull, Scope::parent)
                                    .count()));
            design = PortMerging.apply(built.withProcesses(ordered));
            design = shared.bench == null
                    ? design
                    : Overrides.apply(SwitchNetworks.apply(holdingNets.apply(PortMerging.mergeDrivenInputs(design))));
        }
        return design;
    }

    /**
     * Lowers again the item that holds a node, in each of its instances.
     *
     * @return the new processes by their numbers; empty if only a whole elaboration will do
     */
    public Optional<Map<Integer, Process>> lowerAgain(EObject node) {
        if (byItem.isEmpty()) {
            all.forEach(lowered -> byItem.computeIfAbsent(lowered.job.syntax(), key -> new ArrayList<>())
                    .add(lowered));
        }
        EObject item = node;
        while (item != null && !byItem.containsKey(item)) {
            item = item.eContainer();
        }
        if (item == null || Blocks.declaresWithin(node)) {
            return Optional.empty();
        }
        if (shared.lowered != null) {
            shared.lowered.edit(node);
        }
        Map<Integer, Process> changed = new LinkedHashMap<>();
        for (Lowered old : byItem.get(item)) {
            List<Process> fresh =
                    shared.temporaries.reusing(old.temporaries, old.job::run).orElse(List.of());
            if (fresh.size() != old.processes.size()) {
                return Optional.empty();
            }
            for (int i = 0; i < fresh.size(); i++) {
                // Merging two sides of a port has rewritten the process.
                if (design().processes().get(old.firstProcess + i) != old.processes.get(i)) {
                    return Optional.empty();
                }
                changed.put(old.firstProcess + i, fresh.get(i));
            }
        }
        return Optional.of(changed);
    }
}
