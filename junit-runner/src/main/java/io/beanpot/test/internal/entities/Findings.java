package io.beanpot.test.internal.entities;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is wrong with one entity. Of several findings on one aspect of an attribute, the first counts. */
final class Findings {
    /** What a finding is about. */
    enum Aspect {
        EXISTENCE,
        NULLS,
        VALUES,
        EQUALITY
    }

    private record Subject(String path, Aspect aspect) {}

    private final Class<?> entity;
    private final Map<Subject, String> findings = new LinkedHashMap<>();
    private final List<Throwable> causes = new ArrayList<>();

    Findings(Class<?> entity) {
        this.entity = entity;
    }

    /** @param path that of an attribute, or nothing for the entity as a whole */
    void add(String path, Aspect aspect, String explanation) {
        findings.putIfAbsent(new Subject(path, aspect), explanation);
    }

    void add(String path, Aspect aspect, String failed, RuntimeException cause) {
        Throwable telling =
                cause instanceof ContainerException || Causes.root(cause) instanceof Error ? cause : Causes.root(cause);
        String reason = requireNonNullElse(telling.getMessage(), telling.toString())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("; SQL statement:$", "");
        add(path, aspect, failed + (reason.length() > 300 ? reason.substring(0, 300) + "…" : reason));
        causes.add(cause);
    }

    boolean has(String path, Aspect aspect) {
        return findings.containsKey(new Subject(path, aspect));
    }

    boolean has(Aspect aspect) {
        return findings.keySet().stream().anyMatch(subject -> subject.aspect() == aspect);
    }

    List<Throwable> causes() {
        return causes;
    }

    Stream<String> lines() {
        return findings.entrySet().stream()
                .sorted(Comparator.comparing(finding -> finding.getKey().path()))
                .map(finding -> entity.getSimpleName()
                        + (finding.getKey().path().isEmpty()
                                ? ""
                                : "." + finding.getKey().path()) + ": " + finding.getValue());
    }
}
