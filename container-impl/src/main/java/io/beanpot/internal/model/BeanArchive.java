package io.beanpot.internal.model;

import java.util.List;

/** What CDI is to see: the classes of all modules as one archive, and what their {@code beans.xml} files enable. */
public record BeanArchive(
        List<Class<?>> classes,
        List<Enabled> alternatives,
        List<Enabled> alternativeStereotypes,
        List<Enabled> interceptors,
        List<Enabled> decorators) {

    /** A class that is switched on, and the place that does so. */
    public record Enabled(String className, String place) {}
}
