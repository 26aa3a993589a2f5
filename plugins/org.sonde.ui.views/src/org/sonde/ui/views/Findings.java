package org.sonde.ui.views;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.SourceEdit;
import org.sonde.model.ChainStep;
import org.sonde.model.Diagnosis;
import org.sonde.model.Fix;
import org.sonde.model.Level;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.ui.shared.Documents;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.workspace.Diagnosed;

/** The two pages beside the suspects: the case against the selected one, and what holds for the failure as a whole. */
final class Findings {
    private static final int MOST_LINKS = 8;
    private static final int LONGEST_VALUE = 22;

    private final CTabFolder tabs;
    private final Prose why;
    private final Prose overview;
    private final Consumer<ChainStep> visit;
    private final Consumer<Suspect> choose;
    private Diagnosed diagnosed;

    Findings(Composite parent, Consumer<ChainStep> visit, Consumer<Suspect> choose) {
        this.visit = visit;
        this.choose = choose;
        tabs = new CTabFolder(parent, SWT.FLAT);
        why = page("Why");
        overview = page("Levels and Notes");
        tabs.setSelection(0);
    }

    private Prose page(String title) {
        Prose prose = new Prose(tabs, SWT.V_SCROLL);
        CTabItem tab = new CTabItem(tabs, SWT.NONE);
        tab.setText(title);
        tab.setControl(prose.widget());
        return prose;
    }

    void showOverview() {
        tabs.setSelection(1);
    }

    /** @param suspect null if there is none */
    void explain(Suspect suspect) {
        why.write(() -> {
            if (suspect == null) {
                why.plain("No line explains the failure; see the notes.");
                return;
            }
            why.plain(Words.sentence(suspect.getReason()));
            if (suspect.getFix() != null) {
                offer(suspect.getFix());
            }
            if (!suspect.getChain().isEmpty()) {
                trace(suspect.getChain());
            }
            diagnosed.report().getDiagnosis().getEquivalents().stream()
                    .map(SuspectGroup::getMembers)
                    .filter(members -> members.contains(suspect))
                    .forEach(members -> {
                        why.line().bold("The matrix cannot tell it from");
                        links(
                                why,
                                members.stream()
                                        .filter(member -> member != suspect)
                                        .toList());
                    });
        });
    }

    private void offer(Fix fix) {
        why.line().bold("Candidate fix").plain(" (" + fix.getDescription() + ")  ");
        // The matrix's places hold the text that was diagnosed, against which later edits are found.
        diagnosed.columns().stream()
                .map(SourceRange::file)
                .filter(file -> file.path().toString().equals(fix.getLocation().getFile()))
                .findFirst()
                .ifPresent(file -> why.link(
                        "Apply", () -> Documents.apply(SourceEdit.of(fix.getDescription(), fix, path -> file))));
        fix.getLinesBefore().lines().forEach(line -> why.line().code("- " + line.strip(), Palette.BAD));
        fix.getLinesAfter().lines().forEach(line -> why.line().code("+ " + line.strip(), Palette.GOOD));
    }

    private void trace(List<ChainStep> chain) {
        why.line().bold("From here to the mismatch");
        int times = widest(chain, ChainStep::getTime);
        int signals = widest(chain, ChainStep::getSignal);
        int values = widest(chain, Findings::value);
        for (ChainStep step : chain) {
            why.line()
                    .code(padded(step.getTime(), times), Palette.MUTED)
                    .code(padded(step.getSignal(), signals) + padded(value(step), values), Palette.TEXT)
                    .link(Words.place(step.getLocation()), () -> visit.accept(step));
        }
    }

    private static String value(ChainStep step) {
        String value = step.getValue();
        return value.length() <= LONGEST_VALUE
                ? value
                : value.substring(0, LONGEST_VALUE / 2) + "\u2026"
                        + value.substring(value.length() - LONGEST_VALUE / 2 + 1);
    }

    private static int widest(List<ChainStep> chain, Function<ChainStep, String> cell) {
        return chain.stream().map(cell).mapToInt(String::length).max().orElse(0);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length() + 1);
    }

    private void links(Prose page, List<Suspect> suspects) {
        suspects.stream()
                .limit(MOST_LINKS)
                .forEach(suspect -> page.plain("  ").link(suspect.getName(), () -> {
                    tabs.setSelection(0);
                    choose.accept(suspect);
                }));
        page.plain(suspects.size() > MOST_LINKS ? " and " + (suspects.size() - MOST_LINKS) + " more" : "");
    }

    /** A level's own logic is no instance, and so has no link. */
    private void instance(String path) {
        overview.plain(" ");
        if (path.startsWith("(")) {
            overview.plain(path);
        } else {
            overview.link(path, () -> Focus.select(this, path, null));
        }
    }

    void show(Diagnosed latest) {
        diagnosed = latest;
        Diagnosis shown = latest.report().getDiagnosis();
        overview.write(() -> {
            if (!shown.getLevels().isEmpty()) {
                overview.bold("Down the hierarchy");
            }
            for (Level level : shown.getLevels()) {
                overview.line().plain("In " + level.getInstance() + ", suspect:");
                level.getSuspects().forEach(this::instance);
                overview.coloured("  " + Words.sentence(level.getOutcome()), Palette.MUTED);
            }
            if (shown.getNextMonitor() != null) {
                overview.line()
                        .bold("The next assertion to switch on")
                        .plain("  ")
                        .link(
                                shown.getNextMonitor(),
                                () -> Focus.select(this, Signals.withoutIndices(shown.getNextMonitor()), null));
            }
            shown.getCovers().stream().limit(MOST_LINKS).forEach(cover -> {
                overview.line()
                        .bold(
                                cover.getMembers().size() == 1
                                        ? "This alone explains the failure"
                                        : "Together these explain the failure");
                links(overview, cover.getMembers());
            });
            shown.getNotes().forEach(note -> overview.line().bold("Note  ").plain(Words.sentence(note)));
            if (shown.getMatrix() != null) {
                overview.line().bold("Matrix  ").plain(Words.quality(shown));
                shown.getMatrix()
                        .getWeaknesses()
                        .forEach(weakness -> overview.line().coloured(Words.sentence(weakness), Palette.MUTED));
            }
        });
    }
}
