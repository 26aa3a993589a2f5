package org.sonde.ui.views;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** Makes the buttons of the views' tool bars and menus. */
final class Actions {
    private Actions() {}

    static ImageDescriptor icon(String name) {
        return ResourceLocator.imageDescriptorFromBundle(Actions.class, "icons/" + name + ".svg")
                .orElseThrow();
    }

    /** It lives as long as the workbench. */
    static Image image(String name) {
        return JFaceResources.getResources().get(icon(name));
    }

    /** @param icon may be null */
    static Action of(String text, String icon, int style, Runnable effect) {
        Action action = new Action(text, style) {
            @Override
            public void run() {
                effect.run();
            }
        };
        action.setImageDescriptor(icon == null ? null : icon(icon));
        return action;
    }

    static Action of(String text, String icon, Runnable effect) {
        return of(text, icon, IAction.AS_PUSH_BUTTON, effect);
    }
}
