package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.Map;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;

/** The packages of one elaboration. A name in one is worked out only if the design uses it. */
final class Packages {
    final Namespace global;

    private final Elaboration shared;
    private final Map<String, Namespace> opened = new HashMap<>();

    Packages(Elaboration shared, Scope top) {
        this.shared = shared;
        this.global = Namespace.global(shared, top);
        opened.put("$unit", global);
    }

    /** Null if there is none that can be read. */
    Namespace find(String name) {
        if (!opened.containsKey(name)) {
            Definition definition = shared.library.findPackage(name);
            Namespace names = definition == null || definition.syntax() == null
                    ? null
                    : global.module(global.scope, shared.settingsOf(definition), null);
            opened.put(name, names);
            if (names != null) {
                names.label = name;
                names.embedding = new Namespace.Embedding(name + "::", variable -> Signal.Direction.NONE);
                new Declarations(names).addShared(definition.syntax().getItems());
            }
        }
        return opened.get(name);
    }
}
