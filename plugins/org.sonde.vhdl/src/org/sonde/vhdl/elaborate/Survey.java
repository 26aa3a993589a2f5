package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Type;

/** What an elaboration learnt that an editor needs: which names are visible where, and what each statement became. */
public final class Survey {
    /** One instance of a concurrent statement. */
    private record Lowered(Context context, List<Process> processes, List<Signal> made) {}

    /**
     * A name that could stand in the place of another.
     *
     * @param constant it is a constant or a literal, and no signal or variable
     */
    public record Rival(String name, boolean constant) {}

    private final Map<EObject, Namespace> names = new IdentityHashMap<>();
    private final Map<Item, List<Lowered>> statements = new IdentityHashMap<>();

    /** For each subprogram, the concurrent statements that call it. */
    private final Map<Subprogram, Set<Item>> callers = new IdentityHashMap<>();

    /** Those that declarations call, so that an edit of them may change any constant or type. */
    private final Set<Subprogram> calledElsewhere = new HashSet<>();

    private final Set<Subprogram> called = new HashSet<>();
    private Subprogram replaced;
    private Subprogram replacement;
    private Elaboration any;
    private boolean open;

    Survey(boolean open) {
        this.open = open;
    }

    /** What follows is an experiment, and is not noted. */
    public void close() {
        open = false;
    }

    void note(EObject node, Namespace visible) {
        if (open) {
            names.put(node, visible);
        }
    }

    void note(Item statement, Context context, List<Process> processes) {
        if (open) {
            any = context.shared();
            called.forEach(routine -> callers.computeIfAbsent(routine, key -> new LinkedHashSet<>())
                    .add(statement));
            called.clear();
            statements
                    .computeIfAbsent(statement, key -> new ArrayList<>())
                    .add(new Lowered(context, processes, List.copyOf(any.made)));
        }
    }

    void beginStatement() {
        calledElsewhere.addAll(called);
        called.clear();
    }

    /** The body to use for a call. */
    Subprogram calling(Subprogram routine) {
        if (open) {
            called.add(routine);
        }
        return routine == replaced ? replacement : routine;
    }

    /** Whether an edited subprogram stands in for another, so that results which were remembered may not hold. */
    boolean hasReplacement() {
        return replaced != null;
    }

    /** The subprogram that holds a node, if only concurrent statements call it. */
    public Optional<Subprogram> subprogramAround(EObject node) {
        return Stream.iterate(node, Objects::nonNull, EObject::eContainer)
                .filter(Subprogram.class::isInstance)
                .map(Subprogram.class::cast)
                .reduce((inner, outer) -> outer)
                .filter(routine -> callers.containsKey(routine) && !calledElsewhere.contains(routine));
    }

    /** What becomes of the processes that call a subprogram when another takes its place. */
    public Optional<Map<Process, Process>> lowerCallers(Subprogram original, Subprogram edited) {
        Map<Process, Process> changes = new IdentityHashMap<>();
        replaced = original;
        replacement = edited;
        try {
            for (Item caller : callers.get(original)) {
                Optional<Map<Process, Process>> more = lowerAgain(caller, caller);
                if (more.isEmpty()) {
                    return more;
                }
                changes.putAll(more.get());
            }
            return Optional.of(changes);
        } finally {
            replaced = null;
        }
    }

    /** The one-bit signals that can be named at a node. */
    public List<String> bitsAt(EObject node) {
        Namespace visible = visibleAt(node);
        return visible == null
                ? List.of()
                : visible.all()
                        .flatMap(Survey::values)
                        .filter(place -> place.type().isBit()
                                && place.signals().findAny().isPresent())
                        .flatMap(Survey::spelling)
                        .map(Rival::name)
                        .distinct()
                        .toList();
    }

    /** The concurrent statement that holds a node, if lowering that again shows all effects of editing the node. */
    public Optional<Item> statementAround(EObject node) {
        for (EObject outer = node; outer != null && !(outer instanceof ObjectDeclaration); outer = outer.eContainer()) {
            if (outer instanceof Item item && statements.containsKey(item)) {
                return Optional.of(item);
            }
        }
        return Optional.empty();
    }

