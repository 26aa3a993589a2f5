package org.sonde.ui.views;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Surface;
import org.sonde.diagram.Surface.Lettering;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.oracle.Waves.Sample;
import org.sonde.ui.shared.Focus;

/** A monitor's expected and actual values around the first mismatch. The samples stand at even distances. */
final class WaveStrip extends Drawing {
    static final int HEIGHT = 78;
    private static final int LABELS = 76;
    private static final int AXIS = 20;
    private static final int LANE = 28;
    private static final int LONGEST_VALUE = 32;
    private static final double NARROWEST = 30;

    private TestRun run;
    private int runNumber;
    private List<Sample> samples = List.of();
    private double pitch = NARROWEST;
    /** The sample in the middle of the strip. */
    private int middle;

    WaveStrip(Composite parent) {
        super(parent, SWT.NONE, "Expected and actual waveform");
        addListener(SWT.MouseDown, event -> {
            setFocus();
            choose(indexAt(event.x));
        });
        addListener(SWT.MouseVerticalWheel, event -> scroll(-Integer.signum(event.count)));
        addListener(SWT.KeyDown, event -> {
            int step = event.keyCode == SWT.ARROW_LEFT ? -1 : event.keyCode == SWT.ARROW_RIGHT ? 1 : 0;
            if (step != 0) {
                reveal(chosen() + step);
            }
        });
        Focus.onMoment(this, this::redraw);
    }

    void show(TestRun shown, int number, List<Sample> values) {
        run = shown;
        runNumber = number;
        samples = values;
        middle = Math.max(0, indexOf(Sample::wrong));
        pitch = NARROWEST;
        for (Function<Sample, Value> lane : List.<Function<Sample, Value>>of(Sample::expected, Sample::actual)) {
            List<Integer> changes = changes(lane);
            for (int i = 0; i + 1 < changes.size(); i++) {
                // The window cuts the first and the last value short, so they need not fit.
                int start = changes.get(i);
                int length = changes.get(i + 1) - start;
                if (i > 0 && i + 2 < changes.size() || start <= middle && middle < start + length) {
                    int digits = Math.min(
                            LONGEST_VALUE,
                            digits(lane.apply(samples.get(start))).length());
                    pitch = Math.max(pitch, (Lettering.NORMAL.width("0") * digits + 18) / length);
                }
            }
        }
        redraw();
    }

    /** Chooses the sample that a time names, if the strip has it. */
    void reveal(String time) {
        reveal(indexOf(sample -> run.describe(sample.time()).equals(time)));
    }

    private void reveal(int index) {
        choose(index);
        if (has(index) && (x(index) < LABELS || x(index + 1) > width())) {
            scroll(index - middle);
        }
    }

    private boolean has(int index) {
        return index >= 0 && index < samples.size();
    }

    private void choose(int index) {
        if (has(index)) {
            Focus.choose(new Focus.Moment(runNumber, samples.get(index).time()));
        }
    }

    private int chosen() {
        return Focus.moment()
                .map(moment -> indexOf(sample -> moment.run() == runNumber && sample.time() == moment.time()))
                .orElseGet(() -> indexOf(Sample::wrong));
    }

    private int indexOf(Predicate<Sample> fits) {
        return IntStream.range(0, samples.size())
                .filter(i -> fits.test(samples.get(i)))
                .findFirst()
                .orElse(-1);
    }

    private void scroll(int steps) {
        middle = Math.max(0, Math.min(samples.size() - 1, middle + steps));
        redraw();
    }

    private double x(int index) {
        return Math.min(LABELS, (LABELS + width()) / 2.0 - (middle + 0.5) * pitch) + index * pitch;
    }

    private int indexAt(int x) {
        return x < LABELS ? -1 : (int) Math.floor((x - x(0)) / pitch);
    }

    /** Where each of a lane's values starts, and then the end. */
    private List<Integer> changes(Function<Sample, Value> lane) {
        return IntStream.rangeClosed(0, samples.size())
                .filter(i -> i == 0
                        || i == samples.size()
                        || !Objects.equals(lane.apply(samples.get(i)), lane.apply(samples.get(i - 1))))
                .boxed()
                .toList();
    }

    /** The digits of a literal, and its base unless that is 16. */
    private static String digits(Value value) {
        return value == null ? "" : value.toString().replaceFirst("^\\d+'h?", "");
    }

    @Override
    String tipAt(int x, int y) {
        if (!has(indexAt(x))) {
            return null;
        }
        Sample sample = samples.get(indexAt(x));
        return run.describe(sample.time()) + "\nexpected " + Objects.toString(sample.expected(), "anything")
                + "\nactual " + sample.actual() + "\nClick to see this time's values in the editor's hover.";
    }

