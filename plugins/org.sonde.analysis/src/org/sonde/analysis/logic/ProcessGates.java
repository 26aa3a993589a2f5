package org.sonde.analysis.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.value.Value;

/** Runs one process on literals: branches become multiplexers, and loops with constant bounds are unrolled. */
final class ProcessGates {
    private static final int MOST_ROUNDS = 1 << 14;
    private static final int WHOLE_PROCESS = Integer.MIN_VALUE;

    private record Label(Frame base, List<Frame> exits) {}

    private final Circuit circuit;
    private final Network net;
    private final Storage storage;
    private final WordGates words;
    private final ExpressionGates expressions;
    private final Process process;
    private final Map<Integer, Label> labels = new HashMap<>();
    /** So that a loop over the bits of a vector does not copy all of them in each round. */
    private final Map<Frame.Place, int[]> lastReads = new HashMap<>();

    private Frame frame = new Frame(null, Network.TRUE);
    private int rounds;
    /** Whether the process waits inside its body, and so holds state between its statements. */
    final boolean waits;

    ProcessGates(Circuit circuit, Process process) {
        this.circuit = circuit;
        this.process = process;
        net = circuit.network();
        storage = circuit.storage;
        words = new WordGates(net);
        expressions = new ExpressionGates(net, storage, this::read);
        waits = waits(process.body());
    }

    private static boolean waits(Stmt statement) {
        for (Stmt child : statement.children()) {
            if (waits(child)) {
                return true;
            }
        }
        return statement instanceof Stmt.Await || statement instanceof Stmt.Pause;
    }

    boolean isLogic() {
        return process.isLevelSensitive() && !waits;
    }

    /** A literal that changes with the process's clocks, or none. */
    int clock() {
        int clock = Network.FALSE;
        net.origin = process.range();
        for (Trigger trigger : Clocks.of(process)) {
            clock = net.xor(clock, expressions.of(trigger.expression())[0]);
        }
        return clock <= Network.TRUE ? Network.NONE : net.steer(clock);
    }

    /** The last value of all that the process writes. */
    Map<Frame.Place, int[]> run() {
        labelled(WHOLE_PROCESS, process.body());
        return frame.written;
    }

    private void run(Stmt statement) {
        if (frame.left) {
            return;
        }
        net.origin = statement.range() != null ? statement.range() : net.origin;
        if (statement instanceof Stmt.Assign assign) {
            assign(assign);
        } else if (statement instanceof Stmt.If branch) {
            branch(branch);
        } else if (statement instanceof Stmt.Case choice) {
            select(choice);
        } else if (statement instanceof Stmt.Loop loop) {
            loop(loop);
        } else if (statement instanceof Stmt.Labelled labelled) {
            labelled(labelled.label(), labelled.body());
        } else if (statement instanceof Stmt.Exit exit) {
            leave(labels.getOrDefault(exit.label(), labels.get(WHOLE_PROCESS)), frame);
        } else if (statement instanceof Stmt.Await || statement instanceof Stmt.Pause) {
            // At any moment, the process may be standing here.
            leave(labels.get(WHOLE_PROCESS), new Frame(frame, net.unknown()));
        } else if (statement instanceof Stmt.Opaque || statement instanceof Stmt.Load) {
            scramble(statement);
        } else {
            for (Stmt child : statement.children()) {
                run(child);
            }
        }
    }

    private int[] value(Frame from, Frame.Place place) {
        int[] value = from.find(place);
        return value != null ? value : circuit.kept(place, isLogic());
    }

    private int[] read(Signal signal, int word) {
        Frame.Place place = new Frame.Place(signal, word, false);
        int[] value = frame.find(place);
        if (value == null || signal.isTemporary()) {
            return value == null ? storage.word(signal, word) : value;
        }
        int[] own = storage.word(signal, word);
        int[] kept = circuit.kept(place, isLogic());
        int[] before = lastReads.get(place);
        int[] result = value.clone();
        boolean folds = false;
        for (int i = 0; i < result.length; i++) {
            if (value[i] == kept[i]) {
                result[i] = own[i];
            } else if (value[i] <= Network.TRUE) {
                folds = true;
            } else if (before != null
                    && before[i] > Network.TRUE
                    && before[i] != own[i]
                    && net.input(before[i] >> 1, 0) == value[i]) {
                result[i] = before[i];
            } else {
                result[i] = net.wire(value[i]);
                storage.passing
                        .computeIfAbsent(signal, key -> new ArrayList<>())
                        .add(new int[] {word * own.length + i, result[i] >> 1});
            }
        }
        if (folds) {
            circuit.noteFolded(signal);
        }
        lastReads.put(place, result);
        return result;
    }

