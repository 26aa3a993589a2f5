package org.sonde.verilog.edit;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Fields;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.ValueSet;

/** The edits that SystemVerilog's types invite: another literal of an enumeration, field of a structure, or member of a set. */
final class MemberEdits {
    private static final int MOST = 24;

    /** For each literal or field, those that are declared with it. A name may be in several types. */
    private final Map<String, Set<String>> literals = new HashMap<>();

    private final Map<String, Set<String>> fields = new HashMap<>();
    /** For each module, the names of which it selects fields. */
    private final Map<ModuleDeclaration, Set<String>> structures = new HashMap<>();

    void learn(EObject tree) {
        for (DataType type : Proposals.within(tree, DataType.class)) {
            relate(literals, type.getLiterals().stream());
            relate(fields, type.getFields().stream().map(Fields::getDeclarators).flatMap(List::stream));
        }
    }

    private static void relate(Map<String, Set<String>> families, Stream<Declarator> members) {
        List<String> names = members.map(Declarator::getName).toList();
        names.forEach(name ->
                families.computeIfAbsent(name, key -> new LinkedHashSet<>()).addAll(names));
    }

    void propose(Expression node, Proposals proposals) {
        if (node instanceof ValueSet set) {
            members(set, proposals);
        } else if (node instanceof Reference reference && !reference.isCall()) {
            List<Segment> segments = reference.getSegments();
            rename(
                    segments.get(0),
                    segments.size() == 1 ? literals.get(segments.get(0).getName()) : structuresBeside(reference),
                    proposals);
            segments.stream().skip(1).forEach(field -> rename(field, fields.get(field.getName()), proposals));
        }
    }

    private Set<String> structuresBeside(Reference reference) {
        return structures.computeIfAbsent(
                Proposals.enclosing(reference, ModuleDeclaration.class),
                module -> Proposals.within(module, Reference.class).stream()
                        .filter(other -> other.getSegments().size() > 1)
                        .map(other -> other.getSegments().get(0).getName())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    private static void rename(Segment segment, Set<String> family, Proposals proposals) {
        SourceRange place = proposals.place(segment);
        if (family != null && place.text().startsWith(segment.getName())) {
            proposals.replace(
                    segment,
                    place.file()
                            .range(
                                    place.start(),
                                    place.start() + segment.getName().length()),
                    family.stream()
                            .filter(other -> !other.equals(segment.getName()))
                            .limit(MOST)
                            .toList(),
                    Edit.Kind.SIGNAL,
                    1);
        }
    }

    private void members(ValueSet set, Proposals proposals) {
        List<String> members = set.eContents().stream().map(proposals::text).toList();
        if (members.isEmpty()) {
            return;
        }
        String all = String.join(", ", members);
        proposals.replace(
                set,
                proposals.place(set),
                literals.getOrDefault(members.get(0), Set.of()).stream()
                        .filter(other -> !members.contains(other))
                        .limit(MOST)
                        .map(other -> "{" + all + ", " + other + "}")
                        .toList(),
                Edit.Kind.CONDITION,
                1);
        proposals.replace(
                set,
                proposals.place(set),
                members.stream()
                        .limit(members.size() > 1 ? MOST : 0)
                        .map(dropped -> members.stream()
                                .filter(other -> !other.equals(dropped))
                                .collect(Collectors.joining(", ", "{", "}")))
                        .toList(),
                Edit.Kind.CONDITION,
                0.4);
    }
}
