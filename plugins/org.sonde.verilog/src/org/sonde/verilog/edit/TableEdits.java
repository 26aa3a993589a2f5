package org.sonde.verilog.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;

/** The edits of lists that are typed out: the bits of a permutation, and the labels of a case. */
record TableEdits(Proposals proposals) {
    private static final Pattern BIT = Pattern.compile("(\\w+)\\s*\\[\\s*(\\d{1,6})\\s*]");
    private static final int SHORTEST_PERMUTATION = 4;
    private static final int MOST_ARMS = 8;

    /** One bit twice and one never is hardly ever meant, so this outweighs any guess. */
    private static final double BROKEN_PERMUTATION = 30;

    void propose(EObject node) {
        if (node instanceof Concatenation bits && bits.getParts().size() >= SHORTEST_PERMUTATION) {
            permutation(bits.getParts());
        } else if (node instanceof CaseArm arm
                && arm.getLabels().size() > 1
                && arm.eContainer() instanceof Case choice
                && choice.getArms().size() <= MOST_ARMS) {
            moveLabels(arm, choice);
        }
    }

    private void permutation(List<Expression> parts) {
        List<Integer> indices = new ArrayList<>();
        String name = null;
        for (Expression part : parts) {
            Matcher bit = BIT.matcher(proposals.text(part));
            if (!bit.matches() || name != null && !name.equals(bit.group(1))) {
                return;
            }
            name = bit.group(1);
            indices.add(Integer.valueOf(bit.group(2)));
        }
        int lowest = Collections.min(indices);
        List<Integer> missing = IntStream.range(lowest, lowest + indices.size())
                .filter(index -> !indices.contains(index))
                .boxed()
                .toList();
        for (int i = 0; missing.size() == 1 && i < parts.size(); i++) {
            if (Collections.frequency(indices, indices.get(i)) == 2) {
                proposals.replace(parts.get(i), name + "[" + missing.get(0) + "]", Edit.Kind.INDEX, BROKEN_PERMUTATION);
            }
        }
    }

    private void moveLabels(CaseArm arm, Case choice) {
        SourceRange own = labelsOf(arm);
        List<CaseArm> others = choice.getArms().stream()
                .filter(other -> other != arm
                        && !other.getLabels().isEmpty()
                        && labelsOf(other).file() == own.file())
                .toList();
        for (Expression label : arm.getLabels()) {
            String rest = arm.getLabels().stream()
                    .filter(other -> other != label)
                    .map(proposals::text)
                    .collect(Collectors.joining(", "));
            for (CaseArm other : others) {
                SourceRange theirs = labelsOf(other);
                String more = theirs.text() + ", " + proposals.text(label);
                boolean ownFirst = own.end() <= theirs.start();
                SourceRange first = ownFirst ? own : theirs;
                SourceRange second = ownFirst ? theirs : own;
                if (first.end() <= second.start()) {
                    String between = own.file().text().substring(first.end(), second.start());
                    proposals.replace(
                            choice,
                            first.through(second),
                            ownFirst ? rest + between + more : more + between + rest,
                            Edit.Kind.CONDITION,
                            1.0 / arm.getLabels().size() / others.size());
                }
            }
        }
    }

    private SourceRange labelsOf(CaseArm arm) {
        List<Expression> labels = arm.getLabels();
        return proposals.place(labels.get(0)).through(proposals.place(labels.get(labels.size() - 1)));
    }
}