    @Override
    void paint(GcSurface surface, ColourScheme colours) {
        double free = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < samples.size(); i++) {
            if (samples.get(i).wrong()) {
                surface.box(
                        new Area(x(i), AXIS, pitch, height()), 0, colours.tint(colours.alarm(), 0.13), Surface.NONE, 0);
            }
        }
        int chosen = chosen();
        for (int i = 0; i < samples.size(); i++) {
            String time = run.describe(samples.get(i).time());
            double end = x(i) + Lettering.SMALL.width(time) + 14;
            surface.line(new double[] {x(i), AXIS - 4, x(i), AXIS}, colours.line(), 1);
            if (i == chosen || x(i) >= Math.max(free, LABELS) && (i > chosen || end <= x(chosen))) {
                surface.text(
                        time, x(i) + 4, AXIS / 2.0, Lettering.SMALL, i == chosen ? colours.accent() : colours.faint());
                free = end;
            }
        }
        lane(surface, colours, AXIS, Sample::expected, false);
        lane(surface, colours, AXIS + LANE, Sample::actual, true);
        if (has(chosen)) {
            surface.line(new double[] {x(chosen), 2, x(chosen), height()}, colours.accent(), 1);
        }
        surface.box(new Area(0, 0, LABELS, height()), 0, colours.frame(), Surface.NONE, 0);
        surface.text("expected", 8, AXIS + LANE / 2.0, Lettering.NORMAL, colours.text());
        surface.text("actual", 8, AXIS + LANE * 1.5, Lettering.NORMAL, colours.text());
        surface.line(new double[] {0, 0, width(), 0}, colours.tint(colours.line(), 0.5), 1);
    }

    private void lane(Surface surface, ColourScheme colours, double top, Function<Sample, Value> lane, boolean actual) {
        List<Integer> changes = changes(lane);
        double high = top + 5;
        double low = top + LANE - 5;
        double mid = (high + low) / 2;
        for (int i = 0; i + 1 < changes.size(); i++) {
            List<Sample> held = samples.subList(changes.get(i), changes.get(i + 1));
            Value value = lane.apply(held.get(0));
            Optional<Sample> wrong = held.stream().filter(Sample::wrong).findFirst();
            int colour = actual && wrong.isPresent() ? colours.alarm() : colours.faint();
            double from = x(changes.get(i));
            double to = x(changes.get(i + 1));
            if (value != null && value.width() == 1 && value.isKnown()) {
                double level = value.isZero() ? low : high;
                surface.line(
                        new double[] {
                            from,
                            i == 0 ? level : mid,
                            from,
                            level,
                            to,
                            level,
                            to,
                            i + 2 == changes.size() ? level : mid
                        },
                        colour,
                        2);
            } else if (value != null) {
                surface.line(
                        new double[] {
                            from, mid, from + 4, high, to - 4, high, to, mid, to - 4, low, from + 4, low, from, mid
                        },
                        colour,
                        1);
                String other = digits(
                        wrong.map(actual ? Sample::expected : Sample::actual).orElse(value));
                Area room = new Area(Math.max(from, LABELS) + 8, top, to - Math.max(from, LABELS) - 14, LANE);
                value(surface, colours, room, digits(value), other, actual ? colours.alarm() : colours.accent());
            }
        }
    }

    /** Marks the digits that differ from the other lane's. A value that does not fit keeps the first of those in sight. */
    private static void value(Surface surface, ColourScheme colours, Area room, String digits, String other, int mark) {
        double cell = Lettering.NORMAL.width("0");
        int fits = Math.min(digits.length(), (int) (room.width() / cell));
        IntPredicate differs = i -> other.length() != digits.length() || other.charAt(i) != digits.charAt(i);
        int first =
                IntStream.range(0, digits.length()).filter(differs).findFirst().orElse(digits.length());
        int start = Math.max(0, Math.min(first - 1, digits.length() - fits));
        for (int i = start; i < start + fits; i++) {
            boolean cut = i == start && start > 0 || i == start + fits - 1 && i < digits.length() - 1;
            boolean marked = !cut && differs.test(i);
            surface.text(
                    cut ? "\u2026" : digits.substring(i, i + 1),
                    room.x() + (i - start) * cell,
                    room.middleY(),
                    marked ? Lettering.BOLD : Lettering.NORMAL,
                    marked ? mark : colours.text());
        }
    }
}
