package io.beanpot.internal.support.sql;

/** The version of the H2 on the class path, which a project may have pinned. */
public final class H2Version {
    private static final org.h2.Driver DRIVER = new org.h2.Driver();

    public static final boolean IS_1 = DRIVER.getMajorVersion() == 1;
    public static final boolean IS_BEFORE_2_2 = IS_1 || (DRIVER.getMajorVersion() == 2 && DRIVER.getMinorVersion() < 2);

    private H2Version() {}
}
