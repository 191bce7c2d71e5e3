package io.beanpot.internal.application.model;

import java.lang.reflect.Method;
import java.rmi.RemoteException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells application exceptions from system exceptions, as Enterprise Beans 4.0, 9.2 does.
 *
 * @param designations how a class is designated, if it is. A function, since any class at all may be thrown.
 */
public record ApplicationExceptions(Function<Class<?>, Optional<Designation>> designations) {

    /** What {@code @ApplicationException} or the descriptor says of a class. */
    public record Designation(boolean rollback, boolean inherited) {}

    /** What an exception means to the container. */
    public enum Verdict {
        APPLICATION,
        APPLICATION_WITH_ROLLBACK,
        SYSTEM
    }

    public Verdict judge(Throwable thrown, Method method) {
        if (!(thrown instanceof Exception) || thrown instanceof RemoteException) {
            return Verdict.SYSTEM;
        }
        boolean checked = !(thrown instanceof RuntimeException);
        if (checked && Stream.of(method.getExceptionTypes()).noneMatch(type -> type.isInstance(thrown))) {
            return Verdict.SYSTEM;
        }
        return designationOf(thrown.getClass())
                .map(designation -> designation.rollback() ? Verdict.APPLICATION_WITH_ROLLBACK : Verdict.APPLICATION)
                .orElse(checked ? Verdict.APPLICATION : Verdict.SYSTEM);
    }

    /** The nearest designated class decides, also by not passing its designation on. */
    private Optional<Designation> designationOf(Class<?> thrown) {
        for (Class<?> type = thrown; type != null; type = type.getSuperclass()) {
            Optional<Designation> designation = designations.apply(type);
            if (designation.isPresent()) {
                return type == thrown ? designation : designation.filter(Designation::inherited);
            }
        }
        return Optional.empty();
    }
}
