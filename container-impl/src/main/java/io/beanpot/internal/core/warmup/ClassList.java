package io.beanpot.internal.core.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The classes that a part of the container loads when it is first used. Each is a resource with one line for a package: its
 * name, and the simple names of the classes. {@code ClassListsTest} records them, and fails when one has grown stale.
 */
public enum ClassList {
    CONTAINER,
    H2,
    HIBERNATE,
    VALIDATOR,
    MESSAGING,
    /** This one is in {@code beanpot-web}. */
    WEB;

    public String resource() {
        return "META-INF/beanpot/class-lists/" + name().toLowerCase(Locale.ROOT) + ".txt";
    }

    /** None if the resource is missing, as it may be from a jar that someone has repackaged. */
    public List<String> classNames() throws IOException {
        List<String> names = new ArrayList<>();
        try (InputStream content = ClassList.class.getResourceAsStream("/" + resource())) {
            String text = content == null ? "" : new String(content.readAllBytes(), UTF_8);
            for (String line : text.split("\n", -1)) {
                String[] words = line.strip().split(" ", -1);
                for (int i = 1; i < words.length; i++) {
                    names.add(words[0] + "." + words[i]);
                }
            }
        }
        return names;
    }
}
