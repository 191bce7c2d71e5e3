package io.beanpot.internal.file;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;

/** Reads a properties file in UTF-8, UTF-16 or the format's original ISO 8859-1. */
public final class PropertiesFile {
    private PropertiesFile() {}

    public static Map<String, String> parse(SourceFile file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(file.text(StandardCharsets.ISO_8859_1)));
        } catch (IOException | IllegalArgumentException e) {
            throw new Problem(file.name(), "is no properties file: " + e.getMessage() + " Double each backslash.", e);
        }
        return properties.stringPropertyNames().stream().collect(toMap(key -> key, properties::getProperty));
    }
}
