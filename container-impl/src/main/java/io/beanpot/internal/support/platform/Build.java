package io.beanpot.internal.support.platform;

/** Says which edition this is. Each has its own version of this file. */
final class Build {
    static final String EDITION = "EE11";

    private Build() {}
}
