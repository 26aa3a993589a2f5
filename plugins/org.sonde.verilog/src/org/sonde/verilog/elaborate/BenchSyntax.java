package org.sonde.verilog.elaborate;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.ForkControl;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Jump;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Subroutine;
import org.sonde.verilog.syntax.TimingControl;
import org.sonde.verilog.syntax.Wait;

/** What must be known of all sources of a bench before any one statement can be lowered. */
final class BenchSyntax {
    private static final Set<String> VERILOG_TYPES =
            Set.of("reg", "integer", "time", "real", "realtime", "event", "genvar");

    private final Supplier<Library> library;
    private final Set<Path> designFiles = new HashSet<>();
    private final Set<String> disabledFromOutside = new HashSet<>();
    private final Set<String> scopeNames = new HashSet<>();
    private final Set<String> forkControls = new HashSet<>();
    private boolean systemVerilog;
    private int definitionsRead;
    private int globalItemsRead;

    BenchSyntax(Sources sources, Supplier<Library> library) {
        this.library = library;
        sources.files().forEach(file -> designFiles.add(file.toAbsolutePath().normalize()));
        sources.bench()
                .files()
                .forEach(file -> designFiles.remove(file.toAbsolutePath().normalize()));
        systemVerilog = sources.files().stream()
                .anyMatch(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".sv"));
    }

    boolean isInDesign(SourceRange place) {
        return designFiles.contains(place.file().path().toAbsolutePath().normalize());
    }

    /** Whether variables have their first values before any procedure waits, as SystemVerilog says. */
    boolean initialisesFirst() {
        update();
        return systemVerilog;
    }

    /** Whether another process may disable a block or task of this name. */
    boolean isDisabledFromOutside(String name) {
        update();
        return disabledFromOutside.contains(name);
    }

    /** Whether a hierarchical name leads through a scope of this name. */
    boolean isNamedAsScope(String name) {
        update();
        return scopeNames.contains(name);
    }

    /** @param kind "wait" or "disable" */
    boolean hasForkControl(String kind) {
        update();
        return forkControls.contains(kind);
    }

    /**
     * The modules at which simulation starts, the top first: those of the bench that nothing instantiates, unless a top is
     * given, and others that a hierarchical name leads to.
     */
    List<Definition> roots(String top) {
        List<Definition> unused = Definition.roots(library.get().definitions().values()).stream()
                .filter(module -> !module.isPrimitive()
                        && !module.isInterface()
                        && !module.inLibrary()
                        && module.syntax() != null)
                .toList();
        Set<Definition> roots = new LinkedHashSet<>();
        if (top == null) {
            unused.stream()
                    .filter(module -> !isInDesign(module.place()))
                    .sorted(Comparator.comparing(module -> module.mentioned().isEmpty()))
                    .forEach(roots::add);
        }
        if (roots.isEmpty()) {
            roots.add(TopModule.choose(library.get(), top));
        }
        unused.stream().filter(module -> isNamedAsScope(module.name())).forEach(roots::add);
        return List.copyOf(roots);
    }

    /** Libraries are read as the design names their modules. */
    private void update() {
        Collection<Definition> definitions = library.get().definitions().values();
        List<Item> globalItems = library.get().globalItems();
        if (definitions.size() > definitionsRead || globalItems.size() > globalItemsRead) {
            Stream.concat(
                            definitions.stream()
                                    .skip(definitionsRead)
                                    .map(Definition::syntax)
                                    .filter(Objects::nonNull),
                            globalItems.stream().skip(globalItemsRead))
                    .forEach(item -> item.eAllContents().forEachRemaining(this::note));
            definitionsRead = definitions.size();
            globalItemsRead = globalItems.size();
        }
    }

    private void note(EObject node) {
        systemVerilog |= node instanceof DataType type
                        && (type.getKind() != null || type.getBase() != null && !VERILOG_TYPES.contains(type.getBase()))
                || node instanceof Procedure procedure && procedure.getKind().startsWith("always_");
        if (node instanceof Reference reference) {
            List<Segment> segments = reference.getSegments();
            segments.subList(0, segments.size() - 1).forEach(segment -> scopeNames.add(segment.getName()));
        } else if (node instanceof ForkControl control) {
            forkControls.add(control.getKind());
        } else if (node instanceof Jump jump && jump.getScope() != null && !leavesOwnBlock(jump)) {
            disabledFromOutside.add(Expressions.lastSegment(jump.getScope()).getName());
        }
    }

    /** Whether a {@code disable} is only a jump. A task that waits may be running in other processes too. */
    static boolean leavesOwnBlock(Jump jump) {
        if (jump.getScope().getSegments().size() > 1) {
            return false;
        }
        String name = Expressions.lastSegment(jump.getScope()).getName();
        for (EObject outer = jump.eContainer(); outer != null; outer = outer.eContainer()) {
            if (outer instanceof Block block && (block.isParallel() || name.equals(block.getName()))) {
                return !block.isParallel() && !holds(block, node -> node instanceof Block inner && inner.isParallel());
            }
            if (outer instanceof Labelled labelled && name.equals(labelled.getLabel())) {
                return true;
            }
            if (outer instanceof Subroutine routine) {
                return name.equals(routine.getName()) && !waits(routine);
            }
        }
        return false;
    }

    static boolean waits(Subroutine routine) {
        return holds(routine, node -> node instanceof TimingControl || node instanceof Wait);
    }

    /** Whether anything inside a node passes a test. */
    static boolean holds(EObject node, Predicate<EObject> test) {
        return node.eContents().stream().anyMatch(child -> test.test(child) || holds(child, test));
    }
}
