package org.sonde.gate.lower;

import static org.sonde.gate.lower.GateGraph.FALSE;
import static org.sonde.gate.lower.GateGraph.TRUE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/** Runs a process once, on literals. Both sides of a decision run, and multiplexers join them; loops are unrolled. */
final class Procedure {
    private static final int MAX_ROUNDS = 1 << 17;
    private static final int MAX_UNDECIDED_ROUNDS = 256;

    /** One word of a signal, as it is now or as the deferred writes will leave it. */
    record Place(Signal signal, int word, boolean deferred) {}

    /** A word's value, and the assignment that last had a part in it. */
    record Written(int[] bits, SourceRange origin) {}

    /** What a process sees around it. */
    interface Surroundings {
        int[] read(Signal signal, int word);

        /** What stays in a place that is not written. */
        int[] kept(Place place);
    }

    /** A statement that has no gates. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refusal(String reason) {
            super(reason, null, false, false);
        }
    }

    private record Departure(int condition, Map<Place, Written> values) {}

    private record Label(int nesting, int depth, Deque<Departure> departures) {}

    private final GateGraph graph;
    private final Datapath path;
    private final Formulas formulas;
    private final Surroundings around;
    private final boolean marksAssignments;
    private final Map<Integer, Label> labels = new LinkedHashMap<>();
    private final List<Integer> conditions = new ArrayList<>();
    /** Null after an exit, where nothing runs. */
    private Map<Place, Written> values = new LinkedHashMap<>();

    private int rounds;

    private Procedure(GateGraph graph, Surroundings around, boolean marksAssignments) {
        this.graph = graph;
        this.around = around;
        this.marksAssignments = marksAssignments;
        path = new Datapath(graph);
        formulas = new Formulas(graph, this::read);
    }

    /** The last value of all that the process writes. */
    static Map<Place, Written> run(Process process, GateGraph graph, Surroundings around) {
        Procedure procedure = new Procedure(graph, around, process.kind() != Process.Kind.CONNECTION);
        graph.origin = process.range();
        procedure.run(process.body());
        return procedure.values;
    }

    private void run(Stmt statement) {
        if (values == null) {
            return;
        }
        graph.origin = statement.range() == null ? graph.origin : statement.range();
        if (statement instanceof Stmt.Assign assign) {
            assign(assign);
        } else if (statement instanceof Stmt.If test) {
            decide(graph.buffer(formulas.of(test.condition())[0]), () -> run(test.then()), () -> run(test.otherwise()));
        } else if (statement instanceof Stmt.Case cases) {
            arms(cases, new CaseDecoder(formulas, path, cases, marked(formulas.of(cases.selector()))), 0);
        } else if (statement instanceof Stmt.Loop loop) {
            loop(loop, 0);
        } else if (statement instanceof Stmt.Labelled block) {
            labelled(block);
        } else if (statement instanceof Stmt.Exit exit) {
            exit(labels.get(exit.label()));
        } else if (statement instanceof Stmt.Await) {
            throw new Refusal(
                    "a process that waits in its middle has no gates; give it one event control, at its start");
        } else if (statement instanceof Stmt.Opaque || statement instanceof Stmt.Load) {
            if (!statement.targets().isEmpty()) {
                throw new Refusal(
                        "Sonde has no gates for this; add the missing source, or rewrite it in synthesizable form");
            }
        } else {
            statement.children().forEach(this::run);
        }
    }

    private int[] marked(int[] bits) {
        return marksAssignments ? Datapath.word(bits.length, i -> graph.buffer(bits[i])) : bits;
    }

    private int[] valueIn(Map<Place, Written> from, Place place) {
        Written written = from.get(place);
        return written == null ? around.kept(place) : written.bits;
    }

    private int[] read(Signal signal, int word) {
        Place place = new Place(signal, word, false);
        int[] outside = around.read(signal, word);
        if (!values.containsKey(place)) {
            return outside;
        }
        int[] own = values.get(place).bits;
        int[] kept = around.kept(place);
        return Datapath.word(own.length, i -> own[i] == kept[i] && own[i] != GateGraph.ANY ? outside[i] : own[i]);
    }

    private void assign(Stmt.Assign assign) {
        int[] value = marked(formulas.of(assign.value()));
        // Every index is taken before any part is written.
        List<List<int[]>> indices = assign.targets().stream()
                .map(target -> target.indices().stream().map(formulas::of).toList())
                .toList();
        int from = value.length;
        for (int i = 0; i < indices.size(); i++) {
            Target target = assign.targets().get(i);
            List<int[]> at = indices.get(i);
            from -= target.width();
            write(
                    target.signal(),
                    assign.deferred(),
                    at.size() == 1 ? new int[1] : at.get(0),
                    at.get(at.size() - 1),
                    Datapath.part(value, from, target.width(), FALSE));
        }
    }

