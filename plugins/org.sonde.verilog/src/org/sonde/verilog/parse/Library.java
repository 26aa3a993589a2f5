package org.sonde.verilog.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.ParseFailure;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.EmptyItem;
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
import org.sonde.verilog.syntax.TimeUnits;

/** Parses files, and holds everything that they define. */
public final class Library {
    private static final Pattern BLACK_BOX = Pattern.compile("(?i)(\\(\\*|synthesis)[^\\n]{0,200}black_?box");
    private static final int ATTRIBUTE_REACH = 400;

    private final Diagnostics diagnostics;
    private final Progress progress;
    private final Places places = new Places();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Definition> packages = new HashMap<>();
    private final Map<String, Deque<Runnable>> waiting = new HashMap<>();
    private final Map<ExpandedText, List<Item>> fileTimeUnits = new HashMap<>();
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

    /** What stands outside every module, the packages included. */
    public List<Item> globalItems() {
        return Collections.unmodifiableList(globalItems);
    }

    public void add(ExpandedText source) {
        Nesting.units(Tokenizer.tokens(source, diagnostics)).forEach(tokens -> parse(tokens, source, false));
    }

    /** Adds a simulator's library file, whose modules are parsed only when they are asked for. */
    public void addLibraryFile(ExpandedText source) {
        for (List<Lexeme> tokens : Nesting.units(Tokenizer.tokens(source, diagnostics))) {
            Lexeme name = nameOf(tokens);
            if (name == null) {
                parse(tokens, source, true);
            } else {
                addLater(name.getText(), () -> parse(tokens, source, true));
            }
        }
    }

    /** Notes what to read if the sources lack a module or a package of this name. The first for a name is tried first. */
    public void addLater(String name, Runnable reading) {
        waiting.computeIfAbsent(name, key -> new ArrayDeque<>()).add(reading);
    }

    /** A module, interface or primitive of the sources or else of the libraries; null if there is none. */
    public Definition find(String name) {
        return find(name, definitions);
    }

    /** Null if there is none. */
    public Definition findPackage(String name) {
        return find(name, packages);
    }

    private Definition find(String name, Map<String, Definition> known) {
        Deque<Runnable> readings = waiting.get(name);
        while (readings != null && !readings.isEmpty() && !known.containsKey(name)) {
            readings.poll().run();
        }
        return known.get(name);
    }

    private static Lexeme nameOf(List<Lexeme> unit) {
        int index =
                unit.size() > 1 && (unit.get(1).is("automatic") || unit.get(1).is("static")) ? 2 : 1;
        return unit.get(0).isAny(Nesting.UNITS)
                        && index < unit.size()
                        && (unit.get(index).isName() || unit.get(index).isWord())
                ? unit.get(index)
                : null;
    }

    private void parse(List<Lexeme> tokens, ExpandedText source, boolean inLibrary) {
        Recovery recovery = new Recovery(source, diagnostics, progress);
        SourceText tree = recovery.parse(tokens, places);
        List<Item> items = tree == null ? List.of() : tree.getItems();
        Lexeme name = nameOf(recovery.tokens());
        if (!tokens.get(0).isAny(Nesting.UNITS)) {
            globalItems.addAll(items);
            items.stream()
                    .filter(TimeUnits.class::isInstance)
                    .forEach(units -> fileTimeUnits
                            .computeIfAbsent(source, key -> new ArrayList<>())
                            .add(units));
        } else if (name != null && name.isName()) {
            ModuleDeclaration module =
                    !items.isEmpty() && items.get(0) instanceof ModuleDeclaration parsed ? parsed : null;
            boolean isPackage = tokens.get(0).is("package");
            Definition definition = new Definition(
                    name.getText(),
                    source.rangeOf(name.start(), name.end()),
                    module,
                    withTimeUnits(
                            withTimeUnits(
                                    source.settingsAt(name.start()), fileTimeUnits.getOrDefault(source, List.of())),
                            module == null ? List.of() : module.getItems()),
                    module == null ? recovery.firstError() : null,
                    module == null ? Gap.of(null, tokens).names() : mentionedIn(module, new HashSet<>()),
                    inLibrary,
                    module != null && declaresOnly(module) && (inLibrary || saysBlackBox(source, tokens)));
            if (define(definition, isPackage ? packages : definitions) && isPackage && module != null) {
                globalItems.add(module);
            }
        }
    }

    private static Settings withTimeUnits(Settings settings, List<Item> items) {
        Settings changed = settings;
        for (Item item : items) {
            if (item instanceof TimeUnits units) {
                changed = changed.withTimeUnits(units.getUnit(), units.getPrecision());
            }
        }
        return changed;
    }

    private static boolean declaresOnly(ModuleDeclaration module) {
        return module.getKind().equals("module")
                && module.getItems().stream()
                        .allMatch(item -> item instanceof ParameterDeclaration
                                || item instanceof EmptyItem
                                || item instanceof Declaration declaration
                                        && declaration.getDeclarators().stream()
                                                .allMatch(declarator -> declarator.getValue() == null));
    }

    /** In an attribute before the module, or in an attribute or a comment inside it. */
    private static boolean saysBlackBox(ExpandedText source, List<Lexeme> tokens) {
        String before = source.text(
                Math.max(0, tokens.get(0).start() - ATTRIBUTE_REACH),
                tokens.get(0).start());
        int previous = before.lastIndexOf("endmodule");
        return BLACK_BOX
                .matcher(before.substring(previous + 1)
                        + source.text(
                                tokens.get(0).start(),
                                tokens.get(tokens.size() - 1).end()))
                .find();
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

    private boolean define(Definition definition, Map<String, Definition> known) {
        Definition first = known.putIfAbsent(definition.name(), definition);
        if (first != null && !first.place().equals(definition.place())) {
            diagnostics.report(Problem.DUPLICATE_MODULE.at(definition.place(), definition.name(), first.place()));
        }
        return first == null;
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
