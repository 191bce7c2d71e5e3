package io.beanpot.internal.cdi;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.problem.Problems;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.AnnotatedCallable;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.manager.BeanManagerImpl;

/** Says in the container's own words why an injection point cannot be satisfied. */
record InjectionPoints(BeanManagerImpl manager, StandIns standIns) {

    /** Checks the {@code @Inject} members of a class that is no bean. */
    void check(AnnotatedType<?> type, Problems problems) {
        type.getFields().stream()
                .filter(field -> field.isAnnotationPresent(Inject.class) && !field.isStatic())
                .forEach(field -> check(manager.createInjectionPoint(field), problems));
        Stream.<AnnotatedCallable<?>>concat(type.getMethods().stream(), type.getConstructors().stream())
                .filter(callable -> callable.isAnnotationPresent(Inject.class) && !callable.isStatic())
                .forEach(callable -> callable.getParameters()
                        .forEach(parameter -> check(manager.createInjectionPoint(parameter), problems)));
    }

    void check(InjectionPoint point, Problems problems) {
        if (point.isDelegate() || point.getMember() == null) {
            return;
        }
        var resolver = manager.getBeanResolver();
        Set<Bean<?>> beans = resolver.resolve(manager.getBeans(point));
        String wanted = Stream.concat(
                        point.getQualifiers().stream()
                                .filter(qualifier -> !(qualifier instanceof Default))
                                .map(Annotation::toString),
                        Stream.of(point.getType().getTypeName()))
                .collect(joining(" "));
        if (beans.isEmpty() && !standIns.supply(point)) {
            problems.add(
                    point.getMember(),
                    "@Inject finds no bean for " + wanted
                            + ". Deploy one: a session bean with that view, a class with a scope, or a producer.");
        } else if (beans.size() > 1) {
            problems.add(point.getMember(), "@Inject of " + wanted + " " + describeAmbiguity(beans));
        }
    }

    static String describeAmbiguity(Set<Bean<?>> beans) {
        String names = beans.stream()
                .map(bean -> bean.getBeanClass().getSimpleName())
                .sorted()
                .collect(joining(", "));
        return "matches " + beans.size() + " beans (" + names + "). Choose one with a qualifier or an alternative.";
    }
}
