package org.sonde.verilog.runtime;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * What {@code $readmemh} or {@code $readmemb} finds in a file.
 *
 * @param addresses where each word goes, counted from the memory's lowest index
 * @param message the simulator's own lines about the file
 * @param failed the message is an error
 */
public record MemoryFile(List<Integer> addresses, List<Value> words, String message, boolean failed) {
    private static final Pattern ITEM = Pattern.compile(
            "//[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z)|(@\\p{XDigit}++)|([\\p{XDigit}xXzZ_]++)|(\\S)", Pattern.DOTALL);

    public static MemoryFile of(Value handle, Host host) {
        return (MemoryFile) host.object(Values.number(handle));
    }

    /**
     * One call. As a function, it takes the file's name and the addresses that the call gives, and gives a handle.
     *
     * @param memory its full name
     * @param range its indices
     * @param width that of a word
     * @param folders where to look after the bench's folder
     */
    public record Reader(Site site, String memory, Dimension range, int width, List<String> folders)
            implements Builtin {
        @Override
        public Value apply(List<Value> operands, Host host) {
            String name = Values.text(operands.get(0), host);
            String text =
                    OpenFiles.find(name, folders, host).flatMap(host::read).orElse(null);
            List<Integer> bounds =
                    operands.stream().skip(1).map(Values::integer).toList();
            return Value.of(Values.HANDLE, host.handle(read(name, text, bounds)));
        }

        /** @param text null if there is no such file */
        public MemoryFile read(String name, String text, List<Integer> bounds) {
            String error = site.heading("ERROR") + site.task();
            for (int i = 0; i < bounds.size(); i++) {
                if (!range.contains(bounds.get(i))) {
                    return failure(error + ": " + (i == 0 ? "Start" : "Finish") + " address " + bounds.get(i)
                            + " is out of bounds for memory '" + memory + range + "'!\n");
                }
            }
            if (text == null) {
                return failure(error + ": Unable to open " + name + " for reading.\n");
            }
            String standard = range.left() > range.right() && bounds.size() < 2
                    ? site.heading("WARNING") + site.task() + ": Standard inconsistency, following 1364-2005.\n"
                    : "";
            MemoryFile file = words(
                    "(" + name + "): ",
                    unmarked(text),
                    bounds.isEmpty() ? range.low() : bounds.get(0),
                    bounds.size() < 2 ? range.high() : bounds.get(1));
            return new MemoryFile(file.addresses, file.words, standard + file.message, file.failed);
        }

        private static MemoryFile failure(String message) {
            return new MemoryFile(List.of(), List.of(), message, true);
        }

        /** Without a byte-order mark, or the zeros of UTF-16. */
        private static String unmarked(String text) {
            return text.replaceFirst("^(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)", "")
                    .replace("\0", "");
        }

        private MemoryFile words(String name, String text, int first, int last) {
            char base = site.task().charAt(site.task().length() - 1);
            List<Integer> addresses = new ArrayList<>();
            List<Value> words = new ArrayList<>();
            String error = site.heading("ERROR") + site.task() + name;
            String warning = site.heading("WARNING") + site.task() + name
                    + "%s words in the file for the requested range [" + first + ":" + last + "].\n";
            Dimension wanted = new Dimension(first, last);
            boolean jumped = false;
            int address = first;
            for (Matcher item = ITEM.matcher(text); item.find(); ) {
                String digits = item.group(2) != null ? item.group(2) : item.group(3);
                if (item.group(1) != null) {
                    jumped = true;
                    address = new BigInteger(item.group(1).substring(1), 16).intValue();
                    if (!wanted.contains(address)) {
                        return new MemoryFile(
                                addresses,
                                words,
                                error + "address (0x%x) is out of range [0x%x:0x%x]\n".formatted(address, first, last),
                                true);
                    }
                } else if (digits != null) {
                    OptionalInt wrong = digits.chars()
                            .filter(digit -> digit == '?' || !Digits.isDigit(digit, base))
                            .findFirst();
                    if (wrong.isPresent()) {
                        return new MemoryFile(
                                addresses,
                                words,
                                error + "Invalid input character: " + (char) wrong.getAsInt() + "\n",
                                true);
                    }
                    if (!wanted.contains(address)) {
                        return new MemoryFile(addresses, words, warning.replace("%s words", "Too many words"), false);
                    }
                    addresses.add(address - range.low());
                    words.add(Digits.parse(digits, base).resize(width, false));
                    address += first <= last ? 1 : -1;
                }
            }
            boolean lacks = !jumped && words.size() < wanted.size();
            return new MemoryFile(
                    addresses, words, lacks ? warning.replace("%s words", "Not enough words") : "", false);
        }
    }

    /**
     * Writes one word for {@code $writememh} or {@code $writememb}. The operands are the file's name, the number of
     * words before this one, and the word.
     */
    public record Writer(char base) implements Action {
        private static final int WORDS_IN_A_GROUP = 16;

        @Override
        public Kind kind() {
            return Kind.QUIET;
        }

        @Override
        public void run(List<Value> operands, Host host) {
            String name = Values.text(operands.get(0), host);
            int before = Values.integer(operands.get(1));
            if (before == 0) {
                host.create(name);
            }
            host.append(
                    name,
                    (before % WORDS_IN_A_GROUP == 0 ? "// 0x%08x\n".formatted(before) : "")
                            + Digits.of(operands.get(2), base) + "\n");
        }
    }
}
