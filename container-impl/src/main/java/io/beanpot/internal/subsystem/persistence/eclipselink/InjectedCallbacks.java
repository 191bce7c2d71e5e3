package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.subsystem.persistence.provider.CallbackInstances;
import org.eclipse.persistence.internal.sessions.AbstractSession;
import org.eclipse.persistence.internal.sessions.cdi.InjectionManager;
import org.jspecify.annotations.Nullable;

/** Makes a unit's entity listeners and converters through CDI, and again after a reset. */
record InjectedCallbacks(CallbackInstances instances) implements InjectionManager<Object> {
    private static final System.Logger LOG = System.getLogger(InjectedCallbacks.class.getName());

    /** Null lets EclipseLink call the constructor itself. */
    @Override
    public @Nullable Object createManagedBeanAndInjectDependencies(Class<Object> type) {
        try {
            return CallbackInstances.isConstructible(type) ? instances.create(type, () -> {}) : null;
        } catch (RuntimeException e) {
            // EclipseLink would say nothing.
            LOG.log(System.Logger.Level.WARNING, "Cannot inject " + type.getName() + ", so it runs without", e);
            return null;
        }
    }

    @Override // Since Jakarta EE 11.
    public void cleanUp() {
        instances.destroy();
    }

    /** The same before EclipseLink 5. */
    public void cleanUp(AbstractSession session) {
        cleanUp();
    }
}
