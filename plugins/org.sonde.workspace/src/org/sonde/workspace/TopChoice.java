package org.sonde.workspace;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.workspace.benches.TopFinder;
import org.sonde.workspace.project.Manifest;

/**
 * The top of a folder for which the user named none.
 *
 * @param top null where none is clear
 * @param isGuess the top is one of several, so a bench may well test another
 * @param candidates the likeliest first
 * @param note tells the user of a guess; null if there is nothing to tell
 */
record TopChoice(String top, boolean isGuess, List<String> candidates, Diagnostic note) {
    static final TopChoice NONE = new TopChoice(null, false, List.of(), null);
    private static final int MOST_OFFERED = 12;

    /** @param tested the top that the benches make clear, if they do */
    static TopChoice of(Settings settings, TopFinder finder, Optional<String> tested) {
        Set<String> projectNames = new HashSet<>();
        settings.folders.forEach(folder -> projectNames.add(
                String.valueOf(folder.toAbsolutePath().normalize().getFileName())));
        settings.manifests.stream()
                .filter(manifest -> manifest.name != null)
                .forEach(manifest -> projectNames.add(manifest.name));
        TopFinder.Ranking ranking = finder.rank(settings.files, projectNames);
        Optional<Manifest> naming = settings.manifests.stream()
                .filter(manifest -> manifest.top != null && finder.isDesign(manifest.top))
                .findFirst();
        if (naming.isPresent()) {
            return guess(naming.get().top, naming.get().path.getFileName() + " names it", ranking);
        } else if (tested.isPresent()) {
            return new TopChoice(tested.get(), false, ranking.names(), null);
        } else if (ranking.reason() != null) {
            return guess(ranking.names().get(0), ranking.reason(), ranking);
        }
        return new TopChoice(null, false, ranking.names(), null);
    }

    private static TopChoice guess(String top, String reason, TopFinder.Ranking ranking) {
        String others = ranking.names().stream()
                .filter(name -> !name.equalsIgnoreCase(top))
                .limit(3)
                .collect(Collectors.joining(", "));
        return new TopChoice(
                top, true, ranking.names(), others.isEmpty() ? null : Problem.TOP_CHOSEN.nowhere(top, reason, others));
    }

    /** The module whose files are to be read. Those of a lone root are enough, even if only the front end can name the top. */
    Optional<String> root() {
        return Stream.concat(Stream.ofNullable(top), candidates.size() == 1 ? candidates.stream() : Stream.empty())
                .findFirst();
    }

    /** What to say if the front end finds no top either. */
    Optional<String> offer() {
        return top != null || candidates.size() < 2
                ? Optional.empty()
                : Optional.of("several modules could be the top: "
                        + candidates.stream().limit(MOST_OFFERED).collect(Collectors.joining(", "))
                        + (candidates.size() > MOST_OFFERED
                                ? " and " + (candidates.size() - MOST_OFFERED) + " more"
                                : "")
                        + "; choose one with --top");
    }
}
