package io.beanpot.internal.application.model;

/** What a server would get a module in. */
public enum Packaging {
    JAR,
    /** A WAR, or a jar in one. */
    WAR,
    /** The classes of a project that builds a WAR, with the descriptors that are still among its sources. */
    WEB_PROJECT
}
