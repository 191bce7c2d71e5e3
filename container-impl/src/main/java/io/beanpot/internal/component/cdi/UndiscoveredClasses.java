package io.beanpot.internal.component.cdi;

import static java.util.Comparator.comparing;

import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.BeanArchive.Undiscovered;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Vetoed;
import jakarta.enterprise.inject.spi.Extension;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Explains what an application lacks because some classes have no bean-defining annotation. */
record UndiscoveredClasses(BeanArchive archive) {

    /** A class that would be the bean for a key, or produce it. */
    Optional<Undiscovered> supplying(InjectionKey wanted) {
        return archive.undiscovered().stream()
                .filter(left ->
                        left.type().get().filter(type -> supplies(type, wanted)).isPresent())
                .min(comparing(left -> left.bareBeansXml().isEmpty()));
    }

    /** One that a {@code beans.xml} enables as an alternative. */
    Optional<Undiscovered> enabledAlternative() {
        return archive.undiscovered().stream()
                .filter(left -> left.bareBeansXml().isPresent())
                .filter(left -> archive.alternatives().stream()
                        .anyMatch(enabled -> enabled.className().equals(left.className())))
                .findFirst();
    }

    /** Warns of producers and observers that CDI will not see, unless that is plainly meant. */
    void warnOfProducersAndObservers(Supplier<Set<Class<?>>> beanClasses, Tolerance tolerance) {
        archive.undiscovered().stream()
                .filter(Undiscovered::producesOrObserves)
                .flatMap(left -> left.type().get().stream())
                .filter(type -> canBeBean(type) && beanClasses.get().stream().noneMatch(type::isAssignableFrom))
                .forEach(type -> tolerance.warnOnce(type.getName()
                        + ": has a producer or an observer, which CDI does not see, as the class has no bean-defining"
                        + " annotation. Give it a scope, such as @Dependent."));
    }

    private static boolean supplies(Class<?> type, InjectionKey wanted) {
        try {
            return canBeBean(type)
                    && (offers(type, type, wanted)
                            || Stream.of(type.getDeclaredFields())
                                    .anyMatch(field -> produces(field, field.getType(), wanted))
                            || Stream.of(type.getDeclaredMethods())
                                    .anyMatch(method -> produces(method, method.getReturnType(), wanted)));
        } catch (LinkageError needsAnAbsentLibrary) {
            return false; // CDI would pass over it too.
        }
    }

    private static boolean produces(AnnotatedElement member, Class<?> product, InjectionKey wanted) {
        return member.isAnnotationPresent(Produces.class) && offers(member, product, wanted);
    }

    private static boolean offers(AnnotatedElement bean, Class<?> type, InjectionKey wanted) {
        return wanted.rawType().isAssignableFrom(Members.boxed(type))
                && wanted.qualifiers().stream().map(Annotation::annotationType).allMatch(bean::isAnnotationPresent);
    }

    private static boolean canBeBean(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers())
                && !type.isAnonymousClass()
                && !Extension.class.isAssignableFrom(type)
                && !type.isAnnotationPresent(Vetoed.class)
                && !type.getPackage().isAnnotationPresent(Vetoed.class);
    }
}
