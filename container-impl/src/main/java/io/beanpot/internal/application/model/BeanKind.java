package io.beanpot.internal.application.model;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The four kinds of enterprise bean, each with what only it has. */
public sealed interface BeanKind {

    /** A stateless session bean. */
    record Stateless() implements BeanKind {}

    /**
     * A stateful session bean.
     *
     * @param timeout how long it may be idle; negative for ever, and absent for the configured default
     */
    record Stateful(
            Optional<Duration> timeout,
            boolean passivationCapable,
            Optional<Method> afterBegin,
            Optional<Method> beforeCompletion,
            Optional<Method> afterCompletion)
            implements BeanKind {

        public boolean isSynchronized() {
            return afterBegin.isPresent() || beforeCompletion.isPresent() || afterCompletion.isPresent();
        }
    }

    /** A singleton session bean. */
    record Singleton(boolean startup, List<String> dependsOn, boolean managesConcurrency) implements BeanKind {}

    /** A message-driven bean, with its activation properties. */
    record MessageDriven(Map<String, String> activation) implements BeanKind {}
}
