package org.sonde.gate.dft;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.analysis.findings.Waivers;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.range.Term;
import org.sonde.gate.range.Unrolling;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;

/**
 * The rules that a design must keep for scan: clocks come ungated from inputs, have one active edge and are no data; asynchronous
 * sets and resets come from inputs; and there are no latches, loops, inner tri-state drivers or black boxes.
 */
public final class ScanRules {
    private static final Pattern TEST_MODE =
            Pattern.compile("(?i)(i_)?(dft_?)?((scan|test)_?mode|test_?en(able)?)(_i|_in)?");

    private final Design design;
    private final Unrolling logic;
    private final Progress progress;
    private final Set<Diagnostic> found = new LinkedHashSet<>();
    /** For each clock input, the processes on its rising edge and those on its falling edge. */
    private final Map<Term, List<List<Process>>> edges = new LinkedHashMap<>();
    /** One report for each bad clock or reset, however many processes it reaches. */
    private final Map<Cause, List<Process>> causes = new LinkedHashMap<>();

    private final Map<Cause, String> subjects = new HashMap<>();

    private record Cause(Term term, String fault, String advice) {}

    private ScanRules(Design design, Map<Signal, BigInteger> held, Progress progress) {
        this.design = design;
        this.progress = progress;
        logic = Unrolling.ofLogic(design, held);
    }

    /** The inputs whose names say that they are 1 during test, such as {@code test_mode} and {@code test_en_i}. */
    public static Map<Signal, BigInteger> testMode(Design design) {
        Map<Signal, BigInteger> held = new LinkedHashMap<>();
        design.inputs().stream()
                .filter(input ->
                        input.width() == 1 && TEST_MODE.matcher(input.name()).matches())
                .forEach(input -> held.put(input, BigInteger.ONE));
        return held;
    }

    /**
     * @param findings those of the design's analysis, which knows its latches and loops
     * @param held inputs, and their values during test
     */
    public static List<Diagnostic> check(
            Design design, List<Diagnostic> findings, Map<Signal, BigInteger> held, Progress progress) {
        ScanRules rules = new ScanRules(design.withoutCheckers(), held, progress);
        rules.checkClocksAndResets();
        rules.checkEdges();
        rules.checkClocksAsData();
        rules.checkLatchesAndLoops(findings);
        rules.checkDrivers();
        return rules.found.stream()
                .sorted(Comparator.comparing((Diagnostic each) -> String.valueOf(each.file()))
                        .thenComparingLong(Diagnostic::line))
                .toList();
    }

    private void report(SourceRange place, String message) {
        if (place != null && !Waivers.waives(place, Problem.SCAN_RULE)) {
            found.add(Problem.SCAN_RULE.at(place, message));
        }
    }

    private static String name(Expr expr) {
        List<Signal> signals = new ArrayList<>();
        expr.forEachSignal(signals::add);
        return signals.isEmpty() ? "a constant" : "'" + signals.get(0).name() + "'";
    }

    /** A process that only prints makes no hardware. */
    private List<Process> registerProcesses() {
        return design.processes().stream()
                .filter(process -> process.isClocked() || !Clocks.of(process).isEmpty())
                .filter(process -> !process.body().writes().stream().allMatch(Signal::isTemporary))
                .toList();
    }

    private void checkClocksAndResets() {
        for (Process process : registerProcesses()) {
            progress.working("Checking the scan rules");
            List<Trigger> clocks = Clocks.of(process);
            for (Trigger clock : clocks) {
                lowestBit(clock, process).ifPresent(term -> checkClock(process, clock, term));
            }
            if (clocks.stream().distinct().count() > 1) {
                report(
                        process.range(),
                        "this procedure waits for several clock edges, which no scan flip-flop does; give it one");
            }
            for (Trigger reset : process.triggers()) {
                if (reset.edge() != Trigger.Edge.ANY && !clocks.contains(reset)) {
                    lowestBit(reset, process).ifPresent(term -> checkReset(process, reset, term));
                }
            }
        }
        causes.forEach((cause, processes) -> report(
                processes.get(0).range(),
                subjects.get(cause) + " " + cause.fault + more(processes) + "; " + cause.advice));
    }

