package io.beanpot.internal.support.file;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** Reads a properties file in UTF-8, UTF-16, or Windows-1252, which includes the format's original ISO 8859-1. */
public final class PropertiesFile {
    /** A comment line, unless a backslash continues the line before it. */
    private static final Pattern COMMENT = Pattern.compile("(?<![^\\r\\n])(?<!\\\\\\R)[ \\t]*[#!][^\\r\\n]*");

    private PropertiesFile() {}

    public static Map<String, String> parse(SourceFile file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(file.textWithout(COMMENT)));
        } catch (IOException | IllegalArgumentException e) {
            throw new Problem(file.name(), "is no properties file: " + e.getMessage() + " Double each backslash.", e);
        }
        return properties.stringPropertyNames().stream().collect(toMap(key -> key, properties::getProperty));
    }
}
