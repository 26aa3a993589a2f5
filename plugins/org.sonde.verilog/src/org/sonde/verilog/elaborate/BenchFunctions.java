package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Plusargs;
import org.sonde.verilog.runtime.RandomNumbers;
import org.sonde.verilog.runtime.Scanner;
import org.sonde.verilog.runtime.Site;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.SystemCall;

/** The system functions that only a bench has: time, random numbers, files, plusargs and formatted strings. */
final class BenchFunctions {
    private final BenchCall call;

    BenchFunctions(Expressions expressions, SystemCall syntax) {
        call = new BenchCall(expressions, syntax);
    }

    /** Null if the function is none of these. */
    Operand result() {
        return switch (call.name) {
            case "$time", "$stime", "$simtime", "$realtime" -> time();
            case "$random" -> random(0, 1, true);
            case "$urandom" -> random(0, 1, false);
            case "$urandom_range" -> random(1, 2, false);
            case "$dist_exponential", "$dist_poisson", "$dist_chi_square", "$dist_t" -> random(2, 2, true);
            case "$dist_uniform", "$dist_normal", "$dist_erlang" -> random(3, 3, true);
            case "$sformatf", "$psprintf" ->
                Operand.stored(Type.STRING, () -> Message.of(call, 0).asString().bits());
            case "$fopen", "$fopenr", "$fopenw", "$fopena" -> integer(() -> new FileCalls(call).open());
            case "$fgetc", "$ungetc", "$fgets", "$fscanf", "$fread", "$feof", "$ftell", "$fseek", "$rewind" ->
                integer(() -> new FileCalls(call).read());
            case "$ferror" -> integer(() -> new FileCalls(call).error());
            case "$sscanf" -> integer(this::scan);
            case "$test$plusargs", "$value$plusargs" -> integer(this::plusargs);
            case "$cast" -> integer(this::cast);
            case "$system" -> {
                call.shared.report(Problem.BENCH.at(call.place, "Sonde never runs the command of '$system'"));
                yield integer(() -> Exprs.constant(32, -1));
            }
            default -> null;
        };
    }

    private static Operand integer(Supplier<Expr> value) {
        return Operand.closed(32, true, value);
    }

    private Operand time() {
        call.expect(0, 0);
        Site site = call.site();
        if (call.name.equals("$realtime")) {
            return Operand.stored(
                    Type.REAL, () -> varying((values, host) -> Values.ofReal(site.realTime(host)), List.of(), 64));
        }
        int width = call.name.equals("$stime") ? 32 : 64;
        int unit = call.name.equals("$simtime") ? site.finest() : site.unit();
        return Operand.closed(
                width, false, () -> varying((values, host) -> Value.of(width, Site.now(host, unit)), List.of(), width));
    }

    /** Refuses the call where a constant is needed. */
    private Expr varying(Builtin function, List<Expr> operands, int width) {
        call.body();
        return new Expr.Apply(function, operands, width);
    }

    /** Without a seed of the user's, {@code $random} has one stream for the whole design and {@code $urandom} another. */
    private Operand random(int least, int most, boolean signed) {
        call.expect(least, most);
        boolean seeded = !call.arguments.isEmpty() && !call.name.equals("$urandom_range");
        return Operand.closed(32, signed, () -> {
            Signal stream = call.state(signed ? "$random" : "$urandom", 32, 1);
            List<Expr> operands = new ArrayList<>(seeded ? List.of() : List.of(new Expr.Read(stream)));
            IntStream.range(0, call.arguments.size()).mapToObj(call::integer).forEach(operands::add);
            Expr drawn = call.hold(new Expr.Apply(new RandomNumbers.Draw(call.name), List.copyOf(operands), 64));
            Expr seed = Exprs.slice(drawn, 32, 32);
            if (seeded) {
                call.store(0, Operand.of(seed, true));
            }
            // In Icarus Verilog, a seed that is given to $urandom also restarts its stream.
            if (!seeded || !signed) {
                call.set(Target.whole(stream), seed);
            }
            return Exprs.slice(drawn, 0, 32);
        });
    }

    private Expr scan() {
        call.expect(2, Integer.MAX_VALUE);
        List<Argument> outputs = call.outputs(2);
        List<Expr> operands = List.of(call.text(0), call.text(1), new Expr.Read(call.timeFormat()));
        return call.storeCounted(
                2,
                call.hold(new Expr.Apply(
                        new Scanner.OfText(call.site(), outputs), operands, BenchCall.counted(outputs))));
    }

    private Expr plusargs() {
        int count = call.name.equals("$test$plusargs") ? 1 : 2;
        call.expect(count, count);
        List<Argument> outputs = call.outputs(1);
        Expr found = varying(new Plusargs(call.site(), outputs), List.of(call.text(0)), BenchCall.counted(outputs));
        return outputs.isEmpty() ? found : call.storeCounted(1, call.hold(found));
    }

    /** Only a value that is no literal of an enumeration fails. */
    private Expr cast() {
        call.expect(2, 2);
        Operand source = call.operand(1);
        Expr held = call.hold(source.bits());
        Operand value = Operand.stored(source.typeOrVector(), () -> held).inBench();
        Expr fits = call.destination(0).type() instanceof Type.Enumeration type
                ? Membership.any(type.values().stream()
                        .map(literal -> Operators.binary("===", value, Operand.of(literal, type.signed()), call.place)
                                .truth())
                        .toList())
                : Exprs.TRUE;
        call.body().add(new Stmt.If(fits, call.body().collect(() -> call.store(0, value)), Stmt.NOTHING, null));
        return Exprs.resize(fits, 32, false);
    }
}
