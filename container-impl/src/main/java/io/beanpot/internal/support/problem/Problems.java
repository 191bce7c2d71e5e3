package io.beanpot.internal.support.problem;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.DeploymentException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The problems found so far. Every stage adds to them and carries on as far as it can. */
public final class Problems {
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> suspicions = new LinkedHashSet<>();
    private final List<Throwable> causes = new ArrayList<>();
    private final Tolerance tolerance;
    private String heading;
    private String likelyCause = "";

    public Problems(String heading) {
        this(heading, new Tolerance());
    }

    public Problems(String heading, Tolerance tolerance) {
        this.heading = heading;
        this.tolerance = tolerance;
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    /** Says more exactly what fails, once that is known. */
    public void setHeading(String heading) {
        this.heading = heading;
    }

    /** An empty list under the same heading. */
    public Problems another() {
        Problems another = new Problems(heading, tolerance);
        another.suspicions.addAll(suspicions);
        return another;
    }

    public void add(String place, String explanation) {
        problems.add(place + ": " + explanation);
    }

    public void add(Class<?> place, String explanation) {
        add(place.getName(), explanation);
    }

    public void add(Member place, String explanation) {
        add(placeOf(place), explanation);
    }

    public void add(String place, String explanation, Throwable cause) {
        add(place, explanation);
        causes.add(cause);
    }

    public void add(Problem problem) {
        add(problem.place(), problem.explanation());
        if (problem.getCause() != null) {
            causes.add(problem.getCause());
        }
    }

    /** Notes a breach that servers let pass: see {@link Tolerance#tolerate}. */
    public void tolerate(String place, String rule, String outcome) {
        check(() -> tolerance.tolerate(place, rule, outcome));
    }

    public void tolerate(Member place, String rule, String outcome) {
        tolerate(placeOf(place), rule, outcome);
    }

    /** Warns of what may be harmless. If anything fails after all, it is listed too, as the likely cause. */
    public void suspect(String place, String explanation) {
        suspicions.add(place + ": " + explanation);
        tolerance.warnOnce(place + ": " + explanation);
    }

    /** Notes a likely cause, which follows the last problem if there is any. */
    public void explainIfAny(String explanation) {
        likelyCause = " " + explanation;
    }

    /** Runs one piece of a stage, and notes the {@link Problem} that may end it. */
    public void check(Runnable piece) {
        try {
            piece.run();
        } catch (Problem problem) {
            add(problem);
        }
    }

    /** Runs {@link #check} for each item, so that a problem with one does not hide those of the others. */
    public <T> void checkEach(Iterable<T> items, Consumer<T> piece) {
        items.forEach(item -> check(() -> piece.accept(item)));
    }

    /** Keeps a failure with the report, without listing it. */
    public void suppress(Throwable failure) {
        causes.add(failure);
    }

    public int count() {
        return problems.size();
    }

    public boolean isEmpty() {
        return problems.isEmpty();
    }

    public void throwIfAny() {
        if (!isEmpty()) {
            throw toException();
        }
    }

    public DeploymentException toException() {
        List<String> listed =
                Stream.concat(problems.stream(), suspicions.stream()).collect(toCollection(ArrayList::new));
        if (!likelyCause.isEmpty()) {
            listed.set(listed.size() - 1, listed.get(listed.size() - 1) + "\n   " + likelyCause);
        }
        var failure = new DeploymentException(heading, listed, causes.isEmpty() ? null : causes.get(0));
        causes.stream().skip(1).forEach(failure::addSuppressed);
        return failure;
    }

    public static String placeOf(Member member) {
        String owner = member.getDeclaringClass().getName();
        return member instanceof Constructor<?> ? owner : owner + "." + member.getName();
    }
}
