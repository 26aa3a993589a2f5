package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Response;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Journal;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.Verdict;

/** The recorded end of a run, from which slices are taken. */
public final class Trace {
    /** Some bits of a monitor at the samples of one stretch. */
    public record Row(int monitor, int firstSample, int endSample) {}

    /**
     * How a site bears on a failure.
     *
     * @param distance the number of statements between them, at most 63
     */
    public record Reach(int distance, Link link, Moment moment) {}

    /** The sites in a row's slice, by their numbers, and the instances that it runs through. */
    public record Slice(BitSet sites, Set<Scope> instances) {}

    private static final int CHECKED = 1;
    private static final int WRONG = 2;
    private static final long MAX_WORK = 12_000_000;
    private static final long EFFORT_OF_A_WALK = 30_000_000;

    private final Verdict verdict;
    private final Sites sites;
    private final Progress progress;
    private final Store store;
    private final Journal journal = new Journal();
    private final Slicer slicer;
    private final int start;
    /** The journal's mark before each sample, and after the last. */
    private final Longs marks = new Longs();

    private final Longs times = new Longs();
    /** What was checked, by sample and monitor: the monitor and its part, the checked bits, and the wrong ones. */
    private final Longs checks = new Longs();

    /** Where each sample's entries begin, and where the last's end. */
    private final Longs firstChecks = new Longs();

    private final long[] endBits;
    private final long[] endUnknown;
    /** The earliest sample that the last walk came to. */
    private int reached;

    private double effortPerWork = 4;

    /** Records as much of the run's end as the budget allows. */
    public Trace(Verdict verdict, Sites sites, Progress progress) {
        this.verdict = verdict;
        this.sites = sites;
        this.progress = progress;
        Player player = verdict.newPlayer();
        store = player.simulator().store();
        int last = verdict.failed() ? verdict.firstFailure() : verdict.samples() - 1;
        start = verdict.sampleWithin(MAX_WORK, last);
        player.seek(verdict.positionBefore(start));
        while (player.nextSample() < start) {
            player.advance();
        }
        player.simulator().recordTo(journal);
        marks.add(0);
        firstChecks.add(0);
        Player.Checked recorder =
                (monitor, part, checked, wrong) -> checks.add((long) monitor << 32 | part, checked, wrong);
        while (player.nextSample() < verdict.samples()) {
            progress.working("Recording the run");
            player.advance();
            marks.add(journal.mark());
            times.add(player.firstChange());
            player.forEachChecked(recorder);
            firstChecks.add(checks.size());
        }
        player.simulator().recordTo(null);
        endBits = store.bits.clone();
        endUnknown = store.unknown.clone();
        slicer = new Slicer(player.simulator(), sites);
    }

    /** The first sample that was recorded. */
    public int start() {
        return start;
    }

    /** Whether the last slice went back to the start of the run. */
    public boolean reachedStart() {
        return reached == 0;
    }

    /** A measure of the time that all slices so far have taken. */
    public long effort() {
        return slicer.pass.effort;
    }

    /** The most effort that slicing has needed for one simulated statement. */
    public double effortPerWork() {
        return effortPerWork;
    }

    /** When the stretch that ends with a sample began. */
    public long time(int sample) {
        return times.get(sample - start);
    }

    public Response response(Row row) {
        boolean any = false;
        for (int sample = row.firstSample; sample < row.endSample; sample++) {
            for (int i = at(sample, row.monitor), end = at(sample, row.monitor + 1); i < end; i += 3) {
                if (checks.get(i + WRONG) != 0) {
                    return Response.FAILED;
                }
                any = true;
            }
        }
        return any ? Response.PASSED : Response.NOT_CHECKED;
    }

    /** One row for each time that a monitor was checked in a stretch of samples. */
    public List<Row> checksIn(int firstSample, int endSample) {
        List<Row> rows = new ArrayList<>();
        for (int sample = firstSample; sample < endSample; sample++) {
            for (int i = at(sample, 0); i < firstChecks.getInt(sample + 1 - start); ) {
                int monitor = (int) (checks.get(i) >>> 32);
                rows.add(new Row(monitor, sample, sample + 1));
                i = at(sample, monitor + 1);
            }
        }
        return rows;
    }

