package io.beanpot.internal.application.openejb;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Says which settings and descriptors of other containers have no effect. */
public final class IgnoredSettings {
    private static final System.Logger LOG = System.getLogger(IgnoredSettings.class.getName());

    /** A suite may start a container for each test, with the same settings. */
    private static final Set<String> TOLD = ConcurrentHashMap.newKeySet();

    private IgnoredSettings() {}

    public static void tell(Stream<String> names) {
        List<String> news = names.filter(TOLD::add).toList();
        if (!news.isEmpty()) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "Ignoring what only other containers understand: {0}",
                    String.join(", ", news));
        }
    }
}
