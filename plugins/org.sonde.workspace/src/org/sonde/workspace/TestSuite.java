package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.workspace.tests.TestCase;

/** A project's tests. */
public final class TestSuite {
    static final TestSuite NONE = new TestSuite(List.of());

    private final List<TestCase> listed;

    private TestSuite(List<TestCase> listed) {
        this.listed = listed;
    }

    /** Takes the files of the benches out of the design's. */
    static TestSuite takeFrom(Settings settings) {
        Set<Path> benchFiles = settings.tests.stream()
                .filter(test -> test.bench() != null)
                .flatMap(test -> test.bench().files().stream())
                .map(SourceFinder::identity)
                .collect(Collectors.toSet());
        settings.files.removeIf(file -> benchFiles.contains(SourceFinder.identity(file)));
        return new TestSuite(List.copyOf(settings.tests));
    }

    List<TestCase> tests() {
        return listed;
    }

    boolean isListed() {
        return !listed.isEmpty();
    }
}
