package io.beanpot.internal.support.inject;

import java.util.regex.Pattern;

/**
 * What is left of a resource's JNDI name without its namespace and the customary folders. On a server an administrator
 * maps {@code java:/jms/queue/orders}, {@code jms/orders} and {@code orders} to one queue; here they have one id.
 */
public final class ResourceId {
    private static final Pattern PREFIXES = Pattern.compile(
            "^(java:/?((global|app|module|comp|jboss)/)?(env/)?)?/?(openejb[:/]Resource/)?((jms|jdbc)/)?((queues?|topics?|datasources)/)?");

    private ResourceId() {}

    public static String of(String name) {
        return PREFIXES.matcher(name).replaceFirst("");
    }

    /** Whether a name has one of the customary folders, given as a regular expression. */
    public static boolean isIn(String folder, String name) {
        return name.substring(0, name.length() - of(name).length()).matches("(.*[:/])?(" + folder + ")/.*");
    }
}
