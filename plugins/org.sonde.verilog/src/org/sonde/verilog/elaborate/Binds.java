package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.syntax.Bind;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Segment;

/** The bind directives of a design, which wait until the hierarchy that they reach into is complete. */
final class Binds {
    private record Placed(Bind bind, Namespace names) {}

    private final List<Placed> directives = new ArrayList<>();
    private final Map<String, List<Namespace>> instances = new HashMap<>();

    void add(Bind bind, Namespace names) {
        directives.add(new Placed(bind, names));
    }

    void noteInstance(Namespace names) {
        instances
                .computeIfAbsent(names.scope.module(), module -> new ArrayList<>())
                .add(names);
    }

    /** A directive acts once on each target, however many instances hold it. */
    void forEachTarget(BiConsumer<Instantiation, Namespace> action) {
        Set<Placed> targets = new LinkedHashSet<>();
        directives.forEach(directive -> targets(directive.bind, directive.names)
                .forEach(target -> targets.add(new Placed(directive.bind, target))));
        targets.forEach(target -> action.accept(target.bind.getInstantiation(), target.names));
    }

    private List<Namespace> targets(Bind bind, Namespace names) {
        List<String> path =
                bind.getTarget().getSegments().stream().map(Segment::getName).toList();
        if (path.size() == 1 && names.shared.library.definitions().containsKey(path.get(0))) {
            return instances.getOrDefault(path.get(0), List.of());
        }
        Namespace target = names.findScope(path.get(0));
        for (int i = 1; i < path.size() && target != null; i++) {
            target = target.child(path.get(i));
        }
        if (target == null) {
            names.shared.report(Problem.ASSERTION_NOT_CHECKED.at(
                    names.shared.place(bind.getTarget()),
                    "the design has no module or instance '" + String.join(".", path) + "' to bind to"));
        }
        return target == null ? List.of() : List.of(target);
    }
}
