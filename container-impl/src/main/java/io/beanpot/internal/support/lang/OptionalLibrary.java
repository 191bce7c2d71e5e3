package io.beanpot.internal.support.lang;

import io.beanpot.internal.support.problem.Problem;

/** A library that only some projects need, and that the user adds for those. */
public record OptionalLibrary(String className, String coordinates) {

    public boolean isPresent() {
        return ClassFiles.exists(className, OptionalLibrary.class.getClassLoader());
    }

    public void require(String purpose) {
        if (!isPresent()) {
            throw new Problem(purpose, "needs " + coordinates + " on the class path.");
        }
    }
}
