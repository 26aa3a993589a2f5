package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Console;
import org.sonde.simulation.engine.Simulator;

/** Counts what a bench's checks and waits do in one run, and judges the lines that it prints. */
public final class Tally implements Console {
    /**
     * One failure.
     *
     * @param check null where a statement failed that no check guards
     * @param ordinal how often the check had run before
     */
    public record Miss(
            Check check,
            Stmt.Effect statement,
            long ordinal,
            long time,
            Value expected,
            Value actual,
            Printed before) {}

    /**
     * The whole lines so far.
     *
     * @param hash of their words; numbers are left out, since an edit may move things in time
     * @param next when the bad word in the line after them was begun
     * @param start that line, up to a little way into the bad word
     */
    public record Printed(long lines, int hash, long next, String start) {}

    /** What a checkpoint holds. */
    record State(long[] counts, String line, Printed printed, boolean praised, boolean passLineSeen) {}

    private static final int LONGEST_LINE = 4096;
    private static final int LETTERS_OF_A_BAD_WORD = 2;
    private static final Value NO = Value.of(1, 0);
    private static final Value YES = Value.of(1, 1);

    /** The failures since {@link #beginSample}. */
    final List<Miss> misses = new ArrayList<>();

    /** The checks that have run since then, and the waits that have ended. */
    final Longs checked = new Longs();

    final Longs ended = new Longs();

    /** For each check, the bits of its marker that were written since then, and those that stand for a failure. */
    final int[] written;

    final int[] wrong;
    final Value[] expected;
    final Value[] actual;

    /** Whether the values of checks that pass are kept too. */
    boolean keepsValues;

    /** Gets each whole line. */
    Consumer<String> output;

    /** The statements that have run, of those that print or probe. */
    final Set<Stmt.Effect> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The first line that was printed since the last failure began. */
    String message;

    /** A line that depends on the design has told of success. */
    boolean praised;

    boolean passLineSeen;
    SourceRange opaque;

    private final CheckedBench bench;
    private final Instrumented instrumented;
    private final Simulator simulator;
    private final ExprCompiler compiler;
    private final Map<Expr, Wide> compiled = new IdentityHashMap<>();
    private final int checks;

    /** For each check its runs, failures and unknown results; then for each wait its ends, its start and its longest. */
    private final long[] counts;

    private final StringBuilder line = new StringBuilder();
    private long lines;
    private int hash;
    private String lastLine = "";

    /** For each piece of the present line, where it begins and when it was printed. */
    private final Longs pieces = new Longs();

    private long lastPrint;
    private long longestPause;
    private long badWordTime;
    private String badStart = "";
    private long lastCheck;
    private Stmt.Effect acting;
    private Check announced;
    private Check speaking;

    Tally(CheckedBench bench, Instrumented instrumented, Simulator simulator) {
        this.bench = bench;
        this.instrumented = instrumented;
        this.simulator = simulator;
        compiler = new ExprCompiler(simulator.store());
        checks = bench.checks().size();
        counts = new long[3 * (checks + bench.waits().size())];
        written = new int[checks];
        wrong = new int[checks];
        expected = new Value[checks];
        actual = new Value[checks];
        Arrays.fill(expected, YES);
        Arrays.fill(actual, YES);
        simulator.setConsole(this);
    }

    public long runs(Check check) {
        return counts[3 * check.number()];
    }

    public long failures(Check check) {
        return counts[3 * check.number() + 1];
    }

    /** How often an x or z made the check pass. */
    public long unknowns(Check check) {
        return counts[3 * check.number() + 2];
    }

    public long ends(Wait wait) {
        return counts[3 * (checks + wait.number())];
    }

    /** When the wait last began or, for one that is polled, last ended. */
    long since(Wait wait) {
        return counts[3 * (checks + wait.number()) + 1];
    }

    /** In ticks, of the times that it ended. */
    long longest(Wait wait) {
        return counts[3 * (checks + wait.number()) + 2];
    }

    /** How often checks of the design's values have failed. */
    long failedChecks() {
        return bench.checks().stream()
                .filter(Check::earnsPass)
                .mapToLong(this::failures)
                .sum();
    }

