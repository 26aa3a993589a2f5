package org.sonde.workspace.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;

/** One FuseSoC core description, in the format CAPI2. */
record Core(Path path, Name name, Yaml description) {
    private static final Pattern HEADER = Pattern.compile("(?m)^CAPI *= *(\\d+):?");

    /**
     * A core's name, or a dependency on one.
     *
     * @param relation such as {@code >=}, or empty
     * @param version empty for any
     */
    record Name(String relation, String vendorAndLibrary, String core, List<Long> version) {
        private static final Pattern SHORT = Pattern.compile("(.+?)(?:-(\\d[\\d.]*(?:-r\\d+)?))?");

        /** Takes vendor:library:name:version, or name-version. */
        static Name of(String text) {
            String rest = text.replaceFirst("^[<>=^~]+", "");
            String relation = text.substring(0, text.length() - rest.length());
            String[] parts = rest.split(":", -1);
            if (parts.length >= 3) {
                return new Name(
                        relation, parts[0] + ":" + parts[1], parts[2], numbers(parts.length > 3 ? parts[3] : null));
            }
            Matcher plain = SHORT.matcher(rest);
            return plain.matches()
                    ? new Name(relation, ":", plain.group(1), numbers(plain.group(2)))
                    : new Name(relation, ":", rest, List.of());
        }

        private static List<Long> numbers(String version) {
            return version == null
                    ? List.of()
                    : Arrays.stream(version.replaceFirst("-r\\d+$", "").split("\\D+"))
                            .filter(part -> part.matches("\\d{1,18}"))
                            .map(Long::valueOf)
                            .toList();
        }

        String withoutVersion() {
            return vendorAndLibrary + ":" + core;
        }

        int compareVersion(Name other) {
            int order = 0;
            for (int i = 0; order == 0 && i < Math.max(version.size(), other.version.size()); i++) {
                order = Long.compare(part(i), other.part(i));
            }
            return order;
        }

        private long part(int index) {
            return index < version.size() ? version.get(index) : 0;
        }

        boolean admitsVersionOf(Name core) {
            int order = core.compareVersion(this);
            boolean sameMajor = core.part(0) == part(0);
            boolean sameMinor = sameMajor && core.part(1) == part(1);
            return version.isEmpty()
                    || switch (relation) {
                        case ">=" -> order >= 0;
                        case ">" -> order > 0;
                        case "<=" -> order <= 0;
                        case "<" -> order < 0;
                        case "^" -> order >= 0 && (part(0) == 0 ? sameMinor : sameMajor);
                        case "~" -> order >= 0 && sameMinor;
                        default -> order == 0;
                    };
        }
    }

    static Core read(Path path) {
        SourceFile file = TextFiles.read(path);
        Matcher header = HEADER.matcher(file.text());
        if (!header.find() || !header.group(1).equals("2")) {
            throw Problem.BAD_PROJECT_FILE
                    .in(path, 1, "a FuseSoC core must start with 'CAPI=2:', as no other format is read")
                    .refusal();
        }
        // FuseSoC does not read its header as YAML, so the colon may be missing.
        Yaml description = Yaml.parse(file, header.replaceFirst(""));
        if (description.get("name").text().isEmpty()) {
            throw description.refusal("a FuseSoC core needs a 'name'");
        }
        return new Core(path, Name.of(description.get("name").text()), description);
    }

    /** The entries under a key, and those that a derived target or file set appends to them. */
    static List<Yaml> listed(Yaml owner, String key) {
        List<Yaml> entries = new ArrayList<>(owner.get(key).elements());
        entries.addAll(owner.get(key + "_append").elements());
        return entries;
    }
}
