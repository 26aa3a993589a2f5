package org.sonde.cli.diagnose;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.ChainStep;
import org.sonde.model.Fix;
import org.sonde.model.Location;
import org.sonde.model.Suspect;

/** A suspect's reason, its candidate fix as a diff, and the way from it to the failed monitor. */
final class SuspectDetails {
    private static final int CHAIN_ENDS = 5;
    private static final int VALUE_WIDTH = 40;

    private SuspectDetails() {}

    static void printFix(Fix fix, PrintWriter out) {
        Location place = fix.getLocation();
        out.println();
        out.println(Text.harmless(
                "Candidate fix at " + place.getFile() + ":" + place.getLine() + " (" + fix.getDescription() + "):"));
        List<String> before = fix.getLinesBefore().lines().toList();
        List<String> after = fix.getLinesAfter().lines().toList();
        boolean inserts = after.size() > before.size()
                && after.get(0).stripTrailing().equals(before.get(0).stripTrailing());
        int indent = Stream.concat(before.stream(), after.stream())
                .filter(line -> !line.isBlank())
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        BiConsumer<String, String> print = (mark, line) -> out.println(
                ("  " + mark + " " + Text.harmless(line.substring(Math.min(indent, line.length())))).stripTrailing());
        if (before.size() == after.size()) {
            IntStream.range(0, before.size())
                    .filter(i -> !before.get(i).equals(after.get(i)))
                    .forEach(i -> {
                        print.accept("-", before.get(i));
                        print.accept("+", after.get(i));
                    });
        } else {
            before.forEach(line -> print.accept(inserts ? " " : "-", line));
            after.stream().skip(inserts ? 1 : 0).forEach(line -> print.accept("+", line));
        }
    }

    static void printChain(Suspect suspect, boolean whole, PrintWriter out) {
        out.println();
        out.println(Text.harmless("Why " + suspect.getName() + ": " + suspect.getReason() + "."));
        List<ChainStep> chain = suspect.getChain();
        TextTable table = new TextTable(">time", "signal", "value", "given at");
        for (int i = 0; i < chain.size(); i++) {
            ChainStep step = chain.get(i);
            if (whole || i < CHAIN_ENDS || i >= chain.size() - CHAIN_ENDS || chain.size() <= 2 * CHAIN_ENDS + 1) {
                String value = whole || step.getValue().length() <= VALUE_WIDTH
                        ? step.getValue()
                        : step.getValue().substring(0, VALUE_WIDTH - 3) + "...";
                table.add(
                        step.getTime(),
                        step.getSignal(),
                        value,
                        Path.of(step.getLocation().getFile()).getFileName() + ":"
                                + step.getLocation().getLine());
            } else if (i == CHAIN_ENDS) {
                table.add("...", chain.size() - 2 * CHAIN_ENDS + " more steps", "", "");
            }
        }
        if (!chain.isEmpty()) {
            table.print(out);
        }
    }
}
