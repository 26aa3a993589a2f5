package org.sonde.diagram;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.model.Vertex;

/** Sorts vertices into a tree by their names, so that no group has more members than a diagram shows well. */
final class Outline {
    static final int CROWD = 24;
    private static final int MOST_MEMBERS = 60;
    private static final int DEEPEST = 32;
    private static final Pattern WORD = Pattern.compile("[_\\d]*\\p{L}+_?");

    private Outline() {}

    static Part of(String top, List<Vertex> vertices) {
        Part root = new Part(Part.Kind.SCOPE, "", top, null);
        Map<String, Part> scopes = new LinkedHashMap<>(Map.of("", root));
        Set<String> names = vertices.stream().map(Vertex::getName).collect(Collectors.toSet());
        for (Vertex vertex : vertices) {
            String name = vertex.getName();
            Part scope = root;
            int start = 0;
            for (int depth = 0; depth < DEEPEST; depth++) {
                int dot = name.indexOf('.', start);
                // An escaped or typed name may hold dots that lead into no scope.
                if (dot <= start || dot == name.length() - 1 || names.contains(name.substring(0, dot))) {
                    break;
                }
                Part outer = scope;
                String label = name.substring(start, dot);
                scope = scopes.computeIfAbsent(
                        name.substring(0, dot), path -> outer.adopt(new Part(Part.Kind.SCOPE, path, label, null)));
                start = dot + 1;
            }
            scope.adopt(new Part(Part.Kind.SIGNAL, name, name.substring(start), vertex));
        }
        scopes.forEach((path, scope) -> divide(scope, path.isEmpty() ? "" : path + ".", 0));
        return root;
    }

    /** @param shared how many characters all the members' labels have in common */
    private static void divide(Part group, String path, int shared) {
        if (group.children.size() <= CROWD) {
            return;
        }
        Map<String, List<Part>> families = group.children.stream()
                .collect(Collectors.groupingBy(
                        part -> stem(part.label(), shared), LinkedHashMap::new, Collectors.toList()));
        group.children.clear();
        families.forEach((stem, members) -> {
            if (members.size() == 1 || stem.length() == shared) {
                members.forEach(group::adopt);
            } else {
                Part family = group.adopt(new Part(Part.Kind.FAMILY, path + stem + "*", stem + "*", null));
                members.forEach(family::adopt);
                divide(family, path, stem.length());
            }
        });
        while (group.children.size() > MOST_MEMBERS) {
            cutIntoRanges(group, path);
        }
    }

    private static String stem(String label, int shared) {
        Matcher word = WORD.matcher(label).region(shared, label.length());
        return label.substring(0, word.lookingAt() ? word.end() : shared);
    }

    /** For names that say nothing, as in a netlist. */
    private static void cutIntoRanges(Part group, String path) {
        List<Part> members = List.copyOf(group.children);
        group.children.clear();
        int ranges = (members.size() + CROWD - 1) / CROWD;
        for (int i = 0; i < ranges; i++) {
            List<Part> some = members.subList(
                    (int) ((long) i * members.size() / ranges), (int) ((i + 1L) * members.size() / ranges));
            String label = some.get(0).label().replaceAll("\\.\\..*", "") + ".."
                    + some.get(some.size() - 1).label().replaceAll(".*\\.\\.", "");
            Part range = group.adopt(new Part(Part.Kind.FAMILY, path + label, label, null));
            some.forEach(range::adopt);
        }
    }
}
