package io.beanpot.internal.application.reader;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The annotations written on an element itself, or none at all where the descriptor is metadata-complete. */
record Annotations(boolean apply) {

    <A extends Annotation> Optional<A> on(AnnotatedElement element, Class<A> type) {
        return apply ? Optional.ofNullable(element.getDeclaredAnnotation(type)) : Optional.empty();
    }

    boolean has(AnnotatedElement element, Class<? extends Annotation> type) {
        return on(element, type).isPresent();
    }

    /** The single annotation and the contents of its container, which not every API marks as repeatable. */
    <A extends Annotation, C extends Annotation> List<A> all(
            AnnotatedElement element, Class<A> type, Class<C> container, Function<C, A[]> contents) {
        List<A> all = new ArrayList<>();
        on(element, type).ifPresent(all::add);
        on(element, container).ifPresent(several -> Collections.addAll(all, contents.apply(several)));
        return all;
    }

    /** An annotation's string element, for which empty means not given. */
    static Optional<String> given(String value) {
        return Optional.of(value).filter(text -> !text.isEmpty());
    }
}
