package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/**
 * The items whose directions are unknown, such as instances of missing modules. Once all else is lowered, each is
 * taken to drive those of its nets that nothing else drives in full.
 */
final class BlackBoxes {
    private record Box(EObject syntax, Namespace names) {}

    private final List<Box> boxes = new ArrayList<>();

    void add(EObject syntax, Namespace names) {
        boxes.add(new Box(syntax, names));
    }

    List<Process> lower(List<Process> others) {
        if (boxes.isEmpty()) {
            return List.of();
        }
        Drivers drivers = new Drivers(others);
        Set<Signal> writtenOtherwise = new HashSet<>();
        others.forEach(process -> process.body()
                .forEach(statement -> statement.targets().stream()
                        .map(Target::signal)
                        .filter(signal -> !signal.isNet() || statement instanceof Stmt.Opaque)
                        .forEach(writtenOtherwise::add)));
        List<Mentions> mentions = boxes.stream()
                .map(box -> new Mentions(box.names(), box.syntax()))
                .toList();
        Map<Signal, Integer> boxesOn = new HashMap<>();
        mentions.forEach(mentioned -> mentioned.read.forEach(signal -> boxesOn.merge(signal, 1, Integer::sum)));
        List<Process> processes = new ArrayList<>();
        for (int i = 0; i < boxes.size(); i++) {
            Mentions mentioned = mentions.get(i);
            for (Signal signal : List.copyOf(mentioned.read)) {
                if (signal.direction() != Signal.Direction.INPUT
                        && !writtenOtherwise.contains(signal)
                        && !isFullyDriven(signal, drivers)) {
                    mentioned.written.add(signal);
                    // Between two boxes, either may be the one that reads.
                    if (boxesOn.get(signal) == 1 && !drivers.isDriven(signal)) {
                        mentioned.read.remove(signal);
                    }
                }
            }
            Box box = boxes.get(i);
            SourceRange place = box.names().shared.place(box.syntax());
            processes.add(Process.driver(Process.Kind.DRIVER, box.names().scope, mentioned.opaque(place), place));
        }
        return processes;
    }

    private static boolean isFullyDriven(Signal net, Drivers drivers) {
        return drivers.drivenBits(net).values().stream()
                        .mapToLong(BitSet::cardinality)
                        .sum()
                >= (long) net.width() * net.shape().words();
    }
}
