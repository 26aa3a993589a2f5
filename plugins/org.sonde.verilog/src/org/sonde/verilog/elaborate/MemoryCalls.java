package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.MemoryFile;
import org.sonde.verilog.runtime.Notice;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.StringLiteral;
import org.sonde.verilog.syntax.SystemCall;

/** Lowers {@code $readmem} and {@code $writemem} in a design that is read as a bench. */
final class MemoryCalls {
    /** An array of vectors. One of several dimensions is numbered from 0, row by row. */
    record Memory(Signal signal, Dimension range) {
        /** How far an index of 32 bits lies from the lowest. */
        Expr position(Expr index) {
            return Exprs.binary(Operator.SUBTRACT, index, Exprs.constant(32, range.low()));
        }

        Destination word(Expr position) {
            return Destination.of(List.of(Target.whole(signal, position)));
        }
    }

    private final BenchCall call;
    private final Memory memory;

    MemoryCalls(BenchCall call) {
        call.expect(2, 4);
        this.call = call;
        this.memory = memory(call, 1);
    }

    static Memory memory(BenchCall call, int index) {
        if (!(call.arguments.get(index) instanceof Reference reference)
                || !(call.expressions.resolve(reference) instanceof Symbol.Variable variable)
                || !variable.signal().shape().isArray()
                || variable.type().word().asArgument().kind() != Argument.Kind.VECTOR
                || !References.isWhole(reference, call.expressions)) {
            throw call.shared.unsupported(call.syntax, "'" + call.name + "' on what is no whole memory of fixed size");
        }
        Shape shape = variable.signal().shape();
        return new Memory(
                variable.signal(),
                shape.unpacked().size() == 1 ? shape.unpacked().get(0) : new Dimension(0, shape.words() - 1));
    }

    private List<Expr> bounds() {
        return IntStream.range(2, call.arguments.size())
                .mapToObj(index -> call.has(index)
                        ? call.integer(index)
                        : Exprs.constant(32, index == 2 ? memory.range.low() : memory.range.high()))
                .toList();
    }

    void read() {
        Operand name = call.operand(0);
        Expr written = name.bits();
        String path =
                written instanceof Expr.Const constant && !name.isString() ? Literals.textOf(constant.value()) : null;
        SourceFile file = path == null ? null : find(path);
        MemoryFile.Reader reader = new MemoryFile.Reader(
                call.site(),
                call.shared.topName() + "." + memory.signal.path(),
                memory.range,
                memory.signal.width(),
                folders(path, file));
        List<Expr> bounds = bounds();
        boolean made =
                path != null && isWrittenByBench(path, file == null || !call.shared.benchSyntax.isInDesign(call.place));
        if (file != null && !made && bounds.stream().allMatch(Expr.Const.class::isInstance)) {
            load(reader.read(
                    Values.bytesOf(path),
                    Values.bytesOf(file.text()),
                    bounds.stream()
                            .map(bound -> Values.integer(((Expr.Const) bound).value()))
                            .toList()));
            return;
        }
        if (path != null && file == null && !made) {
            call.shared.report(
                    Problem.MEMORY_FILE.at(call.place, "cannot find '" + path + "'; add its folder with -I"));
        }
        List<Expr> operands = new ArrayList<>(
                List.of(Operand.stored(name.typeOrVector(), () -> written).toText()));
        operands.addAll(bounds);
        loadLater(call.hold(new Expr.Apply(reader, List.copyOf(operands), Values.HANDLE)));
    }

    /** In the bench's folder, and then where a design looks. Null if it is nowhere. */
    private SourceFile find(String path) {
        SourceFile source = call.place.file();
        String inFolder = call.shared.bench.folder().toAbsolutePath() + "/" + path;
        return Mentions.quietly(() -> call.shared
                .finder
                .find(inFolder, source)
                .or(() -> call.shared.finder.find(path, source))
                .orElse(null));
    }

    /** A file that was found now, perhaps in an include folder, must be found again while the bench runs. */
    private List<String> folders(String path, SourceFile file) {
        String found = file == null ? "" : file.path().toAbsolutePath().toString();
        return file == null || !found.endsWith(path)
                ? call.folders()
                : List.of(Values.bytesOf(found.substring(0, found.length() - path.length())));
    }

