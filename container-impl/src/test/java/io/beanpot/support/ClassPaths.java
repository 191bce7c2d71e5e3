package io.beanpot.support;

import io.beanpot.Action;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;

/** Runs code with a class path of its own, which still loads the tests' classes but does not show where they are. */
public final class ClassPaths {
    private ClassPaths() {}

    public static void with(List<Path> entries, Action<Exception> code) throws Exception {
        ClassLoader tests = ClassPaths.class.getClassLoader();
        ClassLoader opaque = new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return tests.loadClass(name);
            }

            @Override
            protected URL findResource(String name) {
                return tests.getResource(name);
            }

            @Override
            protected Enumeration<URL> findResources(String name) throws IOException {
                return tests.getResources(name);
            }
        };
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = entries.get(i).toUri().toURL();
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(urls, opaque)) {
            Thread.currentThread().setContextClassLoader(loader);
            code.run();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
