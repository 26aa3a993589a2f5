package org.sonde.memory.march;

import java.util.Arrays;
import java.util.List;
import org.sonde.memory.march.MemoryFault.Cell;
import org.sonde.memory.march.MemoryFault.Kind;

/** A RAM with injected faults, all active together. A cell that a fault changes does not set off further transition faults. */
public final class FaultyMemory implements Memory {
    public static final int MOST_WORDS = 1 << 24;

    private static final MemoryFault[] NONE = {};

    private final long[] words;
    private final int width;
    /** The faults that involve each word. */
    private final MemoryFault[][] faultsAt;

    private final List<MemoryFault> faults;
    private long lastRead;

    /** Starts with all zeros. */
    public FaultyMemory(int depth, int width, List<MemoryFault> faults) {
        this(new long[depth], width, faults);
    }

    FaultyMemory(long[] contents, int width, List<MemoryFault> faults) {
        this.words = contents;
        this.width = width;
        this.faults = faults;
        faultsAt = new MemoryFault[contents.length][];
        Arrays.fill(faultsAt, NONE);
        for (MemoryFault fault : faults) {
            involve(fault.victim().word(), fault);
            fault.aggressors().forEach(aggressor -> involve(aggressor.word(), fault));
        }
        faults.forEach(this::hold);
    }

    private void involve(int word, MemoryFault fault) {
        MemoryFault[] known = faultsAt[word];
        if (known.length == 0 || known[known.length - 1] != fault) {
            faultsAt[word] = Arrays.copyOf(known, known.length + 1);
            faultsAt[word][known.length] = fault;
        }
    }

