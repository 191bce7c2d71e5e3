package io.beanpot.internal.support.lang;

/** Finds classes without loading them, so one whose superclass is missing counts too. */
public final class ClassFiles {

    private ClassFiles() {}

    public static String pathOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    public static boolean exists(String className, ClassLoader loader) {
        return loader.getResource(pathOf(className)) != null;
    }
}
