package org.sonde.verilog.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * A system function that reads a file or moves in it. The operands are the open files, the descriptor, its cursor and
 * then the function's other inputs. The result is the next cursor, above 32 bits of result, above the outputs.
 */
public record FileRead(Site site, List<Argument> outputs) implements Builtin {
    private static final int FIRST_INPUT = 3;
    private static final int LONGEST_LINE = 1 << 20;

    @Override
    public Value apply(List<Value> operands, Host host) {
        OpenFiles.File file = OpenFiles.of(operands.get(0), host).files().get(Values.integer(operands.get(1)));
        String text = file == null ? "" : host.read(file.name()).orElse("");
        boolean onlyMoves = Set.of("$ftell", "$fseek", "$rewind").contains(site.task());
        long state = Values.number(operands.get(2));
        // Writing does not move the cursor, so a file that is only written stands at its end.
        boolean atEnd = file != null && state == 0 && file.mode().startsWith("w");
        Cursor cursor =
                new Cursor(file != null && (onlyMoves || file.reads()) ? text : "", atEnd ? text.length() : state);
        List<Value> values = new ArrayList<>();
        int result = run(cursor, operands.subList(FIRST_INPUT, operands.size()), values, host);
        if (file == null) {
            result = site.task().equals("$fgets") || site.task().equals("$fread") ? 0 : Cursor.END;
        }
        boolean stays =
                file == null || site.task().equals("$ftell") || site.task().equals("$feof");
        Value next = stays ? operands.get(2) : cursor.state();
        return Values.joined(List.of(next, Scanner.result(result, values, outputs)));
    }

    private int run(Cursor cursor, List<Value> inputs, List<Value> values, Host host) {
        return switch (site.task()) {
            case "$fgetc" -> cursor.next();
            case "$feof" -> cursor.isPastEnd() ? 1 : 0;
            case "$ftell" -> cursor.position();
            case "$rewind" -> cursor.seek(0, 0) ? 0 : Cursor.END;
            case "$fseek" -> cursor.seek(Values.integer(inputs.get(0)), Values.integer(inputs.get(1))) ? 0 : Cursor.END;
            case "$ungetc" -> {
                if (Values.integer(inputs.get(0)) == Cursor.END) {
                    yield Cursor.END;
                }
                cursor.putBack(Values.integer(inputs.get(0)));
                yield 0;
            }
            case "$fgets" -> {
                Argument target = outputs.get(0);
                int most = target.isHandle() ? LONGEST_LINE : target.width() / 8;
                String line = cursor.take(most, character -> character != '\n');
                line += line.length() < most && cursor.peek() == '\n' ? String.valueOf((char) cursor.next()) : "";
                values.add(target.holding(line, host));
                yield line.length();
            }
            case "$fread" -> {
                // The bytes fill the word from the left, and the end of the file leaves the rest as it was.
                Value before = inputs.get(0);
                int size = (before.width() + 7) / 8;
                String bytes = cursor.take(size, character -> true);
                values.add(
                        bytes.isEmpty()
                                ? before
                                : before.with(
                                        8L * (size - bytes.length()), Values.ofCharacters(bytes, 8 * bytes.length())));
                yield bytes.length();
            }
            default ->
                new Scanner(site, outputs, cursor, TimeFormat.of(inputs.get(1), site, host), host)
                        .scan(Values.text(inputs.get(0), host), values);
        };
    }
}