    /** A sample's first entry for a monitor, or for a later one. */
    private int at(int sample, int monitor) {
        int low = firstChecks.getInt(sample - start) / 3;
        int high = firstChecks.getInt(sample + 1 - start) / 3;
        while (low < high) {
            int middle = low + high >>> 1;
            if (checks.get(3 * middle) >>> 32 < monitor) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 3 * low;
    }

    /**
     * The sites in the slice of each of at most 64 rows: of the wrong bits where it failed, else of all that were checked.
     *
     * @param earliest the slices reach back to this sample
     */
    public List<Slice> slices(List<Row> rows, int earliest) {
        boolean[] failed = new boolean[rows.size()];
        IntStream.range(0, rows.size()).forEach(i -> failed[i] = response(rows.get(i)) == Response.FAILED);
        walk(Pass.Mode.ROWS, rows.stream().mapToInt(Row::endSample).max().orElseThrow(), earliest, sample -> {
            for (int i = 0; i < failed.length; i++) {
                if (sample >= rows.get(i).firstSample && sample < rows.get(i).endSample) {
                    ask(sample, rows.get(i).monitor, failed[i] ? WRONG : CHECKED, 1L << i);
                }
            }
        });
        List<Slice> slices = Stream.generate(() -> new Slice(new BitSet(), new LinkedHashSet<>()))
                .limit(rows.size())
                .toList();
        for (Site site : sites.all()) {
            for (long rest = site.rows; rest != 0; rest &= rest - 1) {
                slices.get(Long.numberOfTrailingZeros(rest)).sites.set(site.index());
            }
        }
        slicer.rowsByInstance()
                .forEach((instance, its) -> IntStream.range(0, rows.size())
                        .filter(row -> (its >>> row & 1) != 0)
                        .forEach(row -> slices.get(row).instances.add(instance)));
        return slices;
    }

    /** The sites in the slice of one monitor's wrong bits at the first failure. */
    public Map<Site, Reach> causes(int monitor) {
        return reach(Pass.Mode.DISTANCE, monitor);
    }

    /** The sites through which an x or z came to a monitor at the first failure. */
    public Map<Site, Reach> unknownCauses(int monitor) {
        return reach(Pass.Mode.UNKNOWNS, monitor);
    }

    /** After {@link #causes}: where an assignment may be missing. */
    public List<Omission> omissions() {
        return slicer.pass.omissions.stream()
                .flatMap(branch -> branch.found(slicer.pass))
                .toList();
    }

    /** After {@link #unknownCauses}: the signals whose unknown value nothing in the recording wrote. */
    public List<Link> neverWritten() {
        return slicer.pass.demands.words().stream()
                .filter(word -> word.demanded && !word.signal.isTemporary())
                .map(word -> new Link(
                        word.signal.range(),
                        word.signal,
                        word.index,
                        Value.copyOf(word.bits, word.unknown, 0, word.rows.length),
                        time(reached),
                        word.link))
                .toList();
    }

    private Map<Site, Reach> reach(Pass.Mode mode, int monitor) {
        int failure = verdict.firstFailure();
        walk(mode, failure + 1, start, sample -> {
            if (sample == failure) {
                ask(sample, monitor, WRONG, -1);
            }
        });
        slicer.blameUndriven();
        if (reached == 0) {
            slicer.blameWriters();
        }
        Map<Site, Reach> found = new LinkedHashMap<>();
        sites.all().stream()
                .filter(site -> site.rows != 0)
                .forEach(site ->
                        found.put(site, new Reach(Long.numberOfTrailingZeros(site.rows), site.link, site.moment)));
        return found;
    }

    private void ask(int sample, int index, int column, long rows) {
        Monitor monitor = verdict.monitors().get(index);
        for (int i = at(sample, index), end = at(sample, index + 1); i < end; i += 3) {
            if (checks.get(i + column) != 0) {
                slicer.ask(monitor.signal(), monitor.word(), checks.getInt(i), checks.get(i + column), rows);
            }
        }
    }

    private void walk(Pass.Mode mode, int end, int earliest, IntConsumer atSample) {
        System.arraycopy(endBits, 0, store.bits, 0, endBits.length);
        System.arraycopy(endUnknown, 0, store.unknown, 0, endBits.length);
        journal.rewind(store, journal.mark(), marks.getInt(end - start), new Journal.Reader() {
            @Override
            public void aboutToRun(int process, int resumePoint) {
                // Nothing is demanded after the last row.
            }

            @Override
            public void settled() {
                // Likewise.
            }
        });
        slicer.begin(mode);
        long before = effort();
        for (int sample = end - 1;
                sample >= earliest && (mode == Pass.Mode.ROWS || effort() - before < EFFORT_OF_A_WALK);
                sample--) {
            reached = sample;
            progress.working("Slicing");
            slicer.pass.time = time(sample);
            atSample.accept(sample);
            slicer.settled();
            journal.rewind(store, marks.getInt(sample + 1 - start), marks.getInt(sample - start), slicer);
        }
        effortPerWork = Math.max(
                effortPerWork,
                (effort() - before) / (1000.0 + verdict.workThrough(end - 1) - verdict.workThrough(reached - 1)));
    }
}