    private static String more(List<Process> processes) {
        long others = processes.stream().map(Process::range).distinct().count() - 1;
        return others == 0 ? "" : " (here and in " + others + " more procedure" + (others == 1 ? ")" : "s)");
    }

    private Optional<Term> lowestBit(Trigger trigger, Process process) {
        return term(Exprs.slice(trigger.expression(), 0, 1), process);
    }

    private Optional<Term> term(Expr expr, Process process) {
        Optional<Term> term = logic.term(expr);
        if (term.isEmpty()) {
            report(
                    process.range(),
                    "the logic before " + name(expr) + " is too large to check; check this module alone, with --top");
        }
        return term;
    }

    private void blame(Process process, String subject, Cause cause) {
        subjects.putIfAbsent(cause, subject);
        causes.computeIfAbsent(cause, key -> new ArrayList<>()).add(process);
    }

    private void checkClock(Process process, Trigger clock, Term term) {
        Term.Source source = term.upright().source();
        if (source != null && source.origin() == Term.Origin.INPUT) {
            boolean falls = term.isInverted() != (clock.edge() == Trigger.Edge.FALLING);
            edges.computeIfAbsent(term.upright(), key -> List.of(new ArrayList<>(), new ArrayList<>()))
                    .get(falls ? 1 : 0)
                    .add(process);
            return;
        }
        String fault = term.isConstant()
                ? "is constant during test"
                : source == null
                        ? "is gated"
                        : source.origin() == Term.Origin.REGISTER
                                        && name(clock.expression())
                                                .equals("'" + source.signal().name() + "'")
                                ? "comes from a register"
                                : "comes from " + describe(source);
        String advice = source == null && !term.isConstant()
                ? "use an enable, or let a test_mode input hold the gate open"
                : "let a test_mode input select a clock input in its place";
        blame(
                process,
                "the clock " + name(clock.expression()),
                new Cause(term.upright(), fault + ", so a tester cannot shift with it", advice));
    }

    private static String describe(Term.Source source) {
        return source.origin() == Term.Origin.UNKNOWN
                ? "a black box, a loop or a net without one driver"
                : (source.origin() == Term.Origin.HELD ? "the latch '" : "the register '")
                        + source.signal().name() + "'";
    }

    private void checkReset(Process process, Trigger reset, Term term) {
        term.cone().stream()
                .map(Term::source)
                .filter(source -> source != null && source.origin() != Term.Origin.INPUT)
                .findFirst()
                .ifPresent(source -> blame(
                        process,
                        "the asynchronous set or reset " + name(reset.expression()),
                        new Cause(
                                term.upright(),
                                "depends on " + describe(source) + ", so it can strike while the chain shifts",
                                "make it synchronous, or let a test_mode input select a reset input")));
    }

    private void checkEdges() {
        edges.forEach((clock, users) -> {
            boolean falling = users.get(1).size() <= users.get(0).size();
            List<Process> fewer = users.get(falling ? 1 : 0);
            if (!fewer.isEmpty()) {
                report(
                        fewer.get(0).range(),
                        "the " + (falling ? "falling" : "rising") + " edge of '"
                                + clock.source().signal().name()
                                + "' is used beside the other one" + more(fewer)
                                + ", so a bit can pass two cells in one shift; use one edge during test");
            }
        });
    }

