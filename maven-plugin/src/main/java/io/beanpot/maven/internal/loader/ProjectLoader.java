package io.beanpot.maven.internal.loader;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Enumeration;
import java.util.Optional;

/** Loads the project's classes for one round. They come before the libraries', as on Surefire's class path. */
public final class ProjectLoader extends URLClassLoader {
    /** A stack frame has it, and so shows whether a thread runs the project's code. */
    public static final String NAME = "project";

    static {
        registerAsParallelCapable();
    }

    ProjectLoader(URL[] folders, LibraryLoader libraries) {
        super(NAME, folders, libraries);
    }

    /** It holds no lock while it asks its parent, which may ask it in turn. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Optional<Class<?>> own = loadOwn(name);
        return own.isPresent() ? own.get() : getParent().loadClass(name);
    }

    /** The parent has this loader's resources too, and has them first. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return getParent().getResources(name);
    }

    Optional<Class<?>> loadOwn(String name) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return Optional.of(loaded);
            }
            return findResource(name.replace('.', '/') + ".class") == null
                    ? Optional.empty()
                    : Optional.of(findClass(name));
        }
    }
}
