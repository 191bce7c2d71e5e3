package io.beanpot.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A user's Maven project, outside this build. */
record SeparateProject(Path folder) {
    static final String VERSION = System.getProperty("version");

    static SeparateProject copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
                if (file.endsWith("pom.xml")) {
                    Files.writeString(copy, Files.readString(file).replace("@project.version@", VERSION));
                }
            }
        }
        return new SeparateProject(to);
    }

    /** The repository is the one into which the build has put Beanpot for the separate projects. */
    Process maven(Stream<String> arguments) throws IOException {
        Stream<String> command = Stream.of(
                "mvn",
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + System.getProperty("repository"));
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(command, arguments).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        return builder.start();
    }
}
