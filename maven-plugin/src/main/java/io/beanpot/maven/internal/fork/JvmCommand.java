package io.beanpot.maven.internal.fork;

import io.beanpot.maven.internal.files.FileStamps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that a test JVM is started with. Where any of it changes, the JVM is replaced.
 *
 * @param options the path of {@code java}, and the options for the JVM
 * @param stamps those of the jars
 */
record JvmCommand(
        List<String> options,
        Path workingFolder,
        Map<String, String> environment,
        List<Path> jars,
        FileStamps stamps) {}
