package org.sonde.diagnosis.whatif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;

/**
 * Edits that exchange the values of two assignments which stand near each other and look alike. Neither half of such a
 * slip can be mended alone, and in a design that mixes its bits neither half helps.
 */
final class Swaps {
    private static final int MOST_LINES_APART = 10;

    /** Of neighbours whose values differ only in their names or numbers. */
    private static final double LIKELIHOOD = 0.4;

    /** The same in Verilog and VHDL: a target, an operator, perhaps a delay, and the value. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?s)[^=;`]+?(?:<=|:=|=)\\s*(?:#\\s*\\w+\\s*)?([^;]*[^;\\s])\\s*;?\\s*");

    private static final Pattern WORD = Pattern.compile("[\\w']+");

    private record Suspect(Lead lead, SourceRange value, int width, Object owner) {}

    private Swaps() {}

    /** Gives each edit with the weaker of its two leads, started at the earlier of their times. */
    static void propose(List<Lead> leads, Design design, BiConsumer<Lead, Edit> edits) {
        Map<SourceRange, Lead> byPlace = new HashMap<>();
        leads.stream().filter(lead -> lead.omission() == null).forEach(lead -> byPlace.putIfAbsent(lead.place(), lead));
        List<Suspect> all = new ArrayList<>();
        for (Process process : design.processes()) {
            Object owner = process.isDriver() ? process.scope() : process;
            process.body().forEach(statement -> {
                Lead lead = statement instanceof Stmt.Assign ? byPlace.remove(statement.range()) : null;
                if (lead != null) {
                    int width = ((Stmt.Assign) statement).value().width();
                    valueOf(lead.place()).ifPresent(value -> all.add(new Suspect(lead, value, width, owner)));
                }
            });
        }
        all.sort(Comparator.<Suspect, String>comparing(
                        one -> one.value.file().path().toString())
                .thenComparingInt(one -> one.value.start()));
        for (int first = 0; first < all.size(); first++) {
            for (int second = first + 1; second < all.size() && areNear(all.get(first), all.get(second)); second++) {
                add(all.get(first), all.get(second), second - first, edits);
            }
        }
    }

    private static Optional<SourceRange> valueOf(SourceRange assignment) {
        Matcher parts = ASSIGNMENT.matcher(assignment.text());
        return parts.matches()
                ? Optional.of(
                        assignment.file().range(assignment.start() + parts.start(1), assignment.start() + parts.end(1)))
                : Optional.empty();
    }

    private static boolean areNear(Suspect one, Suspect other) {
        return one.value.file() == other.value.file() && other.value.line() - one.value.line() <= MOST_LINES_APART;
    }

    private static void add(Suspect one, Suspect other, int apart, BiConsumer<Lead, Edit> edits) {
        String first = one.value.text();
        String second = other.value.text();
        if (one.owner != other.owner
                || one.width != other.width
                || one.value.end() > other.value.start()
                || first.equals(second)
                || !shapeOf(first).equals(shapeOf(second))) {
            return;
        }
        String between = one.value.file().text().substring(one.value.end(), other.value.start());
        edits.accept(
                new Lead(
                        one.lead.place(),
                        Math.min(one.lead.weight(), other.lead.weight()),
                        Math.min(one.lead.time(), other.lead.time()),
                        null,
                        null),
                new Edit(
                        one.value.through(other.value),
                        second + between + first,
                        Edit.Kind.SWAP,
                        LIKELIHOOD / Math.sqrt(apart),
                        one.owner instanceof Process));
    }

    private static String shapeOf(String value) {
        return WORD.matcher(value).replaceAll("w").replaceAll("\\s", "");
    }
}
