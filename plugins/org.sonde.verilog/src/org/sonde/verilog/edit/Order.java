package org.sonde.verilog.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Statement;

/** Where a module's author would put an assignment to a variable. People keep to one order, mostly that of the declarations. */
final class Order {
    private static final int NEIGHBOURS = 6;
    private static final double DECLARATIONS_VOTE = 0.4;

    private final List<Assignment> siblings;
    private final List<String> neighbours;

    /** Above 0 for a name that tends to come first, and below for one that follows. */
    private final Map<String, Double> votes = new HashMap<>();

    /** @param siblings the variable's other assignments */
    Order(String name, List<Assignment> siblings, List<String> declared) {
        this.siblings = siblings;
        int place = Math.max(0, declared.indexOf(name));
        neighbours =
                declared.subList(Math.max(0, place - NEIGHBOURS), Math.min(declared.size(), place + NEIGHBOURS + 1));
        vote(declared, place, DECLARATIONS_VOTE);
        for (Assignment sibling : siblings) {
            if (sibling.eContainer() instanceof Block block) {
                vote(
                        block.getStatements().stream().map(Order::targetOf).toList(),
                        block.getStatements().indexOf(sibling),
                        1);
            }
        }
        votes.remove("");
    }

    private void vote(List<String> names, int place, double weight) {
        for (int i = 0; i < names.size(); i++) {
            votes.merge(names.get(i), weight * Integer.signum(place - i), Double::sum);
        }
    }

    /** A decision is known by what it assigns. */
    private static String targetOf(Statement statement) {
        return statement instanceof Assignment assignment
                ? Proposals.nameOf(assignment.getTarget())
                : Proposals.within(statement, Assignment.class).stream()
                        .map(inner -> "{" + Proposals.nameOf(inner.getTarget()) + "}")
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining());
    }

    /** Empty for the start of the block. It stays ahead of the variable's other assignments, which it would override. */
    Optional<Statement> predecessorIn(List<Statement> block) {
        Statement best = null;
        double most = 0;
        double agreement = 0;
        for (Statement statement : block) {
            if (siblings.stream().anyMatch(sibling -> EcoreUtil.isAncestor(statement, sibling))) {
                break;
            }
            agreement += votes.getOrDefault(targetOf(statement), 0.0);
            if (agreement > most) {
                most = agreement;
                best = statement;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The share of the signals declared around the variable that are among some names. */
    double shareOfNeighbours(Set<String> names) {
        return (double) neighbours.stream().filter(names::contains).count() / Math.max(1, neighbours.size() - 1);
    }
}
