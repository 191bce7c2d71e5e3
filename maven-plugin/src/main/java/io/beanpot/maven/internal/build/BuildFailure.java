package io.beanpot.maven.internal.build;

/** The project does not build. The message is for the user, who can mend that and save again. */
public final class BuildFailure extends Exception {
    private static final long serialVersionUID = 1L;

    public BuildFailure(String message, Throwable cause) {
        super(message, cause);
    }

    public BuildFailure(String message) {
        super(message);
    }
}
