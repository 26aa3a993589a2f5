package org.sonde.workspace.project;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.workspace.SourceFinder;

/** Reads a {@code Bender.yml}, and those of the packages that it depends on. */
final class BenderFile {
    static final String NAME = "Bender.yml";

    private final Manifest manifest;
    private final UnaryOperator<String> environment;
    private final BenderCheckouts checkouts;
    private final Set<String> packages = new HashSet<>();

    private BenderFile(Manifest manifest, Yaml root, UnaryOperator<String> environment) {
        this.manifest = manifest;
        this.environment = environment;
        checkouts = new BenderCheckouts(manifest, root);
    }

    static Manifest read(Path path, UnaryOperator<String> environment) {
        Manifest manifest = new Manifest(path);
        Yaml root = parse(path, manifest);
        manifest.name = root.get("package").get("name").text();
        if (manifest.name.isEmpty()) {
            throw root.refusal("a Bender manifest needs a 'package' with a 'name'");
        }
        BenderFile reader = new BenderFile(manifest, root, environment);
        reader.packages.add(manifest.name);
        reader.addPackage(root, false);
        return manifest;
    }

    private static Yaml parse(Path path, Manifest manifest) {
        manifest.read.add(path);
        SourceFile file = TextFiles.read(path);
        return Yaml.parse(file, file.text());
    }

    private void addPackage(Yaml description, boolean isDependency) {
        description.get("dependencies").members().forEach(this::addDependency);
        addIncludeFolders(description.get("export_include_dirs"));
        addSources(description.get("sources"), isDependency);
    }

    private void addDependency(String name, Yaml dependency) {
        if (dependency.isMapping() && !BenderTargets.holds(dependency.get("target")) || !packages.add(name)) {
            return;
        }
        Optional<Path> folder = checkouts.find(name, dependency);
        if (folder.isPresent()) {
            addPackage(parse(folder.get().resolve(NAME), manifest), true);
        } else {
            String path = dependency.isMapping() ? dependency.get("path").text() : "";
            manifest.lacks(
                    dependency.range(),
                    "the dependency '" + name + "' is not on disk; "
                            + (path.isEmpty()
                                    ? "if the design needs it, run 'bender checkout'"
                                    : "its path '" + path + "' holds no " + NAME));
        }
    }

    private void addSources(Yaml sources, boolean isDependency) {
        for (Yaml entry : sources.elements()) {
            if (!entry.isMapping()) {
                addFiles(entry, isDependency);
            } else if (BenderTargets.holds(entry.get("target"))) {
                addIncludeFolders(entry.get("include_dirs"));
                entry.get("defines").members().forEach(this::define);
                addSources(entry.get("files"), isDependency);
                for (Map.Entry<String, Yaml> typed : entry.members().entrySet()) {
                    if (typed.getKey().matches("sv|v|vhd")) {
                        addFiles(typed.getValue(), isDependency);
                    }
                }
            }
        }
    }

    private void define(String name, Yaml value) {
        if (!value.isMapping()) {
            manifest.defines.put(name, value.isEmpty() ? "1" : value.text());
        } else if (BenderTargets.holds(value.get("target"))) {
            manifest.defines.put(
                    name,
                    value.get("value").isEmpty() ? "1" : value.get("value").text());
        }
    }

    private void addIncludeFolders(Yaml folders) {
        for (Yaml entry : folders.elements()) {
            if (!entry.isMapping() || BenderTargets.holds(entry.get("target"))) {
                Variables.expand(
                                (entry.isMapping() ? entry.get("dir") : entry).text(),
                                environment,
                                manifest,
                                entry.range())
                        .ifPresent(written -> manifest.addIncludeFolder(entry.path(written)));
            }
        }
    }

    private void addFiles(Yaml entry, boolean isDependency) {
        Variables.expand(entry.text(), environment, manifest, entry.range()).ifPresent(written -> {
            if (SourceFinder.isGlob(written)) {
                manifest.matching(entry.path(""), written, entry.range())
                        .forEach(file -> manifest.addFile(file, isDependency, entry.range()));
            } else if (SourceFinder.isHdl(entry.path(written)) || written.matches("(?i).*\\.s?vh")) {
                manifest.addFile(entry.path(written), isDependency, entry.range());
            }
        });
    }
}
