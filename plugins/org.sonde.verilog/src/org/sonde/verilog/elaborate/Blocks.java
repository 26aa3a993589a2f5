package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.ForVariable;
import org.sonde.verilog.syntax.Foreach;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.LoopIndex;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Statement;

/** Declares what the blocks and loops of a procedure, function or task hold. */
final class Blocks {
    private Blocks() {}

    /** @param onStatic is told of each block whose variables are signals of the design */
    static void declare(EObject node, Namespace names, BiConsumer<Block, Namespace> onStatic) {
        Namespace inside = names;
        boolean inRoutine = names.locals != null && names.locals.inRoutine();
        if (node instanceof Block block
                && (labelOf(block, names) != null || !block.getDeclarations().isEmpty())) {
            inside = inRoutine
                    ? names.local(names.scope, names.locals)
                    : names.block(nameOf(block, names), names.shared.place(block));
            inside.origin = block;
            if (inRoutine && labelOf(block, names) != null) {
                names.adopt(labelOf(block, names), inside);
            }
            new Declarations(inside).addAll(block.getDeclarations());
            inside.resolveAll();
            if (!inRoutine) {
                onStatic.accept(block, inside);
            }
        } else if (node instanceof For loop && loop.getDeclarator() != null) {
            inside = loopNames(names, inRoutine);
            Declarations declarations = new Declarations(inside);
            DataType type = loop.getType();
            declarations.addVariable(type, loop.getDeclarator());
            for (ForVariable variable : loop.getMoreVariables()) {
                type = variable.getType() != null ? variable.getType() : type;
                declarations.addVariable(type, variable.getDeclarator());
            }
            inside.resolveAll();
        } else if (node instanceof Foreach loop) {
            inside = loopNames(names, inRoutine);
            declareIndices(loop, inside);
        } else if (node instanceof Skipped) {
            new Declarations(names).addAll(List.of(node));
        }
        if (inside != names) {
            names.setInside(node, inside);
        }
        if (!(node instanceof Assignment)) {
            for (EObject child : node.eContents()) {
                if (child instanceof Statement || child instanceof CaseArm) {
                    declare(child, inside, onStatic);
                }
            }
        }
    }

    /** Whether a statement, or one inside it, has variables of its own. */
    static boolean declaresWithin(EObject node) {
        return node instanceof Foreach
                || node instanceof For loop && loop.getDeclarator() != null
                || node instanceof Block block && !block.getDeclarations().isEmpty()
                || !(node instanceof Expression) && node.eContents().stream().anyMatch(Blocks::declaresWithin);
    }

    private static Namespace loopNames(Namespace names, boolean inRoutine) {
        return names.local(
                names.scope, inRoutine ? names.locals : new Namespace.Locals(names.shared.temporaries, "", false));
    }

    private static void declareIndices(Foreach loop, Namespace names) {
        for (LoopIndex index : loop.getIndices()) {
            SourceRange place = names.shared.place(index);
            if (index.getName() != null) {
                Type type = DynamicLoops.indexType(loop, loop.getIndices().indexOf(index), names);
                names.declare(
                        index.getName(),
                        place,
                        () -> Symbol.Variable.of(
                                Declarations.signal(
                                        names,
                                        index.getName(),
                                        Signal.Kind.TEMPORARY,
                                        Signal.Direction.NONE,
                                        type,
                                        place),
                                type));
            }
        }
        names.resolveAll();
    }

    /** Whether a variable of a procedure gets its value each time that its block is entered. */
    static boolean isAutomatic(Declarator declarator) {
        return ((Declaration) declarator.eContainer()).isAutomatic();
    }

    private static String nameOf(Block block, Namespace names) {
        return labelOf(block, names) != null ? labelOf(block, names) : names.nextUnnamedBlock();
    }

    /** A block's name, or in a bench the label before it by which it is disabled; null if there is none. */
    static String labelOf(Block block, Namespace names) {
        return block.getName() == null
                        && names.shared.bench != null
                        && block.eContainer() instanceof Labelled labelled
                        && names.shared.benchSyntax.isDisabledFromOutside(labelled.getLabel())
                ? labelled.getLabel()
                : block.getName();
    }

    /** The variables among some declarations that are given a value. */
    static List<Declarator> initialised(List<Item> items) {
        return items.stream()
                .filter(Declaration.class::isInstance)
                .flatMap(item -> ((Declaration) item).getDeclarators().stream())
                .filter(declarator -> declarator.getValue() != null)
                .toList();
    }

    /** The variable that a declarator with a value declares. */
    static Symbol.Variable variableOf(Declarator declarator, Namespace names) {
        if (!(names.member(declarator.getName()) instanceof Symbol.Variable variable)) {
            throw names.shared.invalid(declarator, "this cannot be given a value");
        }
        return variable;
    }
}