    private void checkClocksAsData() {
        Set<Signal> reached = new HashSet<>();
        edges.keySet().forEach(clock -> reached.add(clock.source().signal()));
        Map<Signal, List<Process>> readers = new HashMap<>();
        design.processes().stream()
                .filter(Process::isLevelSensitive)
                .forEach(process -> process.body()
                        .reads()
                        .forEach(signal -> readers.computeIfAbsent(signal, key -> new ArrayList<>())
                                .add(process)));
        for (Deque<Signal> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
            readers.getOrDefault(open.pop(), List.of())
                    .forEach(process -> process.body().writes().stream()
                            .filter(reached::add)
                            .forEach(open::add));
        }
        for (Process process : registerProcesses()) {
            process.body()
                    .forEach(statement ->
                            statement.expressions().forEach(expr -> findClock(expr, reached, statement, process)));
        }
    }

    private void findClock(Expr expr, Set<Signal> reached, Stmt statement, Process process) {
        Expr whole = expr instanceof Expr.Slice slice ? slice.operand() : expr;
        if (!(whole instanceof Expr.Read read)) {
            expr.operands().forEach(operand -> findClock(operand, reached, statement, process));
        } else if (reached.contains(read.signal())) {
            term(expr, process).stream()
                    .flatMap(term -> term.cone().stream())
                    .filter(edges::containsKey)
                    .findFirst()
                    .ifPresent(clock -> report(
                            statement.range() != null ? statement.range() : process.range(),
                            "the clock '" + clock.source().signal().name() + "' is used as data"
                                    + (read.signal() == clock.source().signal() ? "" : ", through " + name(read))
                                    + ", so what is captured races with the edge; keep it out of the logic"));
        }
    }

    /** The latch of a clock gate is judged with its clock. */
    private void checkLatchesAndLoops(List<Diagnostic> findings) {
        Set<SourceRange> latches = new HashSet<>();
        for (Diagnostic finding : findings) {
            if (finding.problem() == Problem.LATCH) {
                latches.add(finding.range());
            } else if (finding.problem() == Problem.COMBINATIONAL_LOOP) {
                report(
                        finding.range(),
                        finding.message() + ", which holds state that no chain can load; break the loop");
            }
        }
        Set<Signal> clockNetwork = Clocks.network(design);
        for (Process process : design.processes()) {
            SourceRange place = process.range();
            if (place != null
                    && process.isLevelSensitive()
                    && !process.isDriver()
                    && (latches.contains(place)
                            || place.lineText().contains("always_latch")
                            || Waivers.waives(place, Problem.LATCH))
                    && !clockNetwork.containsAll(process.body().writes())) {
                report(
                        place,
                        "this procedure makes a latch, which no chain can load; use a flip-flop, or assign on every path");
            }
        }
    }

    private void checkDrivers() {
        Set<Signal> pads = new HashSet<>(design.outputs());
        List<Process> connections = design.processes().stream()
                .filter(process -> process.kind() == Process.Kind.CONNECTION)
                .toList();
        for (int known = 0; known < pads.size(); ) {
            known = pads.size();
            connections.stream()
                    .filter(connection ->
                            !Collections.disjoint(connection.body().writes(), pads))
                    .forEach(connection -> pads.addAll(connection.body().reads()));
        }
        for (Process process : design.processes()) {
            process.body().forEach(statement -> {
                if (statement instanceof Stmt.Opaque) {
                    report(
                            statement.range(),
                            "scan can neither control what this black box drives nor observe what it reads; put registers round it, or bypass it during test");
                } else if (statement instanceof Stmt.Assign assign
                        && process.kind() != Process.Kind.CONNECTION
                        && process.kind() != Process.Kind.INITIAL
                        && floats(assign.value())
                        && !pads.containsAll(assign.writes())) {
                    report(
                            assign.range(),
                            "'" + assign.targets().get(0).signal().name()
                                    + "' has an inner tri-state driver, so it can float or fight while the chain shifts; use a multiplexer");
                }
            });
        }
    }

    private static boolean floats(Expr value) {
        return value instanceof Expr.Const constant
                ? constant.value().binary().contains("z")
                : value instanceof Expr.Choice choice
                        ? floats(choice.then()) || floats(choice.otherwise())
                        : !(value instanceof Expr.Binary)
                                && value.operands().stream().anyMatch(ScanRules::floats);
    }
}
