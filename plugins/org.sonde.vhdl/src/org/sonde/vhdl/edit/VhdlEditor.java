package org.sonde.vhdl.edit;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.vhdl.elaborate.Survey;
import org.sonde.vhdl.elaborate.VhdlFrontEnd;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.ParsedFile;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.PackageUnit;
import org.sonde.vhdl.syntax.Subprogram;

/** Proposes edits of VHDL, and elaborates them. Of a design that mixes languages, it edits only the VHDL. */
public final class VhdlEditor implements Editor {
    private static final int LONGEST_FOLDED = 12;

    private final Library library;
    private final Sources settings;
    private final Function<FrontEnd, Design> elaboration;
    private final VhdlFrontEnd unedited;
    private final Survey survey;
    private final Design design;
    private final Map<Process, Integer> numbers = new IdentityHashMap<>();

    public VhdlEditor(Library library, Sources settings, Function<FrontEnd, Design> elaboration) {
        this.library = library;
        this.settings = settings;
        this.elaboration = elaboration;
        unedited = new VhdlFrontEnd(library, settings, new Diagnostics(), Progress.NONE);
        survey = unedited.survey();
        design = elaboration.apply(unedited);
        survey.close();
        design.processes().forEach(process -> numbers.put(process, numbers.size()));
    }

    @Override
    public Design design() {
        return design;
    }

    private Optional<ParsedFile> fileOf(SourceRange place) {
        return library.files().stream()
                .filter(file -> file.file().path().equals(place.file().path()))
                .findFirst();
    }

    /** The innermost node that holds a place. */
    private Optional<EObject> nodeAt(SourceRange place) {
        EObject found = null;
        List<? extends EObject> open = fileOf(place).map(ParsedFile::units).orElse(List.of());
        while (true) {
            Optional<? extends EObject> inner = open.stream()
                    .filter(node -> library.place(node).start() <= place.start()
                            && place.end() <= library.place(node).end())
                    .findFirst();
            if (inner.isEmpty()) {
                return Optional.ofNullable(found);
            }
            found = inner.get();
            open = found.eContents();
        }
    }

    @Override
    public List<Edit> editsAt(SourceRange place, List<Map.Entry<BigInteger, BigInteger>> mismatches) {
        Proposals proposals = new Proposals(library, survey);
        StatementEdits edits = new StatementEdits(proposals, new ExpressionEdits(proposals, mismatches));
        nodeAt(place).ifPresent(node -> {
            edits.add(node);
            // A function's variables are mostly folded into one expression, so its earlier steps are in no slice.
            if (node.eContainer() instanceof Subprogram routine
                    && routine.isFunction()
                    && routine.getStatements().size() <= LONGEST_FOLDED) {
                routine.getStatements().stream()
                        .filter(Assignment.class::isInstance)
                        .forEach(edits::add);
            }
        });
        return proposals.edits();
    }

    @Override
    public List<Edit> insertions(SourceRange place, int branch, Signal signal) {
        Proposals proposals = new Proposals(library, survey);
        nodeAt(place).ifPresent(node -> new Insertions(proposals, signal).add(node, branch));
        return proposals.edits();
    }

    private static SourceFile edited(Edit edit) {
        SourceFile file = edit.range().file();
        return new SourceFile(
                file.path(), edit.appliedTo(file.range(0, file.text().length())));
    }

    @Override
    public Optional<Map<Integer, Process>> lower(Edit edit) {
        return nodeAt(edit.range())
                .flatMap(node -> lowerAround(node, edit))
                .filter(changes -> numbers.keySet().containsAll(changes.keySet()))
                .map(changes -> changes.entrySet().stream()
                        .collect(Collectors.toMap(change -> numbers.get(change.getKey()), Map.Entry::getValue)));
    }

    private Optional<Map<Process, Process>> lowerAround(EObject node, Edit edit) {
        Optional<Item> statement = survey.statementAround(node);
        if (statement.isPresent()) {
            return library.withStatement(
                    textOf(statement.get(), edit), replacement -> survey.lowerAgain(statement.get(), replacement));
        }
        return survey.subprogramAround(node)
                .flatMap(routine -> library.withSubprogram(
                        textOf(routine, edit), replacement -> survey.lowerCallers(routine, (Subprogram) replacement)));
    }

    private SourceRange textOf(Item item, Edit edit) {
        SourceRange old = library.place(item);
        return edited(edit).range(old.start(), old.start() + edit.appliedTo(old).length());
    }

    @Override
    public Optional<Design> elaborate(Edit edit) {
        return elaborate(edit, true);
    }

    private Optional<Design> elaborate(Edit edit, boolean sharesPackages) {
        Diagnostics diagnostics = new Diagnostics();
        try {
            ParsedFile original = fileOf(edit.range()).orElseThrow();
            ParsedFile changed = ParsedFile.of(edited(edit), diagnostics, Progress.NONE);
            Library sources = new Library(
                    library.files().stream()
                            .map(file -> file == original ? changed : file)
                            .toList(),
                    diagnostics);
            VhdlFrontEnd frontEnd = new VhdlFrontEnd(sources, settings, diagnostics, Progress.NONE);
            if (sharesPackages && original.units().stream().noneMatch(unit -> unit.getUnit() instanceof PackageUnit)) {
                frontEnd.takePackagesOf(unedited);
            }
            return Optional.of(elaboration.apply(frontEnd)).filter(result -> !diagnostics.hasErrors());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<Design> reread(Edit edit) {
        return elaborate(edit, false);
    }
}
