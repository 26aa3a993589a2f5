package org.sonde.analysis.automata;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.analysis.logic.InlineDesigns;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.model.Automaton;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.workspace.Automata;

/** Machines from a few lines of text, and the tools that check what is written from them. */
final class Machines {
    private Machines() {}

    static Automata ofVerilog(String text) {
        Design design = InlineDesigns.design(text);
        return DeepStack.call(() -> Automata.of(design, Weights.HAMMING, new Diagnostics(), Progress.NONE));
    }

    static Automata ofTable(String text) {
        return Automata.of(new SourceFile(Path.of("t.kiss2"), text), Weights.HAMMING, new Diagnostics(), Progress.NONE);
    }

    static Machine table(String text) {
        return Kiss2Reader.read(new SourceFile(Path.of("t.kiss2"), text), new Diagnostics())
                .machine();
    }

    static List<String> arcs(Automaton automaton) {
        return automaton.getTransitions().stream()
                .map(move -> move.getSource().getName() + ">" + move.getTarget().getName() + " " + move.getGuard())
                .toList();
    }

    /** A sum of products as the report writes it. */
    static boolean holds(String guard, Predicate<String> condition) {
        return Stream.of(guard.split(" \\|\\| "))
                .anyMatch(product -> Stream.of(product.replaceAll("[()]", "").split(" && "))
                        .allMatch(literal -> literal.equals("1")
                                || (literal.startsWith("!")
                                        ? !condition.test(literal.substring(1))
                                        : condition.test(literal))));
    }

    /** The exit status, then what was printed. */
    static String run(Path folder, String... command) throws IOException, InterruptedException {
        Bench.assumeInstalled(command[0]);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return process.waitFor() + " " + printed.strip();
    }
}