    /** When a value of the design was last compared since the run started or was restored. */
    public long lastCheck() {
        return lastCheck;
    }

    public Printed printed() {
        return new Printed(lines, hash, badWordTime, badStart);
    }

    /** Whether the line that is being printed begins so. */
    public boolean isPrinting(String start) {
        return !start.isEmpty() && line.length() >= start.length() && line.indexOf(start) == 0;
    }

    public long lastPrint() {
        return lastPrint;
    }

    /** In ticks, between two pieces of one line. */
    public long longestPause() {
        return longestPause;
    }

    /** The last whole line. */
    public String lastLine() {
        return lastLine;
    }

    public long lines() {
        return lines;
    }

    public int statementsSeen() {
        return seen.size();
    }

    /** Whether a check of the last sample has let more unknown values pass than in another run. */
    public boolean hasMoreUnknownsThan(Tally other) {
        for (int i = 0; i < checked.size(); i++) {
            int unknowns = 3 * checked.getInt(i) + 2;
            if (counts[unknowns] > other.counts[unknowns]) {
                return true;
            }
        }
        return false;
    }

    /** The failures of the last sample. */
    public List<Miss> misses() {
        return misses;
    }

    void beginSample() {
        for (int i = 0; i < checked.size(); i++) {
            written[checked.getInt(i)] = 0;
            wrong[checked.getInt(i)] = 0;
        }
        checked.clear();
        ended.clear();
        misses.clear();
    }

    @Override
    public void acting(Stmt.Effect effect) {
        seen.add(effect);
        if (effect.action() instanceof Probe probe) {
            hear(probe, effect);
            return;
        }
        acting = effect;
        speaking = announced;
        announced = null;
        Action.Kind kind = effect.action().kind();
        if ((kind == Action.Kind.ERROR
                        || kind == Action.Kind.FATAL && bench.patterns().fail() == null)
                && !instrumented.judged.contains(effect)) {
            missMessage();
        }
    }

    private void hear(Probe probe, Stmt.Effect effect) {
        int wait = 3 * (checks + probe.number());
        switch (probe.event()) {
            case WAIT_BEGINS -> counts[wait + 1] = simulator.time();
            case WAIT_ENDS -> {
                counts[wait]++;
                counts[wait + 2] = Math.max(counts[wait + 2], simulator.time() - counts[wait + 1]);
                counts[wait + 1] = simulator.time();
                ended.add(probe.number());
            }
            case OPAQUE -> opaque = opaque == null ? effect.range() : opaque;
            case MESSAGE -> {
                announced = bench.checks().get(probe.number());
                count(announced, Instrumented.PASSED_BIT);
            }
            default -> judge(probe);
        }
    }

    private void count(Check check, int bit) {
        if (written[check.number()] == 0) {
            checked.add(check.number());
        }
        written[check.number()] |= 1 << bit;
        counts[3 * check.number()]++;
    }

    private void judge(Probe probe) {
        Check check = bench.checks().get(probe.number());
        boolean failed = probe.event() == Probe.Event.FAILED;
        int bit = failed ? Instrumented.FAILED_BIT : Instrumented.PASSED_BIT;
        count(check, bit);
        lastCheck = check.role() == Check.Role.COMPARISON ? simulator.time() : lastCheck;
        boolean unknown = !failed && probe.condition() != null && evaluated(probe.condition()).unknown[0] != 0;
        counts[3 * check.number() + 2] += unknown ? 1 : 0;
        failed |= unknown && bench.isStrict(check);
        if (failed || keepsValues && wrong[check.number()] == 0) {
            noteValues(probe, failed);
        }
        if (failed) {
            miss(check, bit, null);
        }
    }

    /** Of several comparisons in one condition, the first that is unequal. */
    private void noteValues(Probe probe, boolean failed) {
        int number = probe.number();
        expected[number] = YES;
        actual[number] = failed ? NO : YES;
        for (Comparison comparison : probe.comparisons()) {
            expected[number] = evaluated(comparison.expected()).value();
            actual[number] = evaluated(comparison.actual()).value();
            if (!failed || !expected[number].equals(actual[number])) {
                return;
            }
        }
    }

