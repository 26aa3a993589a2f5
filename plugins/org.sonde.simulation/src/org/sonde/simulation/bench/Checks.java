package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;

/** Finds a bench's checks: the decisions that guard a report of a failure, an error count or a stop. */
final class Checks {
    /**
     * What earlier runs of the bench have shown.
     *
     * @param messages statements that printed a failure though no check guards them
     * @param dismissed checks that failed in a run which the bench's own verdict passed
     * @param strict checks that saw nothing but unknown values, and let them pass
     */
    record Lessons(Set<Key> messages, Set<Key> dismissed, Set<Key> strict) {}

    final Map<Key, Check> byKey = new LinkedHashMap<>();

    /** Statements whose severity or words are no failure: headings, and good ends. */
    final Set<Key> harmless = new HashSet<>();

    /** Statements that print what the design has a say in, or only when it lets them. */
    final Set<Key> vouching = new HashSet<>();

    private final Set<Key> stopping = new HashSet<>();
    private final DesignUnderTest tested;
    private final Dependence dependence;
    private final ErrorCounts counts;
    private final Reports reports;
    private final Lessons lessons;
    private Process process;

    Checks(Design design, DesignUnderTest tested, Dependence dependence, Patterns patterns, Lessons lessons) {
        this.tested = tested;
        this.dependence = dependence;
        this.lessons = lessons;
        counts = new ErrorCounts(design, tested, dependence);
        reports = new Reports(patterns, dependence, counts);
        List<Process> procedures = design.processes().stream()
                .filter(candidate ->
                        !candidate.isDriver() && (!tested.holds(candidate.scope()) || hasEffect(candidate.body())))
                .toList();
        // A check of one error count shows the checks that raise it, which may test another count.
        int known;
        do {
            known = counts.size();
            byKey.clear();
            for (Process procedure : procedures) {
                process = procedure;
                find(
                        procedure.body(),
                        procedure.triggers().stream()
                                .anyMatch(trigger -> dependence.dependsOnDesign(trigger.expression())),
                        procedure.kind() != Process.Kind.INITIAL);
            }
        } while (counts.size() > known);
        procedures.forEach(this::findHarmless);
        number();
    }

    private static boolean hasEffect(Stmt body) {
        return body instanceof Stmt.Effect || body.children().stream().anyMatch(Checks::hasEffect);
    }

    /** The decisions that a front end makes up, as for a fork, say nothing; those of an assertion do. */
    private boolean isDecision(Stmt statement) {
        if (!(statement instanceof Stmt.If || statement instanceof Stmt.Case)) {
            return false;
        }
        Expr subject = statement.expressions().get(0);
        return isRangeCheck(statement)
                || (statement.range() != null
                        ? !(statement instanceof Stmt.If && subject instanceof Expr.Const)
                        : dependence.dependsOnDesign(subject));
    }

    /** The language's own check of an index or a range. It can fail a run, but passing it earns nothing. */
    private static boolean isRangeCheck(Stmt statement) {
        return statement instanceof Stmt.If
                && statement.range() == null
                && statement.children().stream()
                        .anyMatch(child -> child instanceof Stmt.Effect effect
                                && effect.action().kind() == Action.Kind.FATAL);
    }

    /** @return whether the statement holds a check that cannot earn a pass by itself */
    private boolean find(Stmt statement, boolean guarded, boolean endless) {
        boolean decides = isDecision(statement);
        boolean inner = guarded
                || (decides || statement instanceof Stmt.Loop)
                        && dependence.dependsOnDesign(statement.expressions().get(0));
        boolean repeats = endless || Waits.isEndless(statement);
        boolean holdsIndirect = false;
        for (Stmt child : statement.children()) {
            holdsIndirect |= find(child, inner, repeats);
        }
        if (statement instanceof Stmt.Effect effect
                && (guarded
                        || tested.instances().isEmpty()
                        || tested.holds(process.scope())
                        || effect.expressions().stream().anyMatch(dependence::dependsOnDesign))) {
            vouching.add(Key.of(process, effect));
        }
        if (statement instanceof Stmt.Effect effect && lessons.messages.contains(Key.of(process, effect))) {
            add(effect, null, Check.Role.MESSAGE, Check.Sign.ALARM, Set.of(), null);
        } else if (statement instanceof Stmt.Assign assign && counts.goodValue(assign) != null) {
            Expr spoils = ErrorCounts.spoils(assign, counts.goodValue(assign));
            if (dependence.dependsOnDesign(spoils)) {
                Check.Role role = counts.learnFrom(spoils, true) ? Check.Role.SUMMARY : roleOf(spoils, guarded);
                add(assign, subjectOf(spoils, false), role, Check.Sign.COUNT, Set.of(0), counts.goodValue(assign));
            }
        } else if (decides && !isRangeCheck(statement)) {
            return judge(statement, guarded, endless, holdsIndirect);
        }
        return holdsIndirect;
    }

