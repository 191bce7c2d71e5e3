package io.beanpot.internal.support.lang;

import java.util.Optional;

/** Finds classes without loading them, so one whose superclass is missing counts too. */
public final class ClassFiles {

    private ClassFiles() {}

    public static String pathOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    public static boolean exists(String className, ClassLoader loader) {
        return loader.getResource(pathOf(className)) != null;
    }

    /** A class, unless it is missing or needs an absent library. Whoever goes on to use it reports that. */
    public static Optional<Class<?>> load(String className, ClassLoader loader) {
        try {
            return Optional.of(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | LinkageError e) {
            System.getLogger(ClassFiles.class.getName()).log(System.Logger.Level.DEBUG, "Cannot load " + className, e);
            return Optional.empty();
        }
    }
}
