package org.sonde.verilog.edit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.Conditional;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.DelayControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.GenerateFor;
import org.sonde.verilog.syntax.GenerateIf;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Statement;

/** Finds the syntax at a place, and gathers its edits. */
final class Proposer {
    private record Line(SourceFile file, int number) {}

    private static final int SMELL = 6;

    private final Places places;
    private final Design design;
    private final MemberEdits members = new MemberEdits();
    private final WidthEdits widths;
    private final Map<Line, List<EObject>> byLine = new HashMap<>();
    private final Map<ModuleDeclaration, Vocabulary> vocabularies = new HashMap<>();

    Proposer(Library library, Design design) {
        this.places = library.places();
        this.design = design;
        widths = new WidthEdits(design);
        unitsOf(library).forEach(this::index);
        Stream.concat(unitsOf(library), library.globalItems().stream()).forEach(members::learn);
    }

    /** The modules, interfaces and packages. */
    static Stream<EObject> unitsOf(Library library) {
        return Stream.<EObject>concat(
                        library.definitions().values().stream().map(Definition::syntax), library.globalItems().stream())
                .filter(ModuleDeclaration.class::isInstance);
    }

    /** The text of a macro is not at hand, so nothing inside one is edited. */
    private void index(EObject node) {
        SourceRange place = places.of(node);
        if (place != null) {
            byLine.computeIfAbsent(new Line(place.file(), place.line()), line -> new ArrayList<>())
                    .add(node);
        }
        if (place == null
                || !place.file().text().startsWith("`", place.start())
                || node.eContents().stream()
                        .anyMatch(child -> !place.equals(places.of(child))
                                && places.of(child) != null
                                && places.of(child).start() > place.start())) {
            node.eContents().forEach(this::index);
        }
    }

    private List<EObject> nodesOn(SourceFile file, int line) {
        return byLine.getOrDefault(new Line(file, line), List.of());
    }

    List<Edit> editsAt(SourceRange place, List<Map.Entry<BigInteger, BigInteger>> mismatches) {
        Proposals proposals = new Proposals(places);
        Set<EObject> nodes = new LinkedHashSet<>();
        Set<EObject> headers = new LinkedHashSet<>();
        for (int line = place.line(); line <= place.endLine(); line++) {
            // The place of a loop takes in its body, whose statements have places of their own.
            nodesOn(place.file(), line).stream()
                    .filter(node -> places.of(ownerOf(node)).line() <= place.line())
                    .forEach(nodes::add);
        }
        for (EObject node : List.copyOf(nodes)) {
            if (node instanceof Declarator
                    && node.eContainer() instanceof Declaration declaration
                    && declaration.getType() != null) {
                nodes.addAll(Proposals.within(declaration.getType(), EObject.class));
            }
            for (EObject outer = node; outer != null && node instanceof Item; outer = outer.eContainer()) {
                if (outer instanceof GenerateFor || outer instanceof GenerateIf) {
                    headers.add(outer);
                }
            }
        }
        nodes.forEach(node -> propose(node, mismatches, proposals));
        proposals.weight = 0.5;
        headers.forEach(
                header -> nodesOn(places.of(header).file(), places.of(header).line())
                        .forEach(node -> propose(node, List.of(), proposals)));
        return proposals.edits;
    }

    private static EObject ownerOf(EObject node) {
        return node instanceof Statement || node instanceof Item || node instanceof CaseArm || node.eContainer() == null
                ? node
                : ownerOf(node.eContainer());
    }

    private void propose(EObject node, List<Map.Entry<BigInteger, BigInteger>> mismatches, Proposals proposals) {
        if (Proposals.enclosing(node, DelayControl.class) != null) {
            return;
        }
        Vocabulary names = namesAround(node);
        double usual = proposals.weight;
        // A variable that is only ever given one value has very likely lost another.
        proposals.weight *= node.eContainer() instanceof Assignment assignment
                        && assignment.getValue() == node
                        && names.isStuck(Proposals.nameOf(assignment.getTarget()))
                ? SMELL
                : 1;
        // The 1'b1 of "case (1'b1)" is an idiom, not a value that anyone chose.
        proposals.weight *= node instanceof NumberLiteral && node.eContainer() instanceof Case ? 0.02 : 1;
        // A condition that is a bare number has very likely lost its signal.
        proposals.weight *= node instanceof NumberLiteral
                        && (node.eContainer() instanceof If
                                || node.eContainer() instanceof Conditional choice && choice.getCondition() == node)
                ? SMELL
                : 1;
        if (node instanceof NumberLiteral number) {
            NumberEdits.propose(number, mismatches, proposals);
        }
        if (node instanceof DataType type
                && (type.eContainer() instanceof Declaration || type.eContainer() instanceof Port)) {
            widths.propose(type, proposals);
        }
        new TableEdits(proposals).propose(node);
        if (node instanceof Expression expression) {
            new ExpressionEdits(proposals, names).propose(expression);
            members.propose(expression, proposals);
        } else {
            new StatementEdits(proposals, names).propose(node);
        }
        proposals.weight = usual;
    }

    private Vocabulary namesAround(EObject node) {
        return vocabularies.computeIfAbsent(Proposals.enclosing(node, ModuleDeclaration.class), this::vocabulary);
    }

    private Vocabulary vocabulary(ModuleDeclaration module) {
        return new Vocabulary(
                module,
                design.signals().stream()
                        .filter(signal -> !signal.isTemporary()
                                && module.getName()
                                        .equals(signal.scope().instance().module()))
                        .toList(),
                places);
    }

    List<Edit> insertions(SourceRange place, int branch, Signal signal) {
        Proposals proposals = new Proposals(places);
        nodesOn(place.file(), place.line()).stream()
                .filter(node -> place.equals(places.of(node)))
                .limit(1)
                .forEach(node ->
                        new Insertions(proposals, namesAround(node)).propose(node.eContainer(), branch, signal));
        return proposals.edits;
    }
}