    private void assign(Stmt.Assign assign) {
        int[] value = expressions.of(assign.value());
        int end = value.length;
        for (Target target : assign.targets()) {
            end -= target.width();
            write(target, Arrays.copyOfRange(value, end, end + target.width()), assign.deferred());
        }
    }

    private void write(Target target, int[] value, boolean deferred) {
        Signal signal = target.signal();
        int[] offset = expressions.of(target.offset());
        int[] index = target.word() == null ? new int[1] : expressions.of(target.word());
        long word = WordGates.isConstant(index) ? WordGates.number(index) : -1;
        if (storage.isSummary(signal)) {
            writeSummary(new Frame.Place(signal, 0, deferred), index, offset, value);
        } else if (!WordGates.isConstant(index)) {
            for (int i = 0; i < storage.count(signal) && (index.length > 31 || i >> index.length == 0); i++) {
                int hit = net.steer(words.equal(index, words.constant(Value.of(index.length, i))));
                update(new Frame.Place(signal, i, deferred), hit, offset, value);
            }
        } else if (word >= 0 && word < storage.count(signal)) {
            if (process.isDriver() && !signal.isTemporary() && target.isStatic()) {
                circuit.drive(storage.word(signal, (int) word), target.staticOffset(), value);
            } else {
                update(new Frame.Place(signal, (int) word, deferred), Network.TRUE, offset, value);
            }
        }
    }

    /** The write hits a given word rarely, but always hits some word. */
    private void writeSummary(Frame.Place place, int[] index, int[] offset, int[] value) {
        int chance = net.chance(1.0 / ExpressionGates.SUMMARY_WORDS);
        int[] stored = new int[value.length];
        for (int i = 0; i < value.length; i++) {
            stored[i] = net.weighted(value[i], ExpressionGates.SUMMARY_WORDS);
        }
        int address = net.weighted(words.parity(index), ExpressionGates.SUMMARY_WORDS / 2.0);
        update(place, net.steer(net.add(Gate.CHOICE, address, chance, chance)), offset, stored);
    }

    private void update(Frame.Place place, int hit, int[] offset, int[] value) {
        int width = place.signal().width();
        boolean fixed = WordGates.isConstant(offset);
        long from = fixed ? WordGates.number(offset) : -1;
        if (hit == Network.TRUE && from == 0 && value.length == width) {
            frame.written.put(place, value);
            return;
        }
        int[] result = value(frame, place).clone();
        if (fixed) {
            for (int i = (int) Math.min(width, Math.max(0, from)); i < width && i < from + value.length; i++) {
                result[i] = net.choice(hit, value[(int) (i - from)], result[i]);
            }
        } else {
            int below = WordGates.overhang(offset, value.length);
            int[] amount = words.plus(offset, below);
            int[] mask =
                    words.shiftLeft(Arrays.copyOf(WordGates.filled(value.length, Network.TRUE), width + below), amount);
            int[] moved = words.shiftLeft(Arrays.copyOf(value, width + below), amount);
            for (int i = 0; i < width; i++) {
                result[i] = net.choice(net.and(hit, mask[i + below]), moved[i + below], result[i]);
            }
        }
        frame.written.put(place, result);
    }

    /** Everything that the statement writes may depend on everything that it reads. */
    private void scramble(Stmt statement) {
        List<int[]> operands = new ArrayList<>();
        statement.reads().forEach(signal -> operands.addAll(expressions.allWords(signal)));
        List<int[]> mixed = List.of(words.scramble(operands, 1));
        Set<Signal> deferred = new HashSet<>();
        statement.forEach(part -> {
            if (part instanceof Stmt.Assign assign && assign.deferred()) {
                deferred.addAll(assign.writes());
            }
        });
        for (Signal signal : statement.writes()) {
            for (int word = 0; word < storage.count(signal); word++) {
                frame.written.put(
                        new Frame.Place(signal, word, deferred.contains(signal)),
                        words.scramble(mixed, signal.width()));
            }
        }
        circuit.guessed.addAll(statement.writes());
    }

    private Frame runBranch(int condition, Stmt body) {
        Frame branch = new Frame(frame, condition);
        frame = branch;
        if (condition != Network.FALSE) {
            run(body);
        }
        frame = branch.outer;
        return branch;
    }