    private boolean judge(Stmt decision, boolean guarded, boolean endless, boolean holdsIndirect) {
        Expr condition = decision.expressions().get(0);
        List<Branch> branches = decision.children().stream()
                .map(child -> Branch.of(child, this::isDecision))
                .toList();
        Map<Integer, Check.Sign> signs = new HashMap<>();
        for (int side = 0; side < branches.size(); side++) {
            List<Branch> others = new ArrayList<>(branches);
            others.remove(side);
            List<Comparison> comparisons = decision instanceof Stmt.If
                    ? Comparison.in(condition, side == 1, dependence::dependsOnDesign)
                    : List.of();
            Check.Sign sign = reports.signOf(branches.get(side), others, condition, comparisons);
            // "if (a == b) print passed", once: silence is the failure.
            boolean silent = !endless
                    && decision.children().get(side) == Stmt.NOTHING
                    && comparisons.stream().anyMatch(Comparison::written)
                    && others.get(0).says(Wording::showsSuccess)
                    && !others.get(0).endsRun();
            if (sign != null || silent) {
                signs.put(side, sign != null ? sign : Check.Sign.WORDING);
            }
        }
        Check.Sign surest = signs.values().stream().min(Enum::compareTo).orElse(null);
        if (signs.size() == branches.size() && signs.values().stream().anyMatch(sign -> sign != surest)) {
            signs.values().removeIf(sign -> sign != surest);
        }
        if (surest == null) {
            if (holdsIndirect && dependence.carriesData(condition)) {
                add(decision, subjectOf(condition, true), Check.Role.INDIRECT, Check.Sign.GUARD, Set.of(), null);
                return false;
            }
            return holdsIndirect;
        }
        if (signs.keySet().stream()
                .map(branches::get)
                .anyMatch(branch -> branch.endsRun() || branch.has(Action.Kind.WARNING))) {
            stopping.add(Key.of(process, decision));
        }
        boolean failsWhen = signs.containsKey(0);
        boolean summary = decision instanceof Stmt.If && signs.size() == 1 && counts.learnFrom(condition, failsWhen);
        Check.Role role = summary ? Check.Role.SUMMARY : roleOf(condition, guarded);
        add(decision, subjectOf(condition, !failsWhen), role, surest, Set.copyOf(signs.keySet()), null);
        return role == Check.Role.INDIRECT;
    }

    private Check.Role roleOf(Expr condition, boolean guarded) {
        return dependence.carriesData(condition)
                ? Check.Role.COMPARISON
                : guarded || dependence.dependsOnDesign(condition) ? Check.Role.INDIRECT : Check.Role.UNRELATED;
    }

    private String subjectOf(Expr condition, boolean wanted) {
        List<Comparison> comparisons = Comparison.in(condition, wanted, dependence::dependsOnDesign);
        return comparisons.size() == 1 ? comparisons.get(0).subject() : null;
    }

    private void add(
            Stmt statement, String subject, Check.Role role, Check.Sign sign, Set<Integer> failing, Value good) {
        Key key = Key.of(process, statement);
        if (key != null && !lessons.dismissed.contains(key)) {
            SourceRange place = Key.placeOf(statement);
            String name = subject != null ? subject : Excerpts.of(place);
            byKey.merge(
                    key,
                    new Check(0, place, name, role, sign, failing, good, tested.holds(process.scope())),
                    (one, other) -> other.role().compareTo(one.role()) < 0 ? other : one);
        }
    }

    /** A line that is printed in every run, and before the checks, is a heading whatever it says. */
    private void findHarmless(Process procedure) {
        process = procedure;
        List<Stmt> all = new ArrayList<>();
        procedure.body().forEach(all::add);
        int[] checks = IntStream.range(0, all.size())
                .filter(i -> (isDecision(all.get(i)) || all.get(i) instanceof Stmt.Assign)
                        && byKey.containsKey(Key.of(procedure, all.get(i))))
                .toArray();
        Set<Stmt.Effect> unguarded =
                new HashSet<>(Branch.of(procedure.body(), this::isDecision).effects());
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i) instanceof Stmt.Effect effect) {
                Action.Kind kind = effect.action().kind();
                boolean isHarmless = kind == Action.Kind.ERROR || kind == Action.Kind.FATAL
                        ? Reports.isGoodEnd(effect, checks.length > 0 && checks[0] < i && unguarded.contains(effect))
                        : unguarded.contains(effect)
                                && checks.length > 0
                                && checks[checks.length - 1] > i
                                && effect.expressions().stream().noneMatch(dependence::dependsOnDesign);
                if (isHarmless) {
                    harmless.add(Key.of(procedure, effect));
                }
            }
        }
    }

    /** Structure alone is trusted only in a bench that has no plainer checks, or where it warns or stops. */
    private void number() {
        boolean hasPlain = byKey.values().stream()
                .anyMatch(check ->
                        check.role() == Check.Role.COMPARISON && check.sign().compareTo(Check.Sign.COUNT) <= 0);
        byKey.entrySet()
                .removeIf(entry -> hasPlain
                        && entry.getValue().sign() == Check.Sign.STRUCTURE
                        && !stopping.contains(entry.getKey()));
        int[] next = {0};
        byKey.replaceAll((key, check) -> new Check(
                next[0]++,
                check.place(),
                check.subject(),
                check.role(),
                check.sign(),
                check.failing(),
                check.good(),
                check.inDesign()));
    }
}
