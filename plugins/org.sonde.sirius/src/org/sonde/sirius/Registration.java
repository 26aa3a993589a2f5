package org.sonde.sirius;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Hands the viewpoint to Sirius. It calls by reflection, so that the bundle builds and starts without Sirius. */
public final class Registration implements BundleActivator {
    private static final String REGISTRY = "org.eclipse.sirius.business.api.componentization.ViewpointRegistry";

    @Override
    public void start(BundleContext context) throws ReflectiveOperationException {
        Class<?> registry;
        try {
            registry = context.getBundle().loadClass(REGISTRY);
        } catch (ClassNotFoundException withoutSirius) {
            return;
        }
        registry.getMethod("registerFromPlugin", String.class)
                .invoke(
                        registry.getMethod("getInstance").invoke(null),
                        context.getBundle().getSymbolicName() + "/description/sonde.odesign");
    }

    @Override
    public void stop(BundleContext context) {
        // The bundle stops only with the workbench, and Sirius then drops its whole registry.
    }
}
