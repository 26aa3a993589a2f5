package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.Markers;
import org.sonde.ui.shared.Results;
import org.sonde.ui.start.Perspective;

/**
 * Types into a large file and saves it, and prints how long the markers take and how long the UI thread is held. It is
 * not part of the suite; docs/workbench.md says how to run it.
 */
class SaveBenchmark extends InWorkbench {
    private static final int WARM_UP = 6;
    private static final int SAVES = 20;
    private static final String LOOP = "wire typed = typed ^ clk;";

    private final List<Double> holds = new ArrayList<>();
    private final List<Double> holdsOnCpu = new ArrayList<>();

    @Test
    void saveAndWaitForTheMarkers() throws Exception {
        Path source = Path.of(System.getProperty("sonde.picorv32"));
        design.write("sonde.json", "{\"top\": \"picorv32\"}");
        IFile file = design.write("picorv32.v", Files.readAllBytes(source));
        TestProject.page()
                .setPerspective(
                        PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(Perspective.ID));
        TestProject.page().getWorkbenchWindow().getShell().setSize(1400, 900);
        setAutoBuilding(true);
        TestEditor editor = TestEditor.open(file);
        await("the first build", () -> Results.of(design.project, Built.class).isPresent());
        awaitJobs();
        int offset = editor.offsetOf("\treg [63:0] count_cycle");
        editor.editor().selectAndReveal(offset, 0);
        List<Double> delays = new ArrayList<>();
        for (int save = 0; save < WARM_UP + SAVES; save++) {
            if (save == WARM_UP) {
                Stream.of(delays, holds, holdsOnCpu).forEach(List::clear);
            }
            String word = save % 2 == 0 ? LOOP : "";
            timed(() -> {
                editor.document().replace(offset, LOOP.length() - word.length(), word);
                return true;
            });
            long typed = System.nanoTime();
            dispatchUntil(() -> System.nanoTime() - typed > 1_500_000_000L);
            Built before = Results.of(design.project, Built.class).orElseThrow();
            long saved = System.nanoTime();
            timed(() -> {
                editor.save();
                return true;
            });
            dispatchUntil(() -> Results.of(design.project, Built.class).orElseThrow() != before);
            delays.add((System.nanoTime() - saved) / 1e6);
            assertEquals(
                    !word.isEmpty(),
                    design.markers(Markers.LOW_SCORE).stream()
                            .anyMatch(marker ->
                                    marker.getAttribute(IMarker.MESSAGE, "").contains("typed")));
            dispatchUntil(() -> System.nanoTime() - saved > 2_000_000_000L);
        }
        print("save to markers", delays, 500);
        print("UI thread held", holds, 100);
        print("UI thread held, on the CPU", holdsOnCpu, 100);
    }

    private void dispatchUntil(BooleanSupplier done) throws Exception {
        while (!done.getAsBoolean()) {
            if (!timed(Display.getCurrent()::readAndDispatch)) {
                Thread.sleep(2);
            }
        }
    }

    private boolean timed(Callable<Boolean> work) throws Exception {
        long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        long start = System.nanoTime();
        boolean worked = work.call();
        if (worked) {
            holds.add((System.nanoTime() - start) / 1e6);
            holdsOnCpu.add((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu) / 1e6);
        }
        return worked;
    }

    private static void print(String what, List<Double> milliseconds, int target) {
        Collections.sort(milliseconds);
        System.out.printf(
                Locale.ROOT,
                "%s: median %.0f ms, longest %.0f ms, %d of %d over %d ms%n",
                what,
                milliseconds.get(milliseconds.size() / 2),
                milliseconds.get(milliseconds.size() - 1),
                milliseconds.stream().filter(time -> time > target).count(),
                milliseconds.size(),
                target);
    }
}
