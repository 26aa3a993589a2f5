package org.sonde.verilog.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * The files that a bench has open, by descriptor. A descriptor with its top bit set is one file; any other is a set of
 * channels, of which the lowest bit is the terminal.
 */
public record OpenFiles(Map<Integer, File> files) {
    /** The low bits of a descriptor that choose its cursor. */
    public static final int SLOT_BITS = 10;

    private static final int SINGLE = Integer.MIN_VALUE;
    private static final int FIRST_FILE = SINGLE + 3;
    private static final int CHANNELS = 31;
    private static final Set<String> TERMINALS = Set.of("/dev/stdout", "/dev/stderr", "/dev/tty");

    /** @param mode as for C's fopen */
    record File(String name, String mode) {
        boolean reads() {
            return mode.startsWith("r") || mode.contains("+");
        }

        boolean writes() {
            return !mode.startsWith("r") || mode.contains("+");
        }
    }

    static OpenFiles of(Value handle, Host host) {
        return host.object(Values.number(handle)) instanceof OpenFiles open ? open : new OpenFiles(Map.of());
    }

    private Value handle(Host host) {
        return Value.of(Values.HANDLE, files.isEmpty() ? 0 : host.handle(this));
    }

    /** The name under which a file can be read: in the bench's folder, or else in one of the others. */
    static Optional<String> find(String name, List<String> folders, Host host) {
        return Stream.concat(Stream.of(name), folders.stream().map(folder -> folder + "/" + name))
                .filter(path -> !name.isEmpty() && host.read(path).isPresent())
                .findFirst();
    }

    /**
     * {@code $fopen}. The operands are the open files, the name and the mode, which is empty for a channel. The result
     * is the open files above the descriptor.
     */
    public record Open(List<String> folders) implements Builtin {
        @Override
        public Value apply(List<Value> operands, Host host) {
            Map<Integer, File> files = new TreeMap<>(of(operands.get(0), host).files);
            String name = Values.text(operands.get(1), host);
            String mode = Values.text(operands.get(2), host);
            String path = mode.startsWith("r") ? find(name, folders, host).orElse("") : name;
            int descriptor = (mode.isEmpty()
                            ? IntStream.range(1, CHANNELS).map(bit -> 1 << bit)
                            : IntStream.range(FIRST_FILE, SINGLE + (1 << SLOT_BITS)))
                    .filter(free -> !files.containsKey(free) && !path.isEmpty() && mode.matches("([rwa][b+]{0,2})?"))
                    .findFirst()
                    .orElse(0);
            if (descriptor != 0) {
                files.put(descriptor, new File(path, mode.isEmpty() ? "w" : mode));
            }
            return Values.joined(List.of(new OpenFiles(files).handle(host), Values.ofInteger(descriptor)));
        }
    }

    /** Makes a file that has just been opened for writing. The operands are the open files and the descriptor. */
    public record Create() implements Action {
        @Override
        public Kind kind() {
            return Kind.QUIET;
        }

        @Override
        public void run(List<Value> operands, Host host) {
            File file = of(operands.get(0), host).files.get(Values.integer(operands.get(1)));
            if (file != null
                    && (file.mode.startsWith("w") || host.read(file.name).isEmpty())) {
                host.create(file.name);
            }
        }
    }

    /** {@code $fclose}: from the open files and a descriptor, the files that stay open. */
    public static Value close(List<Value> operands, Host host) {
        Map<Integer, File> files = new TreeMap<>(of(operands.get(0), host).files);
        int descriptor = Values.integer(operands.get(1));
        files.keySet().removeIf(open -> names(descriptor, open));
        return new OpenFiles(files).handle(host);
    }

    /** From the open files and a descriptor, whether writing to it goes anywhere. */
    public static Value isOpen(List<Value> operands, Host host) {
        int descriptor = Values.integer(operands.get(1));
        return Values.ofTruth(isTerminal(descriptor)
                || of(operands.get(0), host).files.keySet().stream().anyMatch(open -> names(descriptor, open)));
    }

    private static boolean names(int descriptor, int open) {
        return descriptor < 0 || open < 0 ? descriptor == open : (descriptor & open) != 0;
    }

    private static boolean isTerminal(int descriptor) {
        return descriptor < 0 ? descriptor > SINGLE && descriptor < FIRST_FILE : (descriptor & 1) != 0;
    }

    void write(int descriptor, Value cursor, String text, Site site, Host host) {
        boolean known = descriptor == 0 || isTerminal(descriptor);
        if (isTerminal(descriptor)) {
            host.print(text);
        }
        for (Map.Entry<Integer, File> open : files.entrySet()) {
            File file = open.getValue();
            if (!names(descriptor, open.getKey())) {
                continue;
            }
            known = true;
            if (TERMINALS.contains(file.name)) {
                host.print(text);
            } else if (file.writes()) {
                if (descriptor < 0 && !file.mode.startsWith("a") && (file.mode.startsWith("r") || !cursor.isZero())) {
                    throw site.cannot("writing into the middle of a file");
                }
                host.append(file.name, text);
            }
        }
        if (!known) {
            host.print(site.heading("WARNING") + "invalid " + (descriptor < 0 ? "file descriptor" : "MCD") + " (0x"
                    + Integer.toHexString(descriptor) + ") given to " + site.task() + "().\n");
        }
    }
}
