package org.sonde.gate.sim;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.gate.formats.ByteLines;
import org.sonde.gate.netlist.Netlist;

/**
 * One of several parts of a run, counted from 1, which takes every so-manyth fault. Its result is saved as text: a
 * header, one line for each detected fault with its index and its patterns, and an end mark.
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);
    private static final int VERSION = 1;
    private static final String END = "end";

    /** From {@code k/n}. */
    public static Shard parse(String text) {
        String[] parts = text.split("/");
        if (text.matches("[1-9]\\d{0,5}/[1-9]\\d{0,5}") && Integer.parseInt(parts[0]) <= Integer.parseInt(parts[1])) {
            return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
        }
        throw Problem.USAGE
                .nowhere("--shard takes K/N, with K from 1 to N, such as 3/8")
                .refusal();
    }

    public String label() {
        return number + "/" + count;
    }

    public int[] select(int[] faults) {
        int[] mine = new int[(faults.length + count - number) / count];
        for (int i = 0; i < mine.length; i++) {
            mine[i] = faults[i * count + number - 1];
        }
        return mine;
    }

    /**
     * @param allFaults the list from which the shards select
     * @param job this shard's, when it has run
     */
    public void save(Path path, int[] allFaults, Job job) {
        StringBuilder text =
                new StringBuilder("sonde-shard " + VERSION + " " + label() + " " + fingerprint(job, allFaults) + "\n");
        for (int i = 0; i < job.faults().length; i++) {
            if (job.detections().isDetected(i)) {
                text.append(i * count + number - 1);
                job.detections().patterns(i).stream()
                        .forEach(pattern -> text.append(' ').append(pattern));
                text.append('\n');
            }
        }
        AtomicFiles.write(path, text.append(END).append('\n').toString());
    }

    /** Fills in a whole job's detections from the files of all its shards. */
    public static void merge(List<Path> paths, Job job) {
        String fingerprint = fingerprint(job, job.faults());
        Map<Integer, Path> seen = new HashMap<>();
        int count = 0;
        for (Path path : paths) {
            try (ByteLines lines = new ByteLines(path)) {
                Shard shard = readHeader(lines, fingerprint);
                if (count > 0 && shard.count != count) {
                    throw lines.refuse(
                            Problem.BAD_RESULTS, "this is shard " + shard.label() + ", and the others are of " + count);
                }
                if (seen.containsKey(shard.number)) {
                    throw lines.refuse(
                            Problem.BAD_RESULTS, "shard " + shard.label() + " is also in " + seen.get(shard.number));
                }
                count = shard.count;
                seen.put(shard.number, path);
                shard.readDetections(lines, job.detections());
            }
        }
        if (seen.size() < count) {
            String missing = IntStream.rangeClosed(1, count)
                    .filter(k -> !seen.containsKey(k))
                    .limit(10)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(", "));
            throw Problem.BAD_RESULTS
                    .nowhere("of " + count + " shards, these are missing: " + missing
                            + (count - seen.size() > 10 ? ", ..." : ""))
                    .refusal();
        }
    }

    private static Shard readHeader(ByteLines lines, String fingerprint) {
        String[] words = words(lines);
        if (words.length < 2 || !words[0].equals("sonde-shard")) {
            throw lines.refuse(Problem.BAD_RESULTS, "this file was not written by 'sonde faultsim --save'");
        }
        if (!words[1].equals(Integer.toString(VERSION))) {
            throw lines.refuse(
                    Problem.BAD_RESULTS,
                    "the file has format version " + words[1] + ", and this release reads " + VERSION
                            + "; upgrade Sonde");
        }
        if (words.length != 4 || !words[3].equals(fingerprint)) {
            throw lines.refuse(
                    Problem.BAD_RESULTS, "this shard was run with another netlist, other patterns or other options");
        }
        return parse(words[2]);
    }

    private void readDetections(ByteLines lines, Detections detections) {
        for (String[] words = words(lines); words.length == 0 || !words[0].equals(END); words = words(lines)) {
            if (words.length == 0) {
                throw lines.refuse(Problem.BAD_RESULTS, "the file is cut off; run shard " + label() + " again");
            }
            int fault = number(lines, words[0], detections.faultCount());
            if (fault % count != number - 1) {
                throw lines.refuse(Problem.BAD_RESULTS, "this fault is not in shard " + label());
            }
            for (int i = 1; i < words.length; i++) {
                detections.record(fault, number(lines, words[i], detections.patternCount()));
            }
        }
    }

    /** Those of the next line that has any; none at the end of the file. */
    private static String[] words(ByteLines lines) {
        while (lines.next()) {
            String line = lines.text(lines.start(), lines.end()).strip();
            if (!line.isEmpty()) {
                return line.split(" ");
            }
        }
        return new String[0];
    }

    private static int number(ByteLines lines, String word, int limit) {
        try {
            return Objects.checkIndex(Integer.parseInt(word), limit);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw lines.refuse(Problem.BAD_RESULTS, "expected a number below " + limit);
        }
    }

    /** A hash of everything on which the result depends. It guards against mistakes, not against forgery. */
    private static String fingerprint(Job job, int[] faults) {
        Netlist netlist = job.netlist();
        long hash = mix(job.detections().keepsAll() ? 1 : 2, job.patterns().size());
        for (int gate = 0; gate < netlist.gateCount(); gate++) {
            hash = mix(mix(hash, netlist.type(gate).name().hashCode()), netlist.faninCount(gate));
        }
        for (int pin = 0; pin < netlist.pinCount(); pin++) {
            hash = mix(hash, netlist.driver(pin));
        }
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            hash = mix(hash, netlist.initial(k));
        }
        for (int fault : faults) {
            hash = mix(hash, job.model().name(fault).hashCode());
        }
        for (int block = 0; block < job.patterns().blockCount(); block++) {
            for (int input = 0; input < netlist.inputCount(); input++) {
                hash = mix(
                        mix(hash, job.patterns().ones(block)[input]),
                        job.patterns().unknown(block, input));
            }
        }
        return Long.toHexString(hash);
    }

    private static long mix(long hash, long value) {
        long product = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        return product ^ product >>> 29;
    }
}
