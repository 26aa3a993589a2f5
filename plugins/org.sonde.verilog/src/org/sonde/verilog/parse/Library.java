package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.GenerateArm;
import org.sonde.verilog.syntax.GenerateBlock;
import org.sonde.verilog.syntax.GenerateCase;
import org.sonde.verilog.syntax.GenerateFor;
import org.sonde.verilog.syntax.GenerateIf;
import org.sonde.verilog.syntax.GenerateRegion;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.SourceText;
import org.sonde.verilog.syntax.SyntaxFactory;

/** Parses files, and holds everything that they define. */
public final class Library {
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final Places places = new Places();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final List<Item> globalItems = new ArrayList<>();

    public Library(Diagnostics diagnostics, Progress progress) {
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    public Places places() {
        return places;
    }

    /** By name, in the order of the sources. */
    public Map<String, Definition> definitions() {
        return Collections.unmodifiableMap(definitions);
    }

    /** The parameters, functions and tasks outside every module. */
    public List<Item> globalItems() {
        return Collections.unmodifiableList(globalItems);
    }

    public void add(ExpandedText source) {
        for (List<Lexeme> tokens : Nesting.units(Tokenizer.tokens(source, diagnostics))) {
            Recovery recovery = new Recovery(source, diagnostics, progress);
            SourceText tree = recovery.parse(tokens, places);
            List<Item> items = tree == null ? List.of() : tree.getItems();
            if (!tokens.get(0).isAny(Nesting.UNITS)) {
                globalItems.addAll(items);
            } else if (tokens.size() > 1 && tokens.get(1).isName()) {
                Lexeme name = tokens.get(1);
                ModuleDeclaration module =
                        !items.isEmpty() && items.get(0) instanceof ModuleDeclaration parsed ? parsed : null;
                Set<String> mentioned =
                        module == null ? Gap.of(null, tokens).names() : mentionedIn(module, new HashSet<>());
                define(new Definition(
                        name.getText(),
                        source.rangeOf(name.start(), name.end()),
                        module,
                        source.settingsAt(name.start()),
                        module == null ? recovery.firstError() : null,
                        mentioned));
            }
        }
    }

    /** The expression that is the whole text, if there is one. */
    public Optional<Expression> expression(ExpandedText source) {
        List<Lexeme> tokens = new ArrayList<>(Tokenizer.tokens(source, diagnostics));
        tokens.addAll(
                0,
                List.of(keyword("parameter"), new Lexeme(InternalVerilogParser.RULE_ID, "value", 0, 0), keyword("=")));
        tokens.add(keyword(";"));
        try {
            List<Item> items = new TreeBuilder(source, tokens, places).build().getItems();
            List<Declarator> declarators = ((ParameterDeclaration) items.get(0)).getDeclarators();
            return items.size() == 1 && declarators.size() == 1
                    ? Optional.of(declarators.get(0).getValue())
                    : Optional.empty();
        } catch (ParseFailure e) {
            return Optional.empty();
        }
    }

    /** The one item of the one module that is the whole text, if there is one. */
    public Optional<Item> item(ExpandedText source) {
        try {
            List<Item> units = new TreeBuilder(source, Tokenizer.tokens(source, diagnostics), places)
                    .build()
                    .getItems();
            return units.size() == 1
                            && units.get(0) instanceof ModuleDeclaration module
                            && module.getItems().size() == 1
                    ? Optional.of(module.getItems().get(0))
                    : Optional.empty();
        } catch (ParseFailure e) {
            return Optional.empty();
        }
    }

    /** A name that the source only implies, as {@code .clk} implies {@code .clk(clk)}. */
    public Reference reference(String name, SourceRange place) {
        Segment segment = SyntaxFactory.eINSTANCE.createSegment();
        segment.setName(name);
        Reference reference = SyntaxFactory.eINSTANCE.createReference();
        reference.getSegments().add(segment);
        places.put(segment, place);
        places.put(reference, place);
        return reference;
    }

    private static Lexeme keyword(String text) {
        return new Lexeme(Tokenizer.typeOf(text), text, 0, 0);
    }

    private void define(Definition definition) {
        Definition first = definitions.putIfAbsent(definition.name(), definition);
        if (first != null && !first.place().equals(definition.place())) {
            diagnostics.report(Problem.DUPLICATE_MODULE.at(definition.place(), definition.name(), first.place()));
        }
    }

    private Set<String> mentionedIn(EObject node, Set<String> names) {
        if (node instanceof Instantiation instantiation) {
            names.add(instantiation.getModuleName());
        } else if (node instanceof Skipped skipped) {
            names.addAll(places.gapOf(skipped).names());
        } else if (node instanceof ModuleDeclaration
                || node instanceof GenerateRegion
                || node instanceof GenerateBlock
                || node instanceof GenerateIf
                || node instanceof GenerateFor
                || node instanceof GenerateCase
                || node instanceof GenerateArm) {
            node.eContents().forEach(child -> mentionedIn(child, names));
        }
        return names;
    }
}
