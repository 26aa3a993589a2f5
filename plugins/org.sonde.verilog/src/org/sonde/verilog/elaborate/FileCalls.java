package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Cursor;
import org.sonde.verilog.runtime.FileRead;
import org.sonde.verilog.runtime.OpenFiles;
import org.sonde.verilog.runtime.Values;

/** Lowers the calls that open, read and close files. The open files and the place in each are kept in signals. */
final class FileCalls {
    private static final int NO_SUCH_FILE = 2;

    private final BenchCall call;
    private final Signal files;
    private final Signal cursors;

    FileCalls(BenchCall call) {
        this.call = call;
        files = call.state("$fopen", Values.HANDLE, 1);
        cursors = call.state("$ftell", Cursor.WIDTH, 1 << OpenFiles.SLOT_BITS);
    }

    /** A channel is never read, so all of them share the cursor of the standard input. */
    private Target cursor(Expr descriptor) {
        Expr known = Exprs.unary(Operator.TWO_STATE, descriptor);
        return Target.whole(
                cursors,
                Exprs.choice(
                        Exprs.slice(known, 31, 1),
                        Exprs.slice(known, 0, OpenFiles.SLOT_BITS),
                        Exprs.constant(OpenFiles.SLOT_BITS, 0)));
    }

    /** The open files, a descriptor and its cursor. */
    List<Expr> file(Expr descriptor) {
        return List.of(new Expr.Read(files), descriptor, cursor(descriptor).read());
    }

    Expr isOpen(Expr descriptor) {
        return new Expr.Apply(OpenFiles::isOpen, List.of(new Expr.Read(files), descriptor), 1);
    }

    /** Gives the descriptor. */
    Expr open() {
        call.expect(1, 2);
        Expr mode = call.name.equals("$fopen")
                ? call.has(1) ? call.text(1) : Strings.constant("")
                : Strings.constant(call.name.substring("$fopen".length()));
        Expr result = call.hold(new Expr.Apply(
                new OpenFiles.Open(call.folders()),
                List.of(new Expr.Read(files), call.text(0), mode),
                Values.HANDLE + 32));
        Expr descriptor = Exprs.slice(result, 0, 32);
        call.set(Target.whole(files), Exprs.slice(result, 32, Values.HANDLE));
        call.set(cursor(descriptor), Exprs.constant(Cursor.WIDTH, 0));
        call.act(new OpenFiles.Create(), List.of(new Expr.Read(files), descriptor));
        return descriptor;
    }

    /** The one error that can occur here is that a file did not open. */
    Expr error() {
        call.expect(2, 2);
        Expr open = isOpen(call.integer(0));
        Expr message = Exprs.choice(open, Strings.constant(""), Strings.constant("No such file or directory"));
        call.store(1, Operand.stored(Type.STRING, () -> message));
        return Exprs.choice(open, Exprs.constant(32, 0), Exprs.constant(32, NO_SUCH_FILE));
    }

    void close() {
        call.expect(1, 1);
        call.set(
                Target.whole(files),
                new Expr.Apply(OpenFiles::close, List.of(new Expr.Read(files), call.integer(0)), Values.HANDLE));
    }

    /** The result of a function that reads a file or moves in it. */
    Expr read() {
        switch (call.name) {
            case "$feof", "$ftell" -> {
                call.expect(1, 1);
                return Exprs.slice(reading(call.integer(0), List.of(), List.of()), 0, 32);
            }
            case "$fseek" -> {
                call.expect(3, 3);
                return moving(call.integer(0), List.of(call.integer(1), call.integer(2)), List.of());
            }
            case "$ungetc" -> {
                call.expect(2, 2);
                return moving(call.integer(1), List.of(call.integer(0)), List.of());
            }
            case "$fscanf" -> {
                call.expect(2, Integer.MAX_VALUE);
                return call.storeCounted(
                        2,
                        moving(
                                call.integer(0),
                                List.of(call.text(1), new Expr.Read(call.timeFormat())),
                                call.outputs(2)));
            }
            case "$fgets" -> {
                call.expect(2, 2);
                Type type = call.destination(0).type();
                Expr result = moving(call.integer(1), List.of(), List.of(type.asArgument()));
                Expr count = Exprs.slice(result, type.width(), 32);
                Stmt store = call.body()
                        .collect(() -> call.store(0, Operand.stored(type, () -> Exprs.slice(result, 0, type.width()))));
                call.body().add(new Stmt.If(Exprs.truth(count), store, Stmt.NOTHING, null));
                return count;
            }
            case "$fread" -> {
                call.expect(2, 4);
                return call.expressions.any(call.arguments.get(0), null).isArray()
                        ? readMemory()
                        : readWord(call.destination(0), call.integer(1));
            }
            default -> {
                call.expect(1, 1);
                return moving(call.integer(0), List.of(), List.of());
            }
        }
    }

    private Expr reading(Expr descriptor, List<Expr> inputs, List<Argument> outputs) {
        List<Expr> operands = new ArrayList<>(file(descriptor));
        operands.addAll(inputs);
        return new Expr.Apply(
                new FileRead(call.site(), outputs), List.copyOf(operands), Cursor.WIDTH + BenchCall.counted(outputs));
    }

    /** Keeps the next cursor, and gives the result above the outputs. */
    private Expr moving(Expr descriptor, List<Expr> inputs, List<Argument> outputs) {
        Expr result = call.hold(reading(descriptor, inputs, outputs));
        int rest = BenchCall.counted(outputs);
        call.set(cursor(descriptor), Exprs.slice(result, rest, Cursor.WIDTH));
        return Exprs.slice(result, 0, rest);
    }

    /** Gives the number of bytes. */
    private Expr readWord(Destination word, Expr descriptor) {
        if (word.update() != null || word.type().asArgument().kind() != Argument.Kind.VECTOR) {
            throw call.shared.unsupported(call.syntax, "'$fread' into what is no vector or memory");
        }
        Expr result =
                moving(descriptor, List.of(word.read()), List.of(word.type().asArgument()));
        call.body().assign(word, Operand.of(Exprs.slice(result, 0, word.width()), false), call.place);
        return Exprs.slice(result, word.width(), 32);
    }

    private Expr readMemory() {
        MemoryCalls.Memory memory = MemoryCalls.memory(call, 0);
        Expr descriptor = call.hold(call.integer(1));
        Expr first = call.hold(call.has(2) ? memory.position(call.integer(2)) : Exprs.constant(32, 0));
        Expr room = Exprs.binary(
                Operator.SUBTRACT, Exprs.constant(32, memory.range().size()), first);
        Expr wanted = call.has(3) ? call.hold(call.integer(3)) : room;
        Signal total = call.body().hold(call.name, Exprs.constant(32, 0), true, call.place);
        Expr count = Exprs.choice(Exprs.binary(Operator.LESS, wanted, room, true), wanted, room);
        call.repeat(Exprs.choice(Exprs.slice(first, 31, 1), Exprs.constant(32, 0), count), index -> {
            Expr bytes = readWord(memory.word(Exprs.binary(Operator.ADD, first, index)), descriptor);
            call.set(Target.whole(total), Exprs.binary(Operator.ADD, new Expr.Read(total), bytes));
        });
        return new Expr.Read(total);
    }
}