    /**
     * Whether the sources may write a file, so that the one on disk need not be the one that is read.
     *
     * @param perhaps a name that is computed counts as this one
     */
    private boolean isWrittenByBench(String name, boolean perhaps) {
        for (Definition definition : call.shared.library.definitions().values()) {
            if (definition.syntax() == null) {
                continue;
            }
            for (Iterator<EObject> nodes = definition.syntax().eAllContents(); nodes.hasNext(); ) {
                if (nodes.next() instanceof SystemCall other
                        && writes(other)
                        && (other.getArguments().get(0) instanceof StringLiteral literal
                                ? literal.getText().equals('"' + name + '"')
                                : perhaps)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean writes(SystemCall other) {
        List<Expression> arguments = other.getArguments();
        return other.getName().matches("\\$(fopen[wa]?|writemem[bh])")
                && !arguments.isEmpty()
                && !(arguments.size() == 2
                        && arguments.get(1) instanceof StringLiteral mode
                        && mode.getText().matches("\"rb?\""));
    }

    private void load(MemoryFile file) {
        SortedMap<Integer, Value> words = new TreeMap<>();
        for (int i = 0; i < file.words().size(); i++) {
            Value word = file.words().get(i);
            words.put(
                    file.addresses().get(i),
                    memory.signal.shape().twoState() ? Value.of(word.width(), Values.whole(word, false)) : word);
        }
        call.body().add(new Stmt.Load(memory.signal, Collections.unmodifiableSortedMap(words), call.place));
        if (!file.message().isEmpty()) {
            call.act(
                    new Notice(file.failed() ? Action.Kind.ERROR : Action.Kind.PRINT),
                    List.of(Strings.constant(file.message())));
        }
    }

    private void loadLater(Expr file) {
        call.repeat(part(file, 32, found -> Values.ofInteger(found.words().size())), index -> {
            Expr address = new Expr.Apply(
                    (values, host) -> Values.ofInteger(
                            MemoryFile.of(values.get(0), host).addresses().get(Values.integer(values.get(1)))),
                    List.of(file, index),
                    32);
            Expr word = new Expr.Apply(
                    (values, host) -> MemoryFile.of(values.get(0), host).words().get(Values.integer(values.get(1))),
                    List.of(file, index),
                    memory.signal.width());
            call.body().assign(memory.word(address), Operand.of(word, false), call.place);
        });
        List<Expr> message = List.of(new Expr.Apply(
                (values, host) ->
                        Values.ofText(MemoryFile.of(values.get(0), host).message(), host),
                List.of(file),
                Values.HANDLE));
        call.body()
                .add(new Stmt.If(
                        part(file, 1, found -> Values.ofTruth(found.failed())),
                        new Stmt.Effect(new Notice(Action.Kind.ERROR), message, call.place),
                        new Stmt.Effect(new Notice(Action.Kind.PRINT), message, call.place),
                        null));
    }

    private static Expr part(Expr file, int width, Function<MemoryFile, Value> part) {
        return new Expr.Apply((values, host) -> part.apply(MemoryFile.of(values.get(0), host)), List.of(file), width);
    }

    void write() {
        List<Expr> bounds = bounds();
        Expr name = call.hold(call.text(0));
        Expr first = call.hold(bounds.isEmpty() ? Exprs.constant(32, 0) : memory.position(bounds.get(0)));
        Expr last = bounds.size() < 2
                ? Exprs.constant(32, memory.range.size() - 1)
                : call.hold(memory.position(bounds.get(1)));
        Expr step = Exprs.choice(
                Exprs.binary(Operator.LESS, last, first, true), Exprs.constant(32, -1), Exprs.constant(32, 1));
        Expr span = Exprs.binary(Operator.MULTIPLY, Exprs.binary(Operator.SUBTRACT, last, first), step);
        call.repeat(Exprs.binary(Operator.ADD, span, Exprs.constant(32, 1)), index -> {
            Expr position = Exprs.binary(Operator.ADD, first, Exprs.binary(Operator.MULTIPLY, index, step));
            call.act(
                    new MemoryFile.Writer(call.name.charAt(call.name.length() - 1)),
                    List.of(name, index, memory.word(position).read()));
        });
    }
}