    private void write(Signal signal, boolean deferred, int[] index, int[] offset, int[] value) {
        int[] mask = path.placed(Datapath.word(value.length, i -> TRUE), offset, signal.width());
        int[] data = path.placed(value, offset, signal.width());
        OptionalLong fixed = Datapath.constant(index);
        long end = Math.min(signal.words(), fixed.isPresent() ? fixed.getAsLong() + 1 : Long.MAX_VALUE);
        for (long word = Math.max(0, fixed.orElse(0)); word < end; word++) {
            int hit = path.is(index, word);
            if (hit != FALSE) {
                Place place = new Place(signal, (int) word, deferred);
                int[] old = valueIn(values, place);
                values.put(
                        place,
                        new Written(
                                Datapath.word(old.length, i -> graph.choice(graph.and(hit, mask[i]), data[i], old[i])),
                                graph.origin));
            }
        }
    }

    private void decide(int condition, Runnable then, Runnable otherwise) {
        if (GateGraph.isConstant(condition)) {
            (GateGraph.decided(condition) == TRUE ? then : otherwise).run();
            return;
        }
        Map<Place, Written> before = values;
        Map<Place, Written> taken = under(condition, new LinkedHashMap<>(before), then);
        values = join(condition, taken, under(condition ^ 1, new LinkedHashMap<>(before), otherwise), before);
    }

    private Map<Place, Written> under(int condition, Map<Place, Written> start, Runnable body) {
        values = start;
        conditions.add(condition);
        body.run();
        conditions.remove(conditions.size() - 1);
        return values;
    }

    /** A multiplexer belongs to the assignment that it lets through, so a line that never runs has faults that escape. */
    private Map<Place, Written> join(
            int condition, Map<Place, Written> then, Map<Place, Written> otherwise, Map<Place, Written> before) {
        if (then == null || otherwise == null) {
            return then == null ? otherwise : then;
        }
        Map<Place, Written> both = new LinkedHashMap<>(otherwise);
        then.forEach(both::putIfAbsent);
        both.replaceAll((place, any) -> {
            Written first = then.get(place);
            if (first == otherwise.get(place)) {
                return any;
            }
            graph.origin = first == null || first == before.get(place) ? any.origin : first.origin;
            return new Written(path.choice(condition, valueIn(then, place), valueIn(otherwise, place)), graph.origin);
        });
        return both;
    }

    private void arms(Stmt.Case cases, CaseDecoder decoder, int next) {
        if (next == cases.arms().size()) {
            run(cases.otherwise());
            return;
        }
        Stmt.Arm arm = cases.arms().get(next);
        graph.origin = arm.range() == null ? graph.origin : arm.range();
        decide(graph.buffer(decoder.next(arm)), () -> run(arm.body()), () -> arms(cases, decoder, next + 1));
    }

    private void loop(Stmt.Loop loop, int undecided) {
        while (values != null) {
            graph.origin = loop.range() == null ? graph.origin : loop.range();
            int condition = GateGraph.decided(formulas.of(loop.condition())[0]);
            if (condition == FALSE) {
                return;
            } else if (++rounds > MAX_ROUNDS || undecided > MAX_UNDECIDED_ROUNDS) {
                throw new Refusal("this loop cannot be unrolled; give it a small constant bound");
            } else if (condition != TRUE) {
                decide(
                        condition,
                        () -> {
                            run(loop.body());
                            loop(loop, undecided + 1);
                        },
                        () -> {});
                return;
            }
            run(loop.body());
        }
    }

    private void labelled(Stmt.Labelled block) {
        Label label = new Label(labels.size(), conditions.size(), new ArrayDeque<>());
        labels.put(block.label(), label);
        run(block.body());
        labels.remove(block.label());
        // The earliest exit is joined last, and so wins.
        for (Departure departure : label.departures) {
            values = join(departure.condition, departure.values, values, Map.of());
        }
    }

    private void exit(Label label) {
        if (label == null) {
            throw new Refusal("leaving a block from outside it has no gates; use a condition instead");
        }
        int condition =
                conditions.subList(label.depth, conditions.size()).stream().reduce(TRUE, graph::and);
        // An inner block that was left earlier never came here, and is joined before this one.
        for (Label inner : labels.values()) {
            for (Departure earlier : inner.nesting > label.nesting ? inner.departures : List.<Departure>of()) {
                condition = graph.and(condition, earlier.condition ^ 1);
            }
        }
        label.departures.push(new Departure(condition, values));
        values = null;
    }
}
