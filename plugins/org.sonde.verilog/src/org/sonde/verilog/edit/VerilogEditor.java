package org.sonde.verilog.edit;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.elaborate.Elaborated;
import org.sonde.verilog.elaborate.ParsedSources;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Event;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.Timed;

/** Tries an edit by parsing again only the expression or statement around it, and putting that into the tree for a while. */
public final class VerilogEditor implements Editor {
    /** An edit may make a loop endless, so elaborating it may take only this many times the original's steps. */
    private static final int GROWTH = 4;

    private final Sources sources;
    private final ParsedSources parsed;
    private final Places places;
    private final Elaborated original;
    private final long opaqueBlocks;
    private Proposer proposer;
    private long steps;
    private long stepLimit = Long.MAX_VALUE;

    /** The loader must give the same object for a file every time, since places are compared by it. */
    public VerilogEditor(Sources sources) {
        this.sources = sources;
        parsed = new ParsedSources(sources, new Diagnostics(), Progress.NONE);
        places = parsed.library().places();
        original = parsed.elaborateForEditing(this::step);
        opaqueBlocks = original.design().statements(Stmt.Opaque.class).size();
        stepLimit = GROWTH * steps + 1000;
        parsed.preprocessor().reviveMacros();
    }

    private void step(String activity) {
        if (++steps > stepLimit) {
            throw Problem.LIMIT
                    .nowhere("the edited design", "several times the original")
                    .refusal();
        }
    }

    @Override
    public Design design() {
        return original.design();
    }

    private Proposer proposer() {
        proposer = proposer != null ? proposer : new Proposer(parsed.library(), design());
        return proposer;
    }

    @Override
    public List<Edit> editsAt(SourceRange place, List<Map.Entry<BigInteger, BigInteger>> mismatches) {
        return proposer().editsAt(place, mismatches);
    }

    @Override
    public List<Edit> insertions(SourceRange place, int branch, Signal signal) {
        return proposer().insertions(place, branch, signal);
    }

    @Override
    public Optional<Map<Integer, Process>> lower(Edit edit) {
        return withEdit(edit, original::lowerAgain);
    }

    @Override
    public boolean keepsStatements() {
        return true;
    }

    @Override
    public Optional<Design> elaborate(Edit edit) {
        return withEdit(edit, node -> sound(parsed, new Diagnostics()));
    }

    @Override
    public Optional<Design> reread(Edit edit) {
        SourceFile file = edit.range().file();
        SourceFile edited = new SourceFile(
                file.path(), edit.appliedTo(file.range(0, file.text().length())));
        Diagnostics diagnostics = new Diagnostics();
        return guarded(() -> sound(
                new ParsedSources(
                        sources.withLoader(sources.loader().andThen(loaded -> loaded == file ? edited : loaded)),
                        diagnostics,
                        Progress.NONE),
                diagnostics));
    }

    private Optional<Design> sound(ParsedSources from, Diagnostics diagnostics) {
        Design design = from.elaborate(diagnostics, this::step).design();
        return diagnostics.hasErrors() || design.statements(Stmt.Opaque.class).size() > opaqueBlocks
                ? Optional.empty()
                : Optional.of(design);
    }

    private <T> Optional<T> guarded(Supplier<Optional<T>> work) {
        steps = 0;
        try {
            return work.get();
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private <T> Optional<T> withEdit(Edit edit, Function<EObject, Optional<T>> work) {
        EObject unit = Proposer.unitsOf(parsed.library())
                .map(module -> unitIn(module, edit.range()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return unit == null
                ? Optional.empty()
                : guarded(() -> parseAgain(unit, edit)
                        .filter(unit.eContainingFeature().getEType()::isInstance)
                        .flatMap(fresh -> {
                            EcoreUtil.replace(unit, fresh);
                            try {
                                return work.apply(fresh);
                            } finally {
                                EcoreUtil.replace(fresh, unit);
                            }
                        }));
    }

    /** The smallest node around a range that can be parsed alone. Text is inserted only between statements. */
    private EObject unitIn(EObject node, SourceRange range) {
        SourceRange place = places.of(node);
        if (place != null && place.file() != range.file()) {
            // It may include the file.
            return node instanceof Expression
                    ? null
                    : node.eContents().stream()
                            .map(child -> unitIn(child, range))
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null);
        }
        if (place != null && (place.start() > range.start() || place.end() < range.end())) {
            return null;
        }
        boolean inserts = range.start() == range.end();
        if (node instanceof Expression) {
            return inserts || node.eContainer() instanceof Event ? null : node;
        }
        for (EObject child : node.eContents()) {
            EObject inner = unitIn(child, range);
            if (inner != null) {
                return inner;
            }
        }
        boolean isUnit = inserts
                ? node instanceof Block || node instanceof If || node instanceof Case
                : node instanceof Statement || node instanceof EventControl || node instanceof DataType;
        return isUnit
                        && place != null
                        && (!inserts
                                || place.start() < range.start() && (place.end() > range.end() || node instanceof If))
                ? node
                : null;
    }

    private Optional<EObject> parseAgain(EObject unit, Edit edit) {
        String text = edit.appliedTo(places.of(unit)) + "\n";
        if (unit instanceof Expression) {
            return parsed.library().expression(expanded(text)).map(EObject.class::cast);
        }
        text = unit instanceof If ? "begin " + text + " end" : text;
        String item = unit instanceof DataType
                ? "input " + text + " a;"
                : "initial " + text + (unit instanceof Assignment || unit instanceof EventControl ? ";" : "");
        return parsed.library()
                .item(expanded("module m; " + item + " endmodule"))
                .map(found -> found instanceof Declaration declaration
                        ? declaration.getType()
                        : ((Procedure) found).getBody() instanceof Timed timed && unit instanceof EventControl
                                ? timed.getControl()
                                : ((Procedure) found).getBody());
    }

    private ExpandedText expanded(String text) {
        return parsed.preprocessor().expand(new SourceFile(Path.of("edit"), text));
    }
}
