package io.beanpot.internal.core.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The defaults, files and properties that the code which starts a container adds to its configuration.
 *
 * @param defaults where they differ from the settings' own
 * @param files read after those of the class path
 * @param code above everything else
 */
public record ConfigSources(Map<String, String> defaults, List<Path> files, Map<String, String> code) {}
