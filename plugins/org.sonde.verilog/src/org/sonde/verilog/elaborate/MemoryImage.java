package org.sonde.verilog.elaborate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.SystemCall;

/** Reads the file of a {@code $readmemh} or {@code $readmemb} while the design is elaborated. */
final class MemoryImage {
    private final Signal memory;
    private final char base;
    private final int lowest;
    private final SortedMap<Integer, Value> words = new TreeMap<>();

    private MemoryImage(Signal memory, char base) {
        this.memory = memory;
        this.base = base;
        this.lowest = memory.shape().unpacked().size() == 1
                ? memory.shape().unpacked().get(0).low()
                : 0;
    }

    /** As in a simulator, a file that is missing or wrong is a warning, and leaves the rest of the memory as it was. */
    static Stmt load(SystemCall call, Expressions expressions) {
        Elaboration shared = expressions.shared;
        if (!call.getName().equals("$readmemh") && !call.getName().equals("$readmemb")) {
            throw shared.unsupported(call, "'" + call.getName() + "'");
        }
        List<Expression> arguments = call.getArguments();
        if (arguments.size() < 2
                || !(arguments.get(1) instanceof Reference reference)
                || !(expressions.resolve(reference) instanceof Symbol.Variable variable)
                || !variable.signal().shape().isArray()
                || variable.isReal()
                || !References.isWhole(reference, expressions)) {
            throw shared.invalid(call, "expected a file name and a memory");
        }
        if (!(expressions.of(arguments.get(0)).selfDetermined() instanceof Expr.Const name)) {
            throw shared.unsupported(call, "a variable file name");
        }
        MemoryImage image = new MemoryImage(
                variable.signal(), call.getName().charAt(call.getName().length() - 1));
        long first = arguments.size() > 2 ? expressions.integer(arguments.get(2)) : image.lowest;
        long last = arguments.size() > 3
                ? expressions.integer(arguments.get(3))
                : image.lowest + image.memory.shape().words() - 1L;
        SourceRange place = shared.place(call);
        String path = Literals.textOf(name.value());
        try {
            SourceFile file = shared.finder
                    .find(path, place.file())
                    .orElseThrow(() -> Problem.MEMORY_FILE
                            .at(place, "cannot find '" + path + "'; add its folder with -I")
                            .refusal());
            if (!image.holds(first) || !image.holds(last)) {
                throw Problem.MEMORY_FILE
                        .at(place, "these addresses are outside the memory")
                        .refusal();
            }
            image.read(file, first, last);
        } catch (BadInputException e) {
            SourceRange where =
                    e.diagnostic().range() == null ? place : e.diagnostic().range();
            shared.report(Problem.MEMORY_FILE.at(where, e.diagnostic().message()));
        }
        return new Stmt.Load(image.memory, Collections.unmodifiableSortedMap(image.words), place);
    }

    private boolean holds(long address) {
        return address >= lowest && address - lowest < memory.shape().words();
    }

    private void read(SourceFile file, long first, long last) {
        Matcher item = Pattern.compile("//[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z)|(@?[^\\s/@]++|\\S)", Pattern.DOTALL)
                .matcher(file.text());
        long address = first;
        while (item.find()) {
            if (item.group(1) == null) {
                continue;
            }
            String text = item.group(1).toLowerCase(Locale.ROOT);
            SourceRange place = file.range(item.start(), item.end());
            if (text.startsWith("@")) {
                Value given = Literals.digits('h', text.substring(1), place);
                address = given.isKnown() && given.toInteger(false).bitLength() < 32 ? given.bits(0) : Long.MAX_VALUE;
            } else if (address < Math.min(first, last) || address > Math.max(first, last)) {
                throw Problem.MEMORY_FILE
                        .at(
                                place,
                                "this word and those after it fall outside '" + memory.name() + "', and are left out")
                        .refusal();
            } else {
                words.put(
                        (int) (address - lowest),
                        Literals.digits(base, text, place).resize(memory.width(), false));
                address += first <= last ? 1 : -1;
            }
        }
    }
}
