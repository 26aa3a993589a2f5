package org.sonde.workspace;

import java.util.Map;
import org.sonde.core.text.Sources;

/** A project with one thing changed. */
final class ProjectCopies {
    private ProjectCopies() {}

    static Project withSources(Project project, Sources sources) {
        return new Project(sources, project.thresholds(), project.runs(), project.suite());
    }

    static Project withParameters(Project project, Map<String, String> parameters) {
        Sources own = project.sources();
        return withSources(
                project,
                new Sources(
                        own.files(),
                        own.includeFolders(),
                        own.defines(),
                        parameters,
                        own.top(),
                        own.loader(),
                        own.libraries(),
                        own.bench()));
    }
}