    /** What becomes of each process of a statement when another takes its place; empty if that needs other signals or processes. */
    public Optional<Map<Process, Process>> lowerAgain(Item original, Item edited) {
        Map<Process, Process> changes = new IdentityHashMap<>();
        for (Lowered instance : statements.get(original)) {
            Elaboration shared = instance.context.shared();
            shared.spare = new ArrayList<>(instance.made);
            shared.diagnostics = new Diagnostics();
            List<Process> processes;
            try {
                processes = new Processes(instance.context, edited).lower();
            } catch (Fault fault) {
                processes = null;
            } catch (BadInputException needsOtherSignals) {
                return Optional.empty();
            } finally {
                shared.spare = null;
            }
            if (processes == null || shared.diagnostics.hasErrors()) {
                // An opaque block tells the search that this edit is no VHDL.
                processes = instance.processes.stream()
                        .map(process -> process.withBody(
                                Stmt.of(List.of(process.body(), new Stmt.Opaque(List.of(), List.of(), null)))))
                        .toList();
            }
            if (processes.size() != instance.processes.size()) {
                return Optional.empty();
            }
            for (int i = 0; i < processes.size(); i++) {
                changes.put(instance.processes.get(i), processes.get(i));
            }
        }
        return Optional.of(changes);
    }

    private Namespace visibleAt(EObject node) {
        return Stream.iterate(node, Objects::nonNull, EObject::eContainer)
                .map(names::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The type of a simple name or of a field of one; null if it is none, or is no object or literal. */
    private Type typeOf(Expression name, Namespace visible) {
        if (name instanceof Selected selected) {
            Type whole = typeOf(selected.getPrefix(), visible);
            int field = whole == null ? -1 : whole.fieldIndex(selected.getMember());
            return field < 0 ? null : whole.fields().get(field).type();
        }
        Symbol symbol = name instanceof SimpleName simple ? visible.find(Tokenizer.key(simple.getName())) : null;
        return values(symbol).map(Place::type).findFirst().orElse(null);
    }

    private static Stream<Place> values(Symbol symbol) {
        if (symbol instanceof Symbol.Overloads overloads) {
            return overloads.meanings().stream()
                    .filter(Symbol.Literal.class::isInstance)
                    .map(literal -> Place.of(((Symbol.Literal) literal).value()));
        }
        return symbol instanceof Symbol.Named named ? Stream.of(named.place()) : Stream.empty();
    }

    /** The type of a name where it stands; null if that is not plain. */
    public Type typeOf(Expression name) {
        Namespace visible = visibleAt(name);
        return visible == null ? null : typeOf(name, visible);
    }

    public boolean isSignal(SimpleName name) {
        Namespace visible = visibleAt(name);
        return visible != null
                && visible.find(Tokenizer.key(name.getName())) instanceof Symbol.Named named
                && named.role() == Symbol.Role.SIGNAL;
    }

    private static boolean isAlike(Type one, Type other) {
        return one.is(other) && (one.isInteger() || one.size() == other.size());
    }

    /** The other objects, constants, literals or fields of the same type, nearest first. */
    public List<Rival> rivalsOf(Expression name) {
        Namespace visible = visibleAt(name);
        Type type = typeOf(name);
        if (type == null) {
            return List.of();
        }
        if (name instanceof Selected selected) {
            return typeOf(selected.getPrefix(), visible).fields().stream()
                    .filter(field -> isAlike(type, field.type()))
                    .map(field -> new Rival(field.name(), false))
                    .toList();
        }
        return visible.all()
                .flatMap(Survey::values)
                .filter(place -> isAlike(type, place.type()))
                .flatMap(Survey::spelling)
                .distinct()
                .toList();
    }

    private static Stream<Rival> spelling(Place place) {
        Optional<Signal> signal = place.signals().findFirst();
        if (signal.isPresent()) {
            return Stream.of(new Rival(signal.get().range().text(), false));
        }
        return place.read().origins().stream()
                .limit(1)
                .map(origin -> new Rival(origin.name().substring(origin.name().lastIndexOf('.') + 1), true));
    }

    /** Whether the target of an assignment is a signal, or a whole field or object that holds it. */
    public boolean assigns(Assignment assignment, Signal signal) {
        Namespace visible = visibleAt(assignment);
        return visible != null
                && new Mentions(Context.of(any, visible), assignment)
                        .written.stream()
                                .anyMatch(other -> other.range().equals(signal.range())
                                        && other.name().equals(signal.name()));
    }
}
