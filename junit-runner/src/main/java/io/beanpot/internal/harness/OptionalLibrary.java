package io.beanpot.internal.harness;

import io.beanpot.ContainerException;

/** A library that only some tests need, and that the user adds for those. */
public record OptionalLibrary(String className, String coordinates) {
    static final OptionalLibrary MOCKITO = new OptionalLibrary("org.mockito.Mockito", "org.mockito:mockito-core");

    public boolean isPresent() {
        return OptionalLibrary.class.getClassLoader().getResource(className.replace('.', '/') + ".class") != null;
    }

    public void require(String purpose) {
        if (!isPresent()) {
            throw new ContainerException(purpose + " needs " + coordinates + " on the class path.");
        }
    }
}
