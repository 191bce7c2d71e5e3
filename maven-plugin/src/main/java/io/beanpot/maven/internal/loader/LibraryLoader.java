package io.beanpot.maven.internal.loader;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test JVM's system class loader, which has the jars. Under Surefire a library can find the project's resources and classes
 * through its own loader, so this one passes such requests on to the current round's {@link ProjectLoader}.
 */
public final class LibraryLoader extends URLClassLoader {
    /** The system property that names a file with one jar on each line. */
    public static final String JARS = "io.beanpot.watch.jars";

    private static final String WORKER = "io.beanpot.maven.internal.worker.";

    static {
        registerAsParallelCapable();
    }

    private volatile @Nullable String lentClass;
    private volatile @Nullable ProjectLoader project;

    /** Called by the JVM. */
    public LibraryLoader(ClassLoader parent) throws IOException {
        super(urlsOf(Files.readAllLines(Path.of(System.getProperty(JARS)))), parent);
    }

    public ProjectLoader beginRound(List<String> folders) throws MalformedURLException {
        ProjectLoader loader = new ProjectLoader(urlsOf(folders), this);
        project = loader;
        return loader;
    }

    public void endRound() {
        project = null;
    }

    /** A class, if anything has asked for it. */
    public Optional<Class<?>> loaded(String name) {
        return Optional.ofNullable(findLoadedClass(name));
    }

    /** A class of the project that a library has asked for. The library, or else the JVM, keeps that version of it. */
    public Optional<String> lentClass() {
        return Optional.ofNullable(lentClass);
    }

    /** The worker's classes are on the parent's class path too, but could not see JUnit from there. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(WORKER)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            return super.findClass(name);
        } catch (ClassNotFoundException inNoJar) {
            ProjectLoader current = project;
            Class<?> lent =
                    (current == null ? Optional.<Class<?>>empty() : current.loadOwn(name)).orElseThrow(() -> inNoJar);
            lentClass = name;
            return lent;
        }
    }

    @Override
    public @Nullable URL findResource(String name) {
        ProjectLoader current = project;
        URL own = current == null ? null : current.findResource(name);
        return own != null ? own : super.findResource(name);
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        ProjectLoader current = project;
        List<URL> all = current == null ? new ArrayList<>() : Collections.list(current.findResources(name));
        all.addAll(Collections.list(super.findResources(name)));
        return Collections.enumeration(all);
    }

    /** Whoever scans the class path finds it in Surefire's order. */
    @Override
    public URL[] getURLs() {
        return Stream.concat(Stream.ofNullable(project).map(ProjectLoader::getURLs), Stream.<URL[]>of(super.getURLs()))
                .flatMap(Stream::of)
                .toArray(URL[]::new);
    }

    /** Called by the JVM for each agent. */
    @SuppressWarnings("UnusedMethod")
    private void appendToClassPathForInstrumentation(String jar) throws MalformedURLException {
        addURL(Path.of(jar).toUri().toURL());
    }

    private static URL[] urlsOf(List<String> paths) throws MalformedURLException {
        URL[] urls = new URL[paths.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = Path.of(paths.get(i)).toUri().toURL();
        }
        return urls;
    }
}
