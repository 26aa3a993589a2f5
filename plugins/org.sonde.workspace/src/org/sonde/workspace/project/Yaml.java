package org.sonde.workspace.project;

import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.workspace.SourceFinder;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML file, with its place. Values stay text, so no tag can make an object, and 1.10 is not 1.1.
 * A key that is absent gives an empty value.
 */
final class Yaml {
    private static final int MAX_CHARACTERS = 3 << 20;
    private static final int MAX_NESTING = 32;
    private static final int MAX_ALIASES = 1000;
    /** Aliases can repeat a value without end, so the visits are counted too. */
    private static final int MAX_VISITS = 2_000_000;

    private final SourceFile file;
    private final Node node;
    private final int depth;
    private final int[] visits;

    private Yaml(SourceFile file, Node node, int depth, int[] visits) {
        this.file = file;
        this.node = node;
        this.depth = depth;
        this.visits = visits;
    }

    /** @param text the file's text, or the same with something blanked out */
    static Yaml parse(SourceFile file, String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw Problem.LIMIT
                    .in(file.path(), 0, "this file's length", MAX_CHARACTERS + " characters")
                    .refusal();
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        options.setNestingDepthLimit(MAX_NESTING);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            // Text that is pasted from a web page has no-break spaces.
            StringReader plain = new StringReader(text.replace('\u00a0', ' '));
            Node root = new org.yaml.snakeyaml.Yaml(new SafeConstructor(options)).compose(plain);
            return new Yaml(file, root, 0, new int[1]);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw Problem.BAD_PROJECT_FILE
                    .in(file.path(), mark == null ? 0 : mark.getLine() + 1, "this is not valid YAML: " + e.getProblem())
                    .refusal();
        } catch (YAMLException e) {
            throw Problem.BAD_PROJECT_FILE
                    .in(file.path(), 0, "this cannot be read as YAML: " + e.getMessage())
                    .refusal();
        }
    }

    private Yaml child(Node inner) {
        if (depth >= MAX_NESTING || ++visits[0] > MAX_VISITS) {
            throw Problem.LIMIT
                    .at(range(), "what the aliases here expand to", MAX_VISITS + " values, " + MAX_NESTING + " deep")
                    .refusal();
        }
        return new Yaml(file, inner, depth + 1, visits);
    }

    boolean isEmpty() {
        return node == null || node.getTag().equals(Tag.NULL);
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    Yaml get(String key) {
        return members().getOrDefault(key, new Yaml(file, null, depth, visits));
    }

    /** In the file's order, with those that {@code <<} merges in. */
    Map<String, Yaml> members() {
        Map<String, Yaml> members = new LinkedHashMap<>();
        if (node instanceof MappingNode mapping) {
            for (NodeTuple tuple : mapping.getValue()) {
                Yaml value = child(tuple.getValueNode());
                if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                    value.elements().forEach(merged -> merged.members().forEach(members::putIfAbsent));
                } else {
                    members.put(child(tuple.getKeyNode()).text(), value);
                }
            }
        } else if (!isEmpty()) {
            throw refusal("expected keys with values here");
        }
        return members;
    }

    /** A single value counts as a list of one. */
    List<Yaml> elements() {
        return node instanceof SequenceNode sequence
                ? sequence.getValue().stream()
                        .map(this::child)
                        .filter(element -> !element.isEmpty())
                        .toList()
                : isEmpty() ? List.of() : List.of(this);
    }

    String text() {
        if (node != null && !(node instanceof ScalarNode)) {
            throw refusal("expected a single value here");
        }
        return isEmpty() ? "" : ((ScalarNode) node).getValue().strip();
    }

    boolean isTrue() {
        return text().matches("(?i)true|yes|on");
    }

    /** A path that starts at the file's folder. */
    Path path(String written) {
        try {
            return SourceFinder.resolve(file.path().resolveSibling(""), written);
        } catch (InvalidPathException e) {
            throw refusal("this is not a path: " + e.getReason());
        }
    }

    SourceRange range() {
        int line = node == null ? 1 : node.getStartMark().getLine() + 1;
        return file.lineRange(Math.min(line, file.lineAt(file.text().length())));
    }

    BadInputException refusal(String message) {
        return Problem.BAD_PROJECT_FILE.at(range(), message).refusal();
    }
}
