package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Reference;

/**
 * The items whose directions are unknown, such as instances of missing modules. Once all else is lowered, each is
 * taken to drive those of its nets that nothing else drives in full. Between two boxes, a port with the usual name of an
 * output settles which one drives.
 */
final class BlackBoxes {
    private static final Pattern OUTPUT_NAME =
            Pattern.compile("(?i)(o|q|y|z|co|p|do|dout|spo|dpo)[abn]?(_?\\d+|_[abn])?|.*(_o|_no|out\\d*)|(out|o_).*");

    private record Box(EObject syntax, Namespace names) {}

    private final List<Box> boxes = new ArrayList<>();

    void add(EObject syntax, Namespace names) {
        boxes.add(new Box(syntax, names));
    }

    /** The inside of a module that declares only its ports; empty if it has no outputs. */
    static Optional<Job> stub(Definition definition, Namespace names) {
        List<Signal> ports = names.resolveAll().stream()
                .filter(Symbol.Variable.class::isInstance)
                .map(Symbol.Variable.class::cast)
                .filter(variable -> !variable.isReal() && variable.direction() != Signal.Direction.NONE)
                .map(Symbol.Variable::signal)
                .toList();
        SourceRange place = definition.place();
        Stmt.Opaque inside = new Stmt.Opaque(
                ports.stream()
                        .filter(port -> port.direction() != Signal.Direction.OUTPUT)
                        .toList(),
                ports.stream()
                        .filter(port -> port.direction() != Signal.Direction.INPUT)
                        .toList(),
                place);
        if (inside.outputs().isEmpty()) {
            return Optional.empty();
        }
        names.shared.report(new Diagnostic(
                Problem.UNKNOWN_MODULE,
                "module '" + definition.name() + "' declares only its ports, so it is a black box",
                place.file().path(),
                place.line(),
                place));
        return Optional.of(Job.of(
                definition.syntax(),
                names,
                statements -> Process.driver(Process.Kind.DRIVER, names.scope, inside, place)));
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
        List<Set<Signal>> namedOutputs =
                boxes.stream().map(BlackBoxes::namedOutputs).toList();
        Set<Signal> claimed = new HashSet<>();
        namedOutputs.forEach(claimed::addAll);
        List<Process> processes = new ArrayList<>();
        for (int i = 0; i < boxes.size(); i++) {
            Mentions mentioned = mentions.get(i);
            for (Signal signal : List.copyOf(mentioned.read)) {
                if (signal.direction() != Signal.Direction.INPUT
                        && !writtenOtherwise.contains(signal)
                        && !isFullyDriven(signal, drivers)
                        && (namedOutputs.get(i).contains(signal) || !claimed.contains(signal))) {
                    mentioned.written.add(signal);
                    // Between two boxes, either may be the one that reads.
                    if ((boxesOn.get(signal) == 1 || claimed.contains(signal) && signal.width() == 1)
                            && !drivers.isDriven(signal)) {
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

    /** The nets that a box has, whole, on ports such as {@code O} and {@code Q}. */
    private static Set<Signal> namedOutputs(Box box) {
        Set<Signal> outputs = new HashSet<>();
        for (Connection connection :
                box.syntax() instanceof Instance instance ? instance.getConnections() : List.<Connection>of()) {
            if (connection.getName() != null
                    && OUTPUT_NAME.matcher(connection.getName()).matches()
                    && connection.getValue() instanceof Reference net
                    && References.isPlain(net)) {
                outputs.addAll(new Mentions(box.names(), net).read);
            }
        }
        return outputs;
    }

    private static boolean isFullyDriven(Signal net, Drivers drivers) {
        return drivers.drivenBits(net).values().stream()
                        .mapToLong(BitSet::cardinality)
                        .sum()
                >= (long) net.width() * net.shape().words();
    }
}
