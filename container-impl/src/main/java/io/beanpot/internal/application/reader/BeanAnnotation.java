package io.beanpot.internal.application.reader;

import jakarta.ejb.MessageDriven;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import java.lang.annotation.Annotation;
import java.util.Optional;

/** The component-defining annotations, by the names that the descriptor gives them. */
enum BeanAnnotation {
    STATELESS(Stateless.class),
    STATEFUL(Stateful.class),
    SINGLETON(Singleton.class),
    MESSAGE_DRIVEN(MessageDriven.class);

    private final Class<? extends Annotation> annotation;

    BeanAnnotation(Class<? extends Annotation> annotation) {
        this.annotation = annotation;
    }

    Class<? extends Annotation> annotation() {
        return annotation;
    }

    /** The names that the annotation gives a bean. */
    record Names(String name, String mappedName) {}

    Optional<Names> namesOn(Class<?> beanClass, Annotations annotations) {
        return switch (this) {
            case STATELESS ->
                annotations.on(beanClass, Stateless.class).map(bean -> new Names(bean.name(), bean.mappedName()));
            case STATEFUL ->
                annotations.on(beanClass, Stateful.class).map(bean -> new Names(bean.name(), bean.mappedName()));
            case SINGLETON ->
                annotations.on(beanClass, Singleton.class).map(bean -> new Names(bean.name(), bean.mappedName()));
            case MESSAGE_DRIVEN ->
                annotations.on(beanClass, MessageDriven.class).map(bean -> new Names(bean.name(), bean.mappedName()));
        };
    }
}
