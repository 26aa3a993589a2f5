package org.sonde.verilog.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/** Finds the nets of a bench whose values depend on strengths, and gives each group that switches join one driver. */
final class SwitchNetworks {
    private record Bit(Signal signal, long word, long offset) {
        Target target() {
            return new Target(
                    signal, signal.shape().isArray() ? Expr.Const.index(word) : null, Expr.Const.index(offset), 1);
        }
    }

    /** One group of nets, as it is gathered. */
    private static final class Group {
        private final Map<Bit, Integer> nodes = new LinkedHashMap<>();
        private final List<SwitchNetwork.Element> elements = new ArrayList<>();
        private final List<Expr> operands = new ArrayList<>();

        int nodeOf(Bit bit) {
            return nodes.computeIfAbsent(bit, key -> nodes.size());
        }
    }

    private final DesignBuilder builder;
    private final Map<Signal, Set<Signal>> neighbours = new HashMap<>();
    private final Map<Signal, Group> groups = new LinkedHashMap<>();

    private SwitchNetworks(Design design) {
        builder = DesignBuilder.withSignalsOf(design);
    }

    static Design apply(Design design) {
        if (design.statements(Stmt.Assign.class).stream().allMatch(assign -> markOf(assign) == null)) {
            return design;
        }
        SwitchNetworks networks = new SwitchNetworks(design);
        Drivers drivers = new Drivers(design.processes());
        List<Signal> seeds = new ArrayList<>();
        design.processes().stream()
                .filter(Process::isDriver)
                .forEach(driver -> driver.body().forEach(statement -> {
                    if (statement instanceof Stmt.Assign assign) {
                        networks.link(assign, driver);
                        Drive drive = markOf(assign);
                        assign.targets().stream()
                                .map(Target::signal)
                                .filter(net -> drive != null
                                        && (drivers.isContended(net)
                                                || drive.kind() != Drive.Kind.SOURCE
                                                || drive.zero() * drive.one() == 0))
                                .forEach(seeds::add);
                    }
                }));
        seeds.forEach(networks::gather);
        design.processes()
                .forEach(process -> networks.builder.add(process.isDriver() ? networks.rewritten(process) : process));
        new LinkedHashSet<>(networks.groups.values()).forEach(networks::addResolver);
        return networks.builder.build();
    }

    private static Drive markOf(Stmt.Assign assign) {
        return assign.value() instanceof Expr.Apply marked && marked.function() instanceof Drive drive ? drive : null;
    }

    private static Expr valueOf(Stmt.Assign assign) {
        return markOf(assign) == null
                ? assign.value()
                : assign.value().operands().get(0);
    }

    /** The bit of a net whose strength a switch or a port passes on, or null. */
    private static Bit sourceOf(Stmt.Assign assign, Process driver, int bit) {
        Drive drive = markOf(assign);
        boolean passes = drive == null ? driver.kind() == Process.Kind.CONNECTION : drive.kind() != Drive.Kind.SOURCE;
        return passes && assign.delays().isEmpty() ? bitOf(valueOf(assign), bit) : null;
    }

    private static Bit bitOf(Expr value, long offset) {
        if (offset < 0 || offset >= value.width()) {
            return null;
        }
        if (value instanceof Expr.Read read
                && read.signal().isNet()
                && (read.word() == null || read.word().constantIndex().isPresent())) {
            return new Bit(
                    read.signal(),
                    read.word() == null ? 0 : read.word().constantIndex().getAsLong(),
                    offset);
        }
        if (value instanceof Expr.Slice slice && slice.offset().constantIndex().isPresent()) {
            return bitOf(
                    slice.operand(), offset + slice.offset().constantIndex().getAsLong());
        }
        long base = value.width();
        for (Expr part : value instanceof Expr.Concat ? value.operands() : List.<Expr>of()) {
            base -= part.width();
            if (offset >= base) {
                return bitOf(part, offset - base);
            }
        }
        return null;
    }

    private void link(Stmt.Assign assign, Process driver) {
        Set<Signal> joined = new LinkedHashSet<>();
        assign.targets().forEach(target -> joined.add(target.signal()));
        IntStream.range(0, assign.value().width())
                .mapToObj(bit -> sourceOf(assign, driver, bit))
                .filter(Objects::nonNull)
                .forEach(source -> joined.add(source.signal));
        joined.forEach(net ->
                neighbours.computeIfAbsent(net, key -> new LinkedHashSet<>()).addAll(joined));
    }

    private void gather(Signal seed) {
        Group group = new Group();
        Deque<Signal> open = new ArrayDeque<>(List.of(seed));
        while (!open.isEmpty()) {
            Signal net = open.pop();
            if (groups.putIfAbsent(net, group) == null) {
                open.addAll(neighbours.get(net));
            }
        }
    }

    private Process rewritten(Process driver) {
        boolean[] changed = {false};
        Process other = driver.withAssignments(assign -> {
            Group group = groups.get(assign.targets().get(0).signal());
            changed[0] |= group != null || markOf(assign) != null;
            return group != null
                    ? joined(assign, driver, group)
                    : new Stmt.Assign(
                            assign.targets(),
                            Drive.unmarked(assign.value()),
                            assign.deferred(),
                            assign.delays(),
                            assign.range());
        });
        return changed[0] ? other : driver;
    }

    /** The driver now writes only a signal of its own, which the group reads. */
    private Stmt joined(Stmt.Assign assign, Process driver, Group group) {
        Drive mark = markOf(assign);
        Drive drive = mark != null
                ? mark
                : Drive.of(null, driver.kind() == Process.Kind.WEAK_DRIVER ? Drive.PULL : Drive.STRONG);
        boolean gated = mark != null && assign.delays().isEmpty();
        Signal net = assign.targets().get(0).signal();
        Signal own = builder.temporary(
                net.scope(), net.name(), Shape.vector(assign.value().width(), false), net.range());
        int bit = own.width();
        boolean needed = false;
        for (Target target : assign.targets()) {
            for (int i = target.width() - 1; i >= 0; i--) {
                Bit source = sourceOf(assign, driver, --bit);
                needed |= source == null;
                int to = group.nodeOf(new Bit(target.signal(), target.staticWord(), target.staticOffset() + i));
                group.elements.add(new SwitchNetwork.Element(
                        drive, source == null ? -1 : group.nodeOf(source), group.operands.size(), bit, to));
            }
        }
        group.operands.add(new Expr.Read(own));
        group.operands.add(gated ? assign.value().operands().get(1) : Exprs.TRUE);
        return !needed
                ? Stmt.NOTHING
                : new Stmt.Assign(
                        List.of(Target.whole(own)),
                        gated ? valueOf(assign) : Drive.unmarked(assign.value()),
                        false,
                        assign.delays(),
                        assign.range());
    }

    private void addResolver(Group group) {
        List<Bit> bits = new ArrayList<>(group.nodes.keySet());
        SwitchNetwork network =
                new SwitchNetwork(bits.stream().map(bit -> bit.signal.kind()).toList(), group.elements);
        Collections.reverse(bits);
        Stmt all = new Stmt.Assign(
                bits.stream().map(Bit::target).toList(),
                new Expr.Apply(network, group.operands, bits.size()),
                false,
                List.of(),
                null);
        builder.add(Process.driver(Process.Kind.DRIVER, bits.get(0).signal.scope(), all, null));
    }
}
