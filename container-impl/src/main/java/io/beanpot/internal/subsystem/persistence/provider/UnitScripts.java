package io.beanpot.internal.subsystem.persistence.provider;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Problem;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from which of a unit's SQL scripts a statement comes, as no provider says so in every version. */
final class UnitScripts {
    private static final Pattern KEYS =
            Pattern.compile(".*\\.(create-script-source|drop-script-source|sql-load-script-source|import_files)");

    private static final Pattern LITERAL_OR_COMMENT = Pattern.compile("(?s)('[^']*+')|--[^\\r\\n]*+|/\\*.*?\\*/");
    private static final Pattern NO_VISIBLE_ASCII = Pattern.compile("[^!-~]++");

    private static final int COMPARED = 200;

    private final Lazy<Map<String, String>> textsByName;

    UnitScripts(Map<String, String> properties, ClassLoader loader) {
        this.textsByName = new Lazy<>(() -> read(properties, loader));
    }

    /** The script's file name. Nothing for a statement that the provider has made itself. */
    Optional<String> sourceOf(String statement) {
        if (textsByName.get().isEmpty()) {
            return Optional.empty();
        }
        String plain = essenceOf(statement);
        String start = plain.substring(0, Math.min(COMPARED, plain.length()));
        return textsByName.get().entrySet().stream()
                .filter(script -> script.getValue().contains(start))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Without what a provider may change as it splits a script: comments, spacing, and the encoding of other letters. */
    private static String essenceOf(String sql) {
        return NO_VISIBLE_ASCII
                .matcher(LITERAL_OR_COMMENT.matcher(sql).replaceAll("$1"))
                .replaceAll("");
    }

    private static Map<String, String> read(Map<String, String> properties, ClassLoader loader) {
        Stream<String> named = properties.entrySet().stream()
                .filter(property -> KEYS.matcher(property.getKey()).matches())
                .flatMap(property -> Stream.of(property.getValue().split(",")));
        Map<String, String> texts = new LinkedHashMap<>();
        Stream.concat(named, Stream.of("import.sql")).map(String::strip).forEach(name -> {
            try (InputStream content = open(name, loader)) {
                String text = essenceOf(new String(content.readAllBytes(), ISO_8859_1));
                if (!text.isEmpty()) {
                    texts.merge(name.replaceFirst(".*[/\\\\]", ""), text, String::concat);
                }
            } catch (IOException | IllegalArgumentException e) {
                throw new Problem(name, "cannot be read: " + e.getMessage(), e);
            }
        });
        return texts;
    }

    /** One that is missing is empty here. The provider reports it if it was to run. */
    private static InputStream open(String name, ClassLoader loader) throws IOException {
        InputStream resource = loader.getResourceAsStream(name.replaceFirst("^(classpath:)?/*", ""));
        if (resource != null && !name.isEmpty()) {
            return resource;
        } else if (name.startsWith("jar:file:")) {
            URLConnection entry = URI.create(name).toURL().openConnection();
            entry.setUseCaches(false); // Or the jar would stay open.
            return entry.getInputStream();
        }
        File file = new File(URLDecoder.decode(name.replaceFirst("^file:", "").replace("+", "%2B"), UTF_8));
        return file.isFile() ? new FileInputStream(file) : InputStream.nullInputStream();
    }
}
