package io.beanpot.maven.internal.classes;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** How near each class is to a change. It only decides the order of tests, so a wrong guess costs no verdict. */
public final class Impact {
    private final Map<String, Integer> distances = new HashMap<>();

    /** @param changed class files and resources among the outputs */
    public Impact(Outputs outputs, Set<Path> changed) {
        Map<String, List<String>> reached = new HashMap<>();
        Set<String> own = outputs.classes().map(ClassFacts::name).collect(toSet());
        outputs.classes().forEach(type -> {
            type.mentions()
                    .forEach(used -> reached.computeIfAbsent(used, any -> new ArrayList<>())
                            .add(type.name()));
            // Whoever injects an interface gets the bean that implements it.
            type.supertypes().stream()
                    .filter(own::contains)
                    .forEach(reached.computeIfAbsent(type.name(), any -> new ArrayList<>())::add);
        });

        Set<String> ring = changed.stream().map(outputs::nameOf).collect(toSet());
        for (int distance = 0; !ring.isEmpty(); distance++) {
            for (String name : ring) {
                distances.put(name, distance);
            }
            ring = ring.stream()
                    .flatMap(name -> reached.getOrDefault(name, List.of()).stream())
                    .filter(name -> !distances.containsKey(name))
                    .collect(toSet());
        }
    }

    /** The number of references by which a class reaches a changed file, if it does. */
    public OptionalInt distanceOf(String className) {
        Integer distance = distances.get(className.replace('.', '/'));
        return distance == null ? OptionalInt.empty() : OptionalInt.of(distance);
    }
}
