package org.sonde.rtl.design;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;

/**
 * The parsed sources of one language. In a design that mixes languages, a front end that does not know an instantiated
 * unit asks the other for it, and then connects the ports as it would its own.
 */
public interface FrontEnd {
    /** The other side in a design of one language. */
    FrontEnd NONE = new FrontEnd() {
        @Override
        public Map<String, Set<String>> units() {
            return Map.of();
        }

        @Override
        public Design elaborate(String top, FrontEnd other) {
            throw new NoSuchElementException(top);
        }

        @Override
        public List<Signal> instantiate(Request request, FrontEnd other) {
            throw new NoSuchElementException(request.scope().module());
        }
    };

    /**
     * A value for a parameter or generic. A string is its characters, eight bits each, the first most significant.
     *
     * @param name matched without regard to case; null if it is given by position
     */
    record Setting(String name, Expr.Const value, boolean signed) {}

    /**
     * @param scope the new instance, whose module is a key of {@link FrontEnd#units}
     * @param design takes the instance's signals and processes
     */
    record Request(Scope scope, List<Setting> settings, DesignBuilder design) {}

    /** The modules or entities by name, each with the names of those that it may instantiate. */
    Map<String, Set<String>> units();

    /** The design whose top is one of this language's units; null to infer it. It ends with {@link PortMerging}. */
    Design elaborate(String top, FrontEnd other);

    /**
     * Adds an instance with all that is inside it, and leaves {@link PortMerging} to the top's front end.
     *
     * @return its ports in the order of their declaration, unconnected; inputs and inouts are nets
     */
    List<Signal> instantiate(Request request, FrontEnd other);

    /** The unit that another language means by a name: the one spelt so, or else one that differs only in case. */
    default Optional<String> find(String name) {
        Set<String> names = units().keySet();
        return names.contains(name)
                ? Optional.of(name)
                : names.stream().filter(name::equalsIgnoreCase).findFirst();
    }
}
