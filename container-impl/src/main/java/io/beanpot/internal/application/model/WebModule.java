package io.beanpot.internal.application.model;

import io.beanpot.internal.support.file.XmlElement;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A WAR with the jars in it. Where an application has none, all its modules together count as one.
 *
 * @param contextPath empty for the root, and else without a slash at its end
 * @param folder the one with its {@code WEB-INF} and its static files
 * @param location that of the module whose JNDI names its components see
 * @param descriptor the root of its {@code web.xml}, with the expressions filled in that have a value
 */
public record WebModule(
        String contextPath,
        Optional<Path> folder,
        Optional<Path> location,
        XmlElement descriptor,
        ClassIndex classes) {}