    private Wide evaluated(Expr expr) {
        Wide value = compiled.get(expr);
        if (value == null) {
            value = compiler.wide(expr);
            compiled.put(expr, value);
        }
        value.evaluate();
        return value;
    }

    private void miss(Check check, int bit, Stmt.Effect statement) {
        int number = check.number();
        message = misses.isEmpty() ? null : message;
        wrong[number] |= 1 << bit;
        counts[3 * number + 1]++;
        misses.add(new Miss(
                check, statement, runs(check) - 1, simulator.time(), expected[number], actual[number], printed()));
    }

    private void missMessage() {
        if (speaking != null) {
            actual[speaking.number()] = NO;
            miss(speaking, Instrumented.PASSED_BIT, acting);
        } else {
            message = misses.isEmpty() ? null : message;
            misses.add(new Miss(null, acting, 0, simulator.time(), YES, NO, printed()));
        }
    }

    @Override
    public void printed(String text) {
        int start = 0;
        if (line.length() > 0 && pieces.size() > 0) {
            longestPause = Math.max(longestPause, simulator.time() - lastPrint);
        }
        lastPrint = simulator.time();
        pieces.add(line.length());
        pieces.add(simulator.time());
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
            line.append(text, start, end);
            start = end + 1;
            endLine();
        }
        line.append(text, start, text.length());
        if (line.length() > LONGEST_LINE) {
            endLine();
        }
    }

    @Override
    public void wrote(String file, String text) {
        text.lines().forEach(this::judgeLine);
    }

    /** A bench may end in the middle of a line. */
    void flush() {
        if (!line.isEmpty()) {
            endLine();
        }
    }

    private void endLine() {
        String text = line.toString();
        line.setLength(0);
        if (output != null) {
            output.accept(text);
        }
        judgeLine(text);
        pieces.clear();
        lastLine = text;
        lines++;
        for (int i = 0; i < text.length(); i++) {
            hash = Character.isLetter(text.charAt(i)) ? 31 * hash + text.charAt(i) : hash;
        }
    }

    private void judgeLine(String text) {
        Patterns patterns = bench.patterns();
        passLineSeen |= patterns.pass() != null && patterns.pass().matcher(text).find();
        boolean counted = !misses.isEmpty() && misses.get(misses.size() - 1).statement() == acting;
        boolean fails = patterns.fail() != null
                ? patterns.fail().matcher(text).find() && misses.isEmpty()
                : !instrumented.judged.contains(acting) && Wording.showsFailure(Wording.withoutPrefix(text));
        if (fails && !counted) {
            noteBadWord(text);
            missMessage();
            badStart = "";
        } else if (!praised && bench.vouches(instrumented.keys.get(acting))) {
            praised = Wording.showsSuccess(text);
        }
        if (message == null && !misses.isEmpty() && !text.isBlank()) {
            message = Wording.withoutPrefix(text).strip();
        }
    }

    private void noteBadWord(String text) {
        Pattern own = bench.patterns().fail();
        int at = (own != null ? own.matcher(text).results() : Wording.badWords(text))
                .findFirst()
                .map(MatchResult::start)
                .orElse(0);
        badWordTime = simulator.time();
        for (int i = 0; i < pieces.size() && pieces.get(i) <= at; i += 2) {
            badWordTime = pieces.get(i + 1);
        }
        badStart = text.substring(0, Math.min(text.length(), at + LETTERS_OF_A_BAD_WORD));
    }

    State save() {
        return new State(counts.clone(), line.toString(), printed(), praised, passLineSeen);
    }

    void restore(State state) {
        beginSample();
        System.arraycopy(state.counts, 0, counts, 0, counts.length);
        line.setLength(0);
        line.append(state.line);
        lines = state.printed.lines;
        hash = state.printed.hash;
        pieces.clear();
        praised = state.praised;
        passLineSeen = state.passLineSeen;
        seen.clear();
        lastCheck = 0;
        lastPrint = 0;
        announced = null;
        opaque = null;
    }
}