    private void branch(Stmt.If branch) {
        int condition = net.steer(expressions.of(branch.condition())[0]);
        SourceRange place = net.origin;
        Frame then = runBranch(condition, branch.then());
        Frame otherwise = runBranch(condition ^ 1, branch.otherwise());
        net.origin = place;
        adopt(merged(then, otherwise));
    }

    private void select(Stmt.Case choice) {
        int[] selector = expressions.of(choice.selector());
        List<Frame> arms = new ArrayList<>();

        int earlier = Network.FALSE;
        for (Stmt.Arm arm : choice.arms()) {
            net.origin = arm.range() != null ? arm.range() : net.origin;
            int match = Network.FALSE;
            for (Expr label : earlier == Network.TRUE ? List.<Expr>of() : arm.labels()) {

                match = net.or(match, matches(selector, label, choice.wildcards()));
            }

            earlier = net.or(earlier, match);
            arms.add(runBranch(net.steer(match), arm.body()));
        }
        Frame rest = runBranch(earlier ^ 1, choice.otherwise());
        if (isLogic() && Circuit.isMarked(choice.range(), "full_case")) {
            leaveUndefined(arms, rest);
        }
        for (int i = arms.size() - 1; i >= 0; i--) {
            net.origin = net.origin(arms.get(i).condition >> 1);
            rest = merged(arms.get(i), rest);
        }
        adopt(rest);
    }

    /** A case that is promised to be full keeps no earlier value when no arm matches. */
    private void leaveUndefined(List<Frame> arms, Frame rest) {
        for (Frame arm : arms) {
            arm.written.forEach((place, value) -> {
                if (rest.find(place) == null) {
                    int[] undefined = circuit.kept(place, true).clone();
                    Arrays.setAll(undefined, i -> value[i] == undefined[i] ? value[i] : net.unknown());
                    rest.written.put(place, undefined);
                }
            });
        }
    }

    private int matches(int[] selector, Expr label, Stmt.Wildcards wildcards) {
        if (!(label instanceof Expr.Const constant)) {
            return words.equal(selector, expressions.of(label));
        }
        int match = Network.TRUE;
        for (int i = 0; i < selector.length; i++) {
            char digit = constant.value().digit(i);
            if (digit == '0' || digit == '1') {
                match = net.and(match, selector[i] ^ '1' - digit);
            } else if (wildcards == Stmt.Wildcards.NONE || wildcards == Stmt.Wildcards.Z && digit == 'x') {
                return Network.FALSE;
            }
        }
        return match;
    }

    /** The first branch on its condition, and otherwise the second. */
    private Frame merged(Frame then, Frame otherwise) {
        if (then.condition <= Network.TRUE) {
            return then.condition == Network.TRUE ? then : otherwise;
        }
        if (then.left || otherwise.left) {
            return then.left ? otherwise : then;
        }
        Frame both = new Frame(frame, Network.TRUE);
        for (Frame branch : List.of(then, otherwise)) {
            for (Frame.Place place : branch.written.keySet()) {
                if (!both.written.containsKey(place)) {
                    both.written.put(place, words.choice(then.condition, value(then, place), value(otherwise, place)));
                }
            }
        }
        return both;
    }

    private void adopt(Frame branch) {
        frame.written.putAll(branch.written);
        frame.left = branch.left;
    }

    private void loop(Stmt.Loop loop) {
        boolean once = waits && waits(loop);
        for (int condition = expressions.of(loop.condition())[0];
                condition != Network.FALSE && !frame.left;
                condition = expressions.of(loop.condition())[0]) {
            if (condition != Network.TRUE || once || ++rounds > MOST_ROUNDS) {
                net.origin = loop.range();
                scramble(loop);
                return;
            }
            run(loop.body());
        }
    }

    private void labelled(int number, Stmt body) {
        Label label = new Label(frame, new ArrayList<>());
        labels.put(number, label);
        Frame rest = runBranch(Network.TRUE, body);
        for (int i = label.exits.size() - 1; i >= 0; i--) {
            net.origin = net.origin(label.exits.get(i).condition >> 1);
            rest = merged(label.exits.get(i), rest);
        }
        labels.remove(number);
        adopt(rest);
    }

    private void leave(Label label, Frame branch) {
        label.exits.add(branch.flattened(label.base, net));
        branch.left = true;
    }
}
