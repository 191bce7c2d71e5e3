package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.internal.jpa.metadata.listeners.EntityListener;
import org.eclipse.persistence.mappings.DatabaseMapping;
import org.eclipse.persistence.mappings.DirectCollectionMapping;
import org.eclipse.persistence.mappings.converters.ConverterClass;
import org.eclipse.persistence.mappings.foundation.AbstractDirectMapping;

/** All reflection into EclipseLink. */
final class EclipseLinkInternals {
    private static final Field LISTENER = Members.field(EntityListener.class, "m_listener");
    private static final Field CONVERTER = Members.field(ConverterClass.class, "attributeConverter");

    private EclipseLinkInternals() {}

    /** Makes an entity ask for new instances of its listeners and converters when it next needs them. */
    static void forgetCallbacks(ClassDescriptor entity) {
        if (entity.hasEventManager()) {
            Stream.concat(
                            entity.getEventManager().getEntityListenerEventListeners().stream(),
                            entity.getEventManager().getDefaultEventListeners().stream())
                    .filter(EntityListener.class::isInstance)
                    .forEach(listener -> Members.write(LISTENER, listener, null));
        }
        for (DatabaseMapping mapping : entity.getMappings()) {
            Object converter = mapping instanceof AbstractDirectMapping direct
                    ? direct.getConverter()
                    : mapping instanceof DirectCollectionMapping values ? values.getValueConverter() : null;
            if (converter instanceof ConverterClass<?, ?, ?>) {
                Members.write(CONVERTER, converter, null);
            } else if (mapping.isAggregateMapping() && mapping.getReferenceDescriptor() != null) {
                forgetCallbacks(mapping.getReferenceDescriptor()); // Each use of an embeddable has its own copy.
            }
        }
    }
}
