package io.beanpot;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application or its configuration is broken. The message lists every problem found. */
public final class DeploymentException extends ContainerException {
    private static final long serialVersionUID = 1L;

    /** An array, because the fields of an exception must be serializable. */
    private final String[] problems;

    /**
     * Creates an exception that lists problems under a heading.
     *
     * @param heading what could not be done
     * @param problems the problems, each as {@code place: explanation}
     * @param cause the first failure behind them, if any
     */
    public DeploymentException(String heading, List<String> problems, @Nullable Throwable cause) {
        super(describe(heading, problems), cause);
        this.problems = problems.toArray(String[]::new);
    }

    /**
     * Gives the problems one by one.
     *
     * @return the problems, each as {@code place: explanation}
     */
    public List<String> problems() {
        return List.of(problems);
    }

    private static String describe(String heading, List<String> problems) {
        String count = problems.size() == 1 ? "1 problem" : problems.size() + " problems";
        return problems.stream()
                .map(problem -> "\n  " + problem.replace("\n", "\n    "))
                .collect(joining("", heading + ": " + count, ""));
    }
}
