package org.sonde.install.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;

/** Sonde as the p2 director installed it from the update site. */
class InstalledFeatureTest {
    private static final long PATIENCE_SECONDS = 180;

    @Test
    void marksTheFaultyLineOfTheExample() throws Exception {
        String bundle = Platform.getBundle("org.sonde.ui").getLocation();
        assertTrue(bundle.contains("plugins/org.sonde.ui_"), "not an installed bundle: " + bundle);

        IProject project = example();
        IProjectDescription description = project.getDescription();
        description.setNatureIds(new String[] {"org.sonde.ui.nature"});
        project.setDescription(description, null);
        project.build(IncrementalProjectBuilder.FULL_BUILD, null);

        await(project, "org.sonde.ui.suggestion", "");
        await(project, "org.sonde.ui.suspect", "dct_column_pass.v:47");
        assertEquals(List.of(), places(project, "org.sonde.ui.problem"));
    }

    private static IProject example() throws Exception {
        IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("dct");
        project.create(null);
        project.open(null);
        Path example = Path.of(System.getProperty("sonde.root"), "examples", "dct");
        try (Stream<Path> files = Files.walk(example)) {
            for (Path name : files.skip(1).map(example::relativize).toList()) {
                if (!name.toString().startsWith(".")) {
                    Files.copy(
                            example.resolve(name),
                            project.getLocation().toPath().resolve(name));
                }
            }
        }
        project.refreshLocal(IResource.DEPTH_INFINITE, null);
        return project;
    }

    private static void await(IProject project, String type, String place) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (places(project, type).stream().noneMatch(found -> found.endsWith(place))) {
            assertTrue(System.nanoTime() < deadline, type + " marks only " + places(project, type));
            Thread.sleep(100);
        }
    }

    private static List<String> places(IProject project, String type) throws Exception {
        return Stream.of(project.findMarkers(type, false, IResource.DEPTH_INFINITE))
                .map(marker -> marker.getResource().getName() + ":" + marker.getAttribute(IMarker.LINE_NUMBER, 0))
                .toList();
    }
}
