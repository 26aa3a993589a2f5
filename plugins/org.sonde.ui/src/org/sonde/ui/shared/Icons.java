package org.sonde.ui.shared;

import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.sonde.ide.Symbol;

/** This bundle's icons. Ask on the UI thread. */
public final class Icons {
    private Icons() {}

    /** @param name that of a file in the folder icons, without its extension */
    public static Image named(String name) {
        ImageRegistry images = JFaceResources.getImageRegistry();
        String key = "org.sonde.ui." + name;
        if (images.getDescriptor(key) == null) {
            images.put(
                    key,
                    ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".svg")
                            .orElseThrow());
        }
        return images.get(key);
    }

    public static Image of(Symbol.Kind kind) {
        return named(
                switch (kind) {
                    case MODULE, FILE -> "module";
                    case PARAMETER, TYPE, MACRO -> "parameter";
                    case PORT -> "port";
                    case SIGNAL, FIELD -> "signal";
                    case INSTANCE -> "instance";
                    case PROCESS, SUBROUTINE, BLOCK -> "process";
                });
    }
}
