package io.beanpot.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.core.warmup.ClassList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records which classes each part of the container loads, and compares them with the lists that the jars carry. A stale list
 * only costs time, so a tenth of it may differ. The test is in this module as only that has all parts on its class path.
 */
@Tag("slow")
class ClassListsTest {
    /** A class from a jar or a folder, and so none of the JDK's, that is neither generated nor this test's. */
    private static final Pattern LOADED =
            Pattern.compile("(?!io\\.beanpot\\.web\\.[A-Z])(?!.*\\$\\$)(\\S+) source: file:.*");

    @Test
    void listsHaveTheClassesThatAFirstUseLoads(@TempDir Path folder) throws Exception {
        SoftAssertions softly = new SoftAssertions();
        Map<ClassList, SortedSet<String>> recorded = record(folder);
        assertThat(recorded).containsOnlyKeys(ClassList.values());

        for (ClassList list : ClassList.values()) {
            SortedSet<String> loaded = recorded.get(list);
            Set<String> listed = Set.copyOf(list.classNames());
            Path fresh = write(list, loaded);
            long differing = loaded.stream()
                            .filter(name -> !listed.contains(name))
                            .count()
                    + listed.stream().filter(name -> !loaded.contains(name)).count();

            softly.assertThat(differing)
                    .as("classes by which %s differs from %s, which can replace it", list.resource(), fresh)
                    .isLessThan(loaded.size() / 10);
        }
        softly.assertAll();
    }

    /** With one processor, nothing is loaded ahead of its use. */
    private static Map<ClassList, SortedSet<String>> record(Path folder) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=1",
                        "-XX:TieredStopAtLevel=1",
                        "-Xlog:class+load:stdout:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstUses.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<ClassList, SortedSet<String>> recorded = new EnumMap<>(ClassList.class);
        SortedSet<String> step = new TreeSet<>();
        for (String line : process.inputReader().lines().toList()) {
            Matcher loaded = LOADED.matcher(line);
            if (loaded.matches()) {
                step.add(loaded.group(1));
            } else if (line.startsWith(FirstUses.END_OF)) {
                ClassList list = ClassList.valueOf(line.substring(FirstUses.END_OF.length()));
                step.removeIf(
                        name -> list != ClassList.WEB
                                && name.matches(
                                        "(io.beanpot.web|io.smallrye|org.eclipse.microprofile|org.apache.(catalina|tomcat)|org.glassfish.jersey|(jakarta|javax).(mail|servlet|ws))\\..*"));
                recorded.put(list, step);
                step = new TreeSet<>();
            }
        }
        assertThat(process.waitFor()).isZero();
        return recorded;
    }

    private static Path write(ClassList list, SortedSet<String> names) throws IOException {
        Map<String, String> byPackage = names.stream()
                .collect(groupingBy(
                        name -> name.substring(0, name.lastIndexOf('.')),
                        TreeMap::new,
                        mapping(name -> name.substring(name.lastIndexOf('.') + 1), joining(" "))));
        Path file = Path.of("target/recorded", list.resource()).toAbsolutePath();
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                byPackage.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList());
    }
}
