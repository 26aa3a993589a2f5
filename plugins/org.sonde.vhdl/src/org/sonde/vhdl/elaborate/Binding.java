package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.rtl.design.Scope;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.BindingSpecification;
import org.sonde.vhdl.syntax.BlockConfiguration;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Configuration;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Maps;
import org.sonde.vhdl.syntax.Others;
import org.sonde.vhdl.syntax.UseClause;
import org.sonde.vhdl.types.Fault;

/**
 * What a component instance stands for, as a configuration or a specification in the architecture says.
 *
 * @param unit the name of the entity; null if the instance is left open
 * @param architecture null for the last one in the sources
 * @param inside configures that architecture; may be null
 * @param maps from the component to the entity; null or empty to connect them by name
 * @param names those that the maps see
 */
record Binding(Expression unit, String architecture, Binding.Region inside, Maps maps, Namespace names) {

    /** The part of a configuration for one architecture, block or round of a generate statement. */
    record Region(BlockConfiguration syntax, Namespace names) {

        static Region of(DesignUnit configuration, Elaboration shared, Scope scope) {
            Namespace names = shared.packages.open(shared, scope, configuration);
            return first(((Configuration) configuration.getUnit()).getItems(), Context.of(shared, names));
        }

        /** The block configuration among some items, after their use clauses; null if there is none. */
        private static Region first(List<Item> items, Context outer) {
            return items.stream()
                    .filter(BlockConfiguration.class::isInstance)
                    .findFirst()
                    .map(block -> of((BlockConfiguration) block, using(items, outer)))
                    .orElse(null);
        }

        private static Region of(BlockConfiguration block, Context outer) {
            return new Region(block, using(block.getItems(), outer).names());
        }

        private static Context using(List<Item> items, Context outer) {
            Context inner = outer.in(outer.names().child());
            items.stream()
                    .filter(UseClause.class::isInstance)
                    .forEach(clause -> inner.shared().packages.apply(clause, inner));
            return inner;
        }

        String architecture() {
            return Library.unitName(syntax.getLabels().get(0));
        }

        private Stream<BlockConfiguration> children() {
            return syntax.getItems().stream()
                    .filter(BlockConfiguration.class::isInstance)
                    .map(BlockConfiguration.class::cast);
        }

        /**
         * Null if nothing is said about it.
         *
         * @param index that of a round, or null
         */
        Region inner(Identifier label, Long index, Context context) {
            return children()
                    .filter(block -> block.getComponent() == null && isNamed(block.getLabels(), label))
                    .filter(block -> index == null
                            || !(block.getLabels().get(0) instanceof Applied rounds)
                            || covers(rounds.getArguments().get(0), index, context))
                    .findFirst()
                    .map(block -> of(block, context.in(names)))
                    .orElse(null);
        }

        private boolean covers(Expression rounds, long index, Context outer) {
            Context context = outer.in(outer.names().child());
            context.names().useAll(names);
            return context.subtypes().isRange(rounds)
                    ? context.subtypes().discrete(rounds, null).range().contains(index)
                    : context.value(rounds, null).number() == index;
        }
    }

    private static boolean isNamed(List<Expression> labels, Identifier label) {
        return labels.stream().anyMatch(name -> Library.unitName(name).equalsIgnoreCase(label.getName()));
    }

    /** One that names the instance goes before one for all others. Null if none applies. */
    private static <T> T choose(Stream<T> candidates, Function<T, List<Expression>> labels, Identifier label) {
        List<T> all = candidates.toList();
        return all.stream()
                .filter(candidate -> isNamed(labels.apply(candidate), label))
                .findFirst()
                .or(() -> all.stream()
                        .filter(candidate -> labels.apply(candidate).get(0) instanceof Others)
                        .findFirst())
                .orElse(null);
    }

    /** Of an instance of a component. */
    static Binding of(Call instance, Identifier label, Context context) {
        Predicate<Expression> fits = component -> component != null
                && Library.unitName(component).equalsIgnoreCase(Library.unitName(instance.getCallee()));
        Region region = context.names().configuration;
        BlockConfiguration configured = region == null
                ? null
                : choose(
                        region.children().filter(block -> fits.test(block.getComponent())),
                        BlockConfiguration::getLabels,
                        label);
        BindingSpecification specified = choose(
                context.names().bindings.stream().filter(binding -> fits.test(binding.getComponent())),
                BindingSpecification::getLabels,
                label);
        Binding binding;
        if (configured != null && configured.getBound() != null) {
            Namespace names = context.names().child();
            names.useAll(region.names);
            binding = of(
                    configured.getBound().getKind(),
                    configured.getBound().getUnit(),
                    configured.getMaps(),
                    context.in(names));
        } else if (specified != null) {
            binding = of(specified.getBound().getKind(), specified.getBound().getUnit(), specified.getMaps(), context);
        } else {
            binding = new Binding(instance.getCallee(), null, null, null, context.names());
        }
        Region inside = configured == null ? null : Region.first(configured.getItems(), context.in(region.names));
        return inside == null
                ? binding
                : new Binding(binding.unit, inside.architecture(), inside, binding.maps, binding.names);
    }

    /** @param kind entity, configuration or open */
    static Binding of(String kind, Expression name, Maps maps, Context context) {
        if (!kind.equals("configuration")) {
            String architecture = name instanceof Applied applied
                    ? Library.unitName(applied.getArguments().get(0))
                    : null;
            return new Binding(name, architecture, null, maps, context.names());
        }
        DesignUnit unit = context.shared().library.unit(Tokenizer.key(Library.unitName(name)));
        if (unit == null || !(unit.getUnit() instanceof Configuration configuration)) {
            throw Fault.invalid(
                    "configuration '" + Library.unitName(name) + "' is not among the sources; add its file");
        }
        Region inside = Region.of(unit, context.shared(), context.names().scope);
        return new Binding(configuration.getEntity(), inside.architecture(), inside, maps, context.names());
    }
}
