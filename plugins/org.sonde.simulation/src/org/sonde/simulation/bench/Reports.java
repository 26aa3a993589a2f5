package org.sonde.simulation.bench;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;

/** Decides whether one side of a decision reports a failure, from its severity, its words and its structure. */
final class Reports {
    private static final Pattern NO_LETTER = Pattern.compile("%[-0-9.]*[a-zA-Z]|[^A-Za-z!?*#]");
    private static final Pattern END_OF_TEST = Pattern.compile(
            "(?i)\\bend of\\b|\\b(?:sim\\w*|test\\w*|tb|run|all)\\b.*\\b(?:end(?:ed)?|done|finished|completed?|stop(?:ped)?)\\b|^\\W*none\\b");

    private static final Pattern REPORT = Pattern.compile("(?i)(?:\\w+\\s*:\\s*)?(?:assert|report)\\b");

    private final Patterns patterns;
    private final Dependence dependence;
    private final ErrorCounts counts;

    Reports(Patterns patterns, Dependence dependence, ErrorCounts counts) {
        this.patterns = patterns;
        this.dependence = dependence;
        this.counts = counts;
    }

    /**
     * @param others the decision's other sides
     * @param comparisons what must be equal for this side not to run
     * @return null if it is no report of a failure
     */
    Check.Sign signOf(Branch branch, List<Branch> others, Expr condition, List<Comparison> comparisons) {
        boolean judgesDesign = dependence.carriesData(condition);
        if (patterns.fail() != null) {
            return branch.says(line -> patterns.fail().matcher(line).find()) || branch.has(Action.Kind.ERROR)
                    ? Check.Sign.ALARM
                    : null;
        }
        boolean bad = branch.says(Wording::speaksOfFailure);
        if (branch.has(Action.Kind.ERROR) || branch.has(Action.Kind.FATAL)) {
            boolean goodEnd = judgesDesign
                    ? branch.says(line -> END_OF_TEST.matcher(line).find())
                            && (branch.endsRun() || branch.says(Wording::showsSuccess))
                    : branch.says(Wording::showsSuccess) || branch.endsRun() && branch.says(Wording::announcesEnd);
            return bad || !goodEnd ? Check.Sign.ALARM : null;
        }
        if (bad && (branch.says(Wording::showsFailure) || branch.endsRun())) {
            return Check.Sign.ALARM;
        }
        if (!dependence.dependsOnDesign(condition)) {
            return null;
        }
        if (counts.areRaisedBy(branch.assignments())) {
            return Check.Sign.COUNT;
        }
        boolean otherPraises = others.stream().anyMatch(other -> other.says(Wording::showsSuccess));
        if (bad && (judgesDesign || otherPraises)
                || branch.says(Wording::countsFailures)
                        && (otherPraises || !judgesDesign && shows(branch, condition))) {
            return Check.Sign.WORDING;
        }
        if (branch.says(Wording::showsSuccess) || branch.effects().isEmpty()) {
            return null;
        }
        if (otherPraises && others.size() == 1) {
            return Check.Sign.WORDING;
        }
        return comparisons.stream().anyMatch(comparison -> looksLikeCheck(branch, comparison))
                ? Check.Sign.STRUCTURE
                : null;
    }

    /** A trace that prints a value whenever it is not zero, or has changed, must not be taken for a check. */
    private boolean looksLikeCheck(Branch branch, Comparison comparison) {
        if (!comparison.written()
                || !dependence.carriesData(comparison.actual())
                || branch.says(line -> END_OF_TEST.matcher(line).find())) {
            return false;
        }
        if (branch.has(Action.Kind.WARNING) || branch.has(Action.Kind.STOP)) {
            return true;
        }
        if (dependence.carriesData(comparison.expected())) {
            return false;
        }
        int letters = NO_LETTER.matcher(branch.wording()).replaceAll("").length();
        boolean againstZero = comparison.expected() instanceof Expr.Const constant
                && constant.value().isZero();
        return branch.wording().toLowerCase(Locale.ROOT).contains("exp")
                || !againstZero
                        && (branch.endsRun()
                                || letters == 1
                                || shows(branch, comparison.actual()) && shows(branch, comparison.expected()));
    }

    private static boolean shows(Branch branch, Expr value) {
        boolean[] shown = {false};
        for (Stmt.Effect effect : branch.effects()) {
            value.forEachSignal(signal -> shown[0] |= effect.reads().contains(signal));
        }
        return shown[0];
    }

    /**
     * Whether a statement that no check guards says nothing bad by its severity. Benches older than {@code std.env} can
     * end only by a failure.
     */
    static boolean isGoodEnd(Stmt.Effect effect, boolean followsChecks) {
        String wording = effect.action().wording();
        return !Wording.speaksOfFailure(wording)
                && (Wording.showsSuccess(wording)
                        || effect.action().kind() == Action.Kind.FATAL
                                && (followsChecks && isVhdlReport(effect) || Wording.announcesEnd(wording)));
    }

    private static boolean isVhdlReport(Stmt.Effect effect) {
        return effect.range() != null && REPORT.matcher(effect.range().text()).lookingAt();
    }
}
