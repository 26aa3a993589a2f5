package org.sonde.workspace.project;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.workspace.SourceFinder;

/** Reads a FuseSoC core with the cores that it depends on, as for a target that builds the design. No generator runs. */
final class CoreFile {
    /** The targets that build the design rather than a bench, by their customary names. */
    private static final List<String> DESIGN_TARGETS = List.of("default", "synth", "lint");

    private static final Pattern CONDITIONAL = Pattern.compile("(?s)(!?)([\\w.-]+)\\s*\\?\\s*\\((.*)\\)");
    private static final Pattern HDL = Pattern.compile("(?i)(system)?verilogSource.*|vhdlSource.*");

    private final Manifest manifest;
    private final CoreLibrary library;
    private final Set<String> seen = new HashSet<>();
    private final String targetName;

    private CoreFile(Core root, UnaryOperator<String> environment) {
        manifest = new Manifest(root.path());
        library = new CoreLibrary(root.path().resolveSibling(""), environment);
        Map<String, Yaml> targets = root.description().get("targets").members();
        List<String> present =
                DESIGN_TARGETS.stream().filter(targets::containsKey).toList();
        targetName = present.stream()
                .filter(name -> !targets.get(name).get("toplevel").isEmpty())
                .findFirst()
                .or(() -> Stream.concat(present.stream(), targets.keySet().stream())
                        .findFirst())
                .orElse("default");
    }

    static Manifest read(Core root, UnaryOperator<String> environment) {
        CoreFile reader = new CoreFile(root, environment);
        reader.manifest.name = root.name().core();
        reader.seen.add(root.name().withoutVersion());
        reader.add(root, true);
        return reader.manifest;
    }

    private void add(Core core, boolean isRoot) {
        manifest.read.add(core.path());
        Yaml target = core.description().get("targets").get(isRoot ? targetName : "default");
        for (Yaml entry : Core.listed(target, "filesets")) {
            for (String name : words(entry.text(), target, isRoot)) {
                Yaml files = core.description().get("filesets").get(name);
                if (!core.description().get("filesets").members().containsKey(name)) {
                    throw entry.refusal("this core has no file set '" + name + "'");
                }
                Core.listed(files, "depend")
                        .forEach(dependency -> words(dependency.text(), target, isRoot)
                                .forEach(wanted -> addDependency(wanted, dependency)));
                Core.listed(files, "files").forEach(file -> addFile(file, files, target, isRoot));
            }
        }
        for (Yaml entry : Core.listed(target, "parameters")) {
            active(entry.text(), target, isRoot).ifPresent(setting -> set(setting, core, isRoot));
        }
        Core.listed(target, "generate").stream()
                .filter(entry -> entry.isMapping()
                        || active(entry.text(), target, isRoot).isPresent())
                .forEach(entry -> manifest.lacks(
                        entry.range(),
                        "Sonde runs no generator; if the design needs what this one writes, name those files too"));
        if (isRoot && DESIGN_TARGETS.contains(targetName)) {
            manifest.top = target.get("toplevel").elements().stream()
                    .flatMap(entry -> words(entry.text(), target, true).stream())
                    .map(name -> name.replaceFirst(".*\\.", ""))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** What is left of {@code flag? (text)}. No tool's flag is set. */
    private Optional<String> active(String text, Yaml target, boolean isRoot) {
        String rest = text;
        for (Matcher test = CONDITIONAL.matcher(rest); test.matches(); test = CONDITIONAL.matcher(rest)) {
            String flag = test.group(2);
            boolean set = flag.equals("target_" + targetName)
                    || isRoot
                            && (flag.equals("is_toplevel")
                                    || target.get("flags").get(flag).isTrue());
            if (set != test.group(1).isEmpty()) {
                return Optional.empty();
            }
            rest = test.group(3).strip();
        }
        return Optional.of(rest).filter(left -> !left.isEmpty());
    }

    private List<String> words(String text, Yaml target, boolean isRoot) {
        return active(text, target, isRoot)
                .map(left -> List.of(left.replaceAll("(?<=[<>=^~])\\s+", "").split("\\s+")))
                .orElse(List.of());
    }

    private void addDependency(String written, Yaml place) {
        Core.Name wanted = Core.Name.of(written);
        if (!seen.add(wanted.withoutVersion())) {
            return;
        }
        Optional<Core> found = library.find(wanted);
        if (found.isEmpty()) {
            manifest.lacks(
                    place.range(),
                    "the core '" + written + "' is not on disk; if the design needs it, run 'fusesoc library add', "
                            + "or put it in the project's folder");
            return;
        }
        Core core = found.get();
        if (core.name().withoutVersion().equals(wanted.withoutVersion()) && !wanted.admitsVersionOf(core.name())) {
            manifest.lacks(
                    place.range(), "no version on disk satisfies '" + written + "', so '" + core.path() + "' is used");
        }
        add(core, false);
    }

    private void addFile(Yaml entry, Yaml set, Yaml target, boolean isRoot) {
        Map<String, Yaml> described = entry.isMapping() ? entry.members() : Map.of(entry.text(), set.get(""));
        described.forEach((text, options) -> active(text, target, isRoot).ifPresent(written -> {
            Path file = entry.path(written);
            String type = (options.get("file_type").isEmpty() ? set : options)
                    .get("file_type")
                    .text();
            if (options.get("is_include_file").isTrue()) {
                Yaml folder = options.get("include_path");
                manifest.addIncludeFolder(folder.isEmpty() ? file.resolveSibling("") : entry.path(folder.text()));
            } else if (type.isEmpty()
                    ? SourceFinder.isHdl(file)
                    : HDL.matcher(type).matches()) {
                options.get("define").members().forEach((name, value) -> manifest.defines.put(name, value.text()));
                manifest.addFile(file, !isRoot, entry.range());
            }
        }));
    }

    /** Takes NAME, which has the default of its declaration, or NAME=VALUE. */
    private void set(String setting, Core core, boolean isRoot) {
        String[] parts = setting.split("=", 2);
        String name = parts[0].strip();
        Yaml declaration = core.description().get("parameters").get(name);
        String value = parts.length == 2
                ? parts[1].strip()
                : declaration.get("default").text();
        String type = declaration.get("datatype").text();
        String kind = declaration.get("paramtype").text();
        if (value.isEmpty() || type.equals("file")) {
            return;
        }
        boolean flag = type.equals("bool");
        boolean on = value.matches("(?i)true|yes|on|1");
        if (kind.equals("vlogdefine") && flag && !on) {
            manifest.defines.remove(name);
        } else if (kind.equals("vlogdefine")) {
            manifest.defines.put(name, flag ? "1" : value);
        } else if (isRoot && (kind.equals("vlogparam") || kind.equals("generic"))) {
            String truth = kind.equals("generic") ? String.valueOf(on) : on ? "1" : "0";
            manifest.parameters.put(name, flag ? truth : type.equals("str") ? '"' + value + '"' : value);
        }
    }
}
