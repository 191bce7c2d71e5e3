package io.beanpot.internal.application.model;

/** The kind of archive that a module would be deployed in on a server. */
public enum Packaging {
    JAR,
    /** A WAR, or a jar in one. */
    WAR,
    /** The classes of a project that builds a WAR, with the descriptors that are still among its sources. */
    WEB_PROJECT
}
