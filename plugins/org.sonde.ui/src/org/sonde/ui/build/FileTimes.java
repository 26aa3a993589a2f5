package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;

/** When the files that some tests use were last changed, which tells whether their results still hold. */
final class FileTimes {
    private final Map<Path, Long> times = new ConcurrentHashMap<>();

    /** Notes the tests' sources now, and any include file when the project that it returns reads it. */
    Project watch(Project project, List<TestCase> tests, Path folder) {
        note(folder.resolve(Project.FILE_NAME));
        for (TestCase test : tests) {
            project.forTest(test).sources().files().forEach(this::note);
            if (test.bench() != null) {
                test.bench().files().forEach(this::note);
            }
        }
        return project.withLoader(path -> {
            note(path);
            return project.sources().loader().apply(path);
        });
    }

    private void note(Path file) {
        times.computeIfAbsent(file, key -> file.toFile().lastModified());
    }

    boolean haveChanged() {
        return times.entrySet().stream().anyMatch(time -> time.getKey().toFile().lastModified() != time.getValue());
    }
}
