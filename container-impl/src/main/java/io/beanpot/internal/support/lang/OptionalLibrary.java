package io.beanpot.internal.support.lang;

import io.beanpot.internal.support.problem.Problem;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A library that only some projects need, and that the user adds for those. */
public record OptionalLibrary(String className, String coordinates) {

    private static final Map<String, Boolean> PRESENT = new ConcurrentHashMap<>();

    public boolean isPresent() {
        return PRESENT.computeIfAbsent(
                className, name -> ClassFiles.exists(name, OptionalLibrary.class.getClassLoader()));
    }

    public void require(String purpose) {
        if (!isPresent()) {
            throw new Problem(purpose, "needs " + coordinates + " on the class path.");
        }
    }
}
