package org.sonde.verilog.edit;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.NarrowSignals;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.ModuleDeclaration;

/** Makes a declaration as wide as the signals that it is copied from or to, or computed from. */
final class WidthEdits {
    private final Map<SourceRange, List<Signal>> instances;
    private final NarrowSignals narrow;

    WidthEdits(Design design) {
        narrow = new NarrowSignals(design);
        instances = design.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .collect(Collectors.groupingBy(signal -> lineOf(signal.range())));
    }

    private static SourceRange lineOf(SourceRange range) {
        return range.file().lineRange(range.line());
    }

    /** By scope, since each instance of the module may have other widths. */
    private Map<Scope, Integer> widths(EObject declaration, ToIntFunction<Signal> measure, Proposals proposals) {
        Map<Scope, Integer> widths = new HashMap<>();
        for (Declarator declarator : declaration instanceof Declaration several
                ? several.getDeclarators()
                : Proposals.within(declaration, Declarator.class)) {
            instances.getOrDefault(lineOf(proposals.place(declarator)), List.of()).stream()
                    .filter(signal -> signal.name().equals(declarator.getName()))
                    .forEach(signal -> widths.merge(signal.scope().instance(), measure.applyAsInt(signal), Math::max));
        }
        return widths;
    }

    /** @param type that of a declaration or a port */
    void propose(DataType type, Proposals proposals) {
        Map<Scope, Integer> wanted = widths(type.eContainer(), narrow::neededWidth, proposals);
        if (type.getRanges().size() > 1 || wanted.equals(widths(type.eContainer(), Signal::width, proposals))) {
            return;
        }
        int line = proposals.place(type).line();
        // A range that the module already has keeps its parameters.
        Stream<String> written =
                Proposals.within(Proposals.enclosing(type, ModuleDeclaration.class), DataType.class).stream()
                        .filter(other -> other.getRanges().size() == 1
                                && widths(other.eContainer(), Signal::width, proposals)
                                        .entrySet()
                                        .containsAll(wanted.entrySet()))
                        .sorted(Comparator.comparingInt(
                                other -> Math.abs(proposals.place(other).line() - line)))
                        .map(other -> proposals.text(other.getRanges().get(0)));
        String before = type.getRanges().isEmpty()
                ? proposals.text(type) + " "
                : proposals.text(type).replaceFirst("(?s)\\[.*", "");
        proposals.replace(
                type,
                before + written.findFirst().orElse("[" + (Collections.max(wanted.values()) - 1) + ":0]"),
                Edit.Kind.WIDTH,
                2);
    }
}
