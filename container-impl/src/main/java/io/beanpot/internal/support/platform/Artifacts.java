package io.beanpot.internal.support.platform;

import io.beanpot.internal.support.lang.OptionalLibrary;

/** Beanpot's own artifacts that a project may lack. They are apart from {@link Edition}, which the launcher loads without the API. */
public final class Artifacts {
    /** The servlet engine, the REST runtime, mail and MicroProfile Config. */
    public static final OptionalLibrary WEB =
            new OptionalLibrary("io.beanpot.web.internal.WebSubsystem", Edition.CURRENT.artifact("web"));

    private Artifacts() {}
}
