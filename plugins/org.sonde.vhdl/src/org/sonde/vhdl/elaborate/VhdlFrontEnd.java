package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.PortMerging;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Tops;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.BlockConfiguration;
import org.sonde.vhdl.syntax.Configuration;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Entity;

/** Elaborates parsed VHDL to the design form. Use it on a {@link DeepStack}. */
public final class VhdlFrontEnd implements FrontEnd {
    final Diagnostics diagnostics;
    final Progress progress;
    final BenchSetup bench;

    Survey survey = new Survey(false);

    private final Library library;
    private final Map<String, String> generics;
    private final Map<String, Set<String>> units;
    private DesignBuilder building;
    private Packages packages;
    private Packages inherited;

    /** @param sources tell the values of the top's generics, and whether it is a bench */
    public VhdlFrontEnd(Library library, Sources sources, Diagnostics diagnostics, Progress progress) {
        this.library = library;
        this.generics = sources.parameters();
        this.bench = sources.bench();
        this.diagnostics = diagnostics;
        this.progress = progress;
        units = library.entities();
    }

    /** Spares the work of elaborating the packages again. They must be the very same in both sources. */
    public void takePackagesOf(VhdlFrontEnd earlier) {
        inherited = earlier.packages;
    }

    Library library() {
        return library;
    }

    /** Keeps what an editor needs to know of the elaborations that follow. */
    public Survey survey() {
        survey = new Survey(true);
        return survey;
    }

    @Override
    public Map<String, Set<String>> units() {
        return units;
    }

    @Override
    public Design elaborate(String top, FrontEnd other) {
        DesignUnit named = top == null ? null : library.unit(Tokenizer.key(top));
        DesignUnit unit = library.unit(Tokenizer.key(topOf(
                named != null && named.getUnit() instanceof Configuration chosen
                        ? Library.unitName(chosen.getEntity())
                        : top)));
        Entity entity = (Entity) unit.getUnit();
        Scope scope =
                new Scope(null, entity.getId().getName(), entity.getId().getName(), library.place(entity.getId()));
        Elaboration shared = begin(other, new DesignBuilder(scope), scope);
        Predicate<String> declared = name -> Formal.of(entity.getHeader().getGenerics()).stream()
                .anyMatch(formal -> formal.id().getName().equalsIgnoreCase(name));
        Map<String, String> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        texts.putAll(generics);
        for (String argument : bench == null ? List.<String>of() : bench.arguments()) {
            String[] parts = argument.replaceFirst("^\\+", "").split("=", 2);
            // In a mixed design, the other language may ask for it.
            if (parts.length == 2 && (other == NONE || declared.test(parts[0]))) {
                texts.put(parts[0], parts[1]);
            }
        }
        for (String name : texts.keySet()) {
            if (!declared.test(name)) {
                throw Problem.USAGE
                        .nowhere("entity '" + scope.module() + "' has no generic '" + name + "' to set")
                        .refusal();
            }
        }
        DesignUnit configuration = named != null && named != unit ? named : configurationOf(entity, top == null);
        Binding.Region inside = configuration == null ? null : Binding.Region.of(configuration, shared, scope);
        build(
                shared,
                unit,
                inside,
                scope,
                new TopGenerics(Context.of(shared, packages.open(shared, scope, unit)), texts));
        return PortMerging.apply(shared.design.build());
    }

    /** The only configuration of a top that the user did not name; otherwise null, as a simulator would apply none. */
    private DesignUnit configurationOf(Entity top, boolean inferred) {
        List<DesignUnit> all = library.configurations(Library.key(top.getId()));
        if (inferred && all.size() == 1) {
            return all.get(0);
        }
        for (DesignUnit unit : all) {
            Configuration syntax = (Configuration) unit.getUnit();
            boolean matters = library.architectures(Library.key(top.getId())).size() > 1
                    || syntax.getItems().stream()
                            .anyMatch(item -> item instanceof BlockConfiguration block
                                    && !block.getItems().isEmpty());
            if (matters) {
                diagnostics.report(Problem.PARTIAL_RESULT.at(
                        library.place(syntax.getId()),
                        "the configuration '" + syntax.getId().getName()
                                + "' is not applied; name it as the top to use it"));
            }
        }
        return null;
    }

    private String topOf(String wanted) {
        Diagnostic lost = wanted == null
                ? library.lost().values().stream().findFirst().orElse(null)
                : library.lost().get(Tokenizer.key(wanted));
        if (lost != null && (wanted == null ? units.isEmpty() : find(wanted).isEmpty())) {
            throw lost.refusal();
        }
        List<String> benches = wanted != null || bench == null
                ? List.of()
                : units.keySet().stream().filter(this::isBenchTop).toList();
        return benches.size() == 1 ? benches.get(0) : Tops.choose(List.of(this), wanted);
    }

    private boolean isBenchTop(String entity) {
        return bench.files()
                        .contains(library.place(library.unit(Tokenizer.key(entity)))
                                .file()
                                .path())
                && units.values().stream().flatMap(Set::stream).noneMatch(entity::equalsIgnoreCase);
    }

    @Override
    public List<Signal> instantiate(Request request, FrontEnd other) {
        DesignUnit unit = library.unit(Tokenizer.key(request.scope().module()));
        Scope top = request.scope();
        int depth = 0;
        for (; top.parent() != null; depth++) {
            top = top.parent();
        }
        Elaboration shared = begin(other, request.design(), top);
        shared.nesting = depth;
        return build(
                        shared,
                        unit,
                        null,
                        request.scope(),
                        Generics.of(request.settings(), ((Entity) unit.getUnit()).getHeader()))
                .stream()
                .flatMap(port -> port.place().signals())
                .toList();
    }

    private Elaboration begin(FrontEnd other, DesignBuilder design, Scope top) {
        if (design != building) {
            building = design;
            packages = inherited == null || inherited.holdsObjects ? new Packages(top) : inherited;
        }
        Elaboration shared = new Elaboration(this, other, design, packages);
        shared.events = bench == null ? null : new Events(shared, top);
        return shared;
    }

    private static List<Hierarchy.Port> build(
            Elaboration shared, DesignUnit unit, Binding.Region configuration, Scope scope, Generics.Source generics) {
        Binding binding = new Binding(
                null, configuration == null ? null : configuration.architecture(), configuration, null, null);
        List<Hierarchy.Port> ports =
                Hierarchy.instantiate(shared, unit, binding, scope, generics, (formal, type) -> type);
        if (shared.bench == null) {
            ClockCopies.countDeltasIfRacing(shared);
        }
        Nets.finish(shared, scope);
        return ports;
    }
}