    @Override
    public int depth() {
        return words.length;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public long read(int address) {
        MemoryFault decoder = decoderFault(address);
        if (decoder == null) {
            lastRead = readWord(address);
        } else if (selectsNothing(decoder, address)) {
            lastRead = -decoder.value() & ones();
        } else if (decoder.kind() == Kind.SELECTS_OTHER) {
            lastRead = readWord(aggressor(decoder).word());
        } else {
            long own = readWord(address);
            long other = readWord(decoder.victim().word());
            lastRead = decoder.state() == 1 ? own & other : own | other;
        }
        return lastRead;
    }

    @Override
    public void write(int address, long word) {
        MemoryFault decoder = decoderFault(address);
        if (decoder == null) {
            writeWord(address, word);
        } else if (decoder.kind() == Kind.SELECTS_OTHER) {
            writeWord(aggressor(decoder).word(), word);
        } else if (!selectsNothing(decoder, address)) {
            writeWord(address, word);
            writeWord(decoder.victim().word(), word);
        }
    }

    @Override
    public void pause() {
        for (MemoryFault fault : faults) {
            if (fault.kind() == Kind.RETENTION) {
                set(fault.victim(), 1 - fault.value());
            }
        }
        faults.forEach(this::hold);
    }

    private MemoryFault decoderFault(int address) {
        for (MemoryFault fault : faultsAt[address]) {
            boolean strikes =
                    switch (fault.kind()) {
                        case SELECTS_NOTHING, OTHER_SELECTS_INSTEAD -> true;
                        case SELECTS_OTHER -> address == fault.victim().word();
                        case OTHER_SELECTS_TOO -> address != fault.victim().word();
                        default -> false;
                    };
            if (strikes) {
                return fault;
            }
        }
        return null;
    }

    private static boolean selectsNothing(MemoryFault decoder, int address) {
        return decoder.kind() != Kind.SELECTS_OTHER
                && address == decoder.victim().word();
    }

    private long readWord(int word) {
        long result = words[word];
        for (MemoryFault fault : faultsAt[word]) {
            Cell victim = fault.victim();
            long mask = victim.word() == word ? 1L << victim.bit() : 0;
            switch (fault.kind()) {
                case STUCK_OPEN -> result = result & ~mask | lastRead & mask;
                case READ_DESTRUCTIVE, INCORRECT_READ, DECEPTIVE_READ -> {
                    if (mask != 0 && isExposed(fault)) {
                        result ^= fault.kind() == Kind.DECEPTIVE_READ ? 0 : mask;
                        words[word] ^= fault.kind() == Kind.INCORRECT_READ ? 0 : mask;
                    }
                }
                case DISTURB -> {
                    if (fault.trigger() == MemoryFault.READ
                            && aggressor(fault).word() == word
                            && aggressorsMatch(fault)) {
                        set(victim, fault.value());
                    }
                }
                default -> {}
            }
        }
        holdAround(word);
        return result;
    }

    private void writeWord(int word, long data) {
        long before = words[word];
        long after = data;
        for (MemoryFault fault : faultsAt[word]) {
            long mask = fault.victim().word() == word ? 1L << fault.victim().bit() : 0;
            switch (fault.kind()) {
                case STUCK_AT, STUCK_OPEN -> after = after & ~mask | before & mask;
                case TRANSITION, COUPLED_TRANSITION, PASSIVE_PATTERN ->
                    after = isExposed(fault) ? after & ~mask | before & mask : after;
                case WRITE_DESTRUCTIVE -> after = isExposed(fault) ? after & ~mask | ~before & mask : after;
                default -> {}
            }
        }
        words[word] = after;
        for (MemoryFault fault : faultsAt[word]) {
            if (isSetOff(fault, word, before, after)) {
                set(fault.victim(), fault.kind() == Kind.INVERSION ? 1 - get(fault.victim()) : fault.value());
            }
        }
        holdAround(word);
    }

    private boolean isSetOff(MemoryFault fault, int word, long before, long after) {
        Cell cause =
                switch (fault.kind()) {
                    case INVERSION, DISTURB, WRITTEN_STATE -> aggressor(fault);
                    case ACTIVE_PATTERN -> fault.aggressors().get(fault.trigger());
                    default -> null;
                };
        if (cause == null || cause.word() != word) {
            return false;
        }
        long from = before >> cause.bit() & 1;
        long to = after >> cause.bit() & 1;
        return switch (fault.kind()) {
            case WRITTEN_STATE -> to == fault.state();
            case ACTIVE_PATTERN -> from != to && aggressorsMatch(fault);
            default -> from == fault.state() && to == fault.trigger();
        };
    }

    /** Applies the faults that force a cell all the time, at this word and at the victims of its faults. */
    private void holdAround(int word) {
        for (MemoryFault fault : faultsAt[word]) {
            hold(fault);
            if (fault.victim().word() != word) {
                for (MemoryFault linked : faultsAt[fault.victim().word()]) {
                    hold(linked);
                }
            }
        }
    }

    private void hold(MemoryFault fault) {
        Kind kind = fault.kind();
        if ((kind == Kind.STUCK_AT || kind == Kind.STATE || kind == Kind.STATIC_PATTERN) && aggressorsMatch(fault)) {
            set(fault.victim(), fault.value());
        }
    }

    private boolean isExposed(MemoryFault fault) {
        return get(fault.victim()) == fault.value() && aggressorsMatch(fault);
    }

    private boolean aggressorsMatch(MemoryFault fault) {
        for (int i = 0; i < fault.aggressors().size(); i++) {
            if (get(fault.aggressors().get(i)) != (fault.state() >> i & 1)) {
                return false;
            }
        }
        return true;
    }

    private static Cell aggressor(MemoryFault fault) {
        return fault.aggressors().get(0);
    }

    private int get(Cell cell) {
        return (int) (words[cell.word()] >> cell.bit() & 1);
    }

    /** A stuck cell wins over every other fault. */
    private void set(Cell cell, int bit) {
        int held = bit;
        for (MemoryFault fault : faultsAt[cell.word()]) {
            held = fault.kind() == Kind.STUCK_AT && fault.victim().equals(cell) ? fault.value() : held;
        }
        words[cell.word()] = words[cell.word()] & ~(1L << cell.bit()) | (long) held << cell.bit();
    }
}
