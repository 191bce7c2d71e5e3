package io.beanpot.web.internal.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.application.model.WebModule;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.file.XmlParser;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebServlet;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a web module declares, as far as it is known without Tomcat. A test without HTTP needs no more. */
public final class WebDeclarations {
    private static final String FRAGMENT = "META-INF/web-fragment.xml";
    private static final String INITIALIZERS = "META-INF/services/jakarta.servlet.ServletContainerInitializer";
    private static final List<String> CLASS_ELEMENTS = List.of("servlet-class", "filter-class", "listener-class");

    private final WebModule module;
    private final ClassLoader loader;
    private final boolean alone;
    private final Lazy<List<XmlElement>> fragments = new Lazy<>(this::readFragments);

    /** @param alone whether it is the application's only web module, and so has all libraries */
    public WebDeclarations(WebModule module, ClassLoader loader, boolean alone) {
        this.module = module;
        this.loader = loader;
        this.alone = alone;
    }

    public WebModule module() {
        return module;
    }

    public ClassLoader loader() {
        return loader;
    }

    /** The application's own servlets, filters and listeners. One that cannot be loaded fails when its context starts. */
    public Stream<Class<?>> componentClasses() {
        Stream<String> described = elements()
                .flatMap(element -> classOf(element).stream())
                .filter(module.classes()::contains)
                .filter(name -> !ServerClasses.contains(name));
        return Stream.concat(annotatedClasses(), described)
                .distinct()
                .flatMap(name -> ClassFiles.load(name, loader).stream());
    }

    /** Whether a server would call some of its code at the start, before any request. */
    public boolean actsAtTheStart() {
        return !initializers().isEmpty()
                || elements()
                        .filter(element -> classOf(element).filter(this::runs).isPresent())
                        .anyMatch(this::actsAtTheStart)
                || annotatedClasses()
                        .flatMap(name -> ClassFiles.load(name, loader).stream())
                        .anyMatch(type -> ServletContextListener.class.isAssignableFrom(type)
                                || (type.isAnnotationPresent(WebServlet.class)
                                        && type.getAnnotation(WebServlet.class).loadOnStartup() >= 0));
    }

    boolean isMetadataComplete() {
        XmlElement descriptor = module.descriptor();
        return descriptor
                .attribute("metadata-complete")
                .map(String::strip)
                .filter(Set.of("true", "1")::contains)
                .isPresent();
    }

    Stream<String> annotatedClasses() {
        return Stream.of("WebServlet", "WebFilter", "WebListener")
                .filter(any -> !isMetadataComplete())
                .flatMap(name -> module.classes().annotatedWith("jakarta.servlet.annotation." + name))
                .filter(name -> runs(name) && !isOrderedOut(name))
                .distinct();
    }

    List<XmlElement> fragments() {
        return fragments.get();
    }

    /** The names of its libraries' {@code ServletContainerInitializer}s. */
    List<String> initializers() {
        return resources(INITIALIZERS)
                .filter(file -> !isOrderedOut(file, INITIALIZERS))
                .flatMap(file -> SourceFile.read(file).text(UTF_8).lines())
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(name -> !name.isEmpty() && runs(name))
                .distinct()
                .toList();
    }

    /** The resources of a name in its own classes and libraries. */
    Stream<URL> resources(String name) {
        return loader.resources(name)
                .filter(url -> alone
                        || module.folder()
                                .filter(Path.of(ClassPath.entryOf(url, name))::startsWith)
                                .isPresent());
    }

    /** Whether a servlet, filter or listener is made at all. */
    boolean runs(String className) {
        return !ServerClasses.contains(className) && !module.classes().leavesOut(className);
    }

    static Optional<String> classOf(XmlElement element) {
        return CLASS_ELEMENTS.stream()
                .flatMap(name -> element.text(name).stream())
                .findFirst();
    }

    private boolean actsAtTheStart(XmlElement element) {
        return element.name().equals("listener")
                ? classOf(element)
                        .flatMap(name -> ClassFiles.load(name, loader))
                        .filter(ServletContextListener.class::isAssignableFrom)
                        .isPresent()
                : element.has("load-on-startup")
                        && !element.child("load-on-startup").text().startsWith("-");
    }

    /** Those at the top of its descriptor and its fragments. */
    Stream<XmlElement> elements() {
        return Stream.concat(Stream.of(module.descriptor()), fragments().stream())
                .flatMap(root -> root.children().stream());
    }

    private boolean isOrderedOut(String className) {
        String file = ClassFiles.pathOf(className);
        return module.descriptor().has("absolute-ordering") && resources(file).anyMatch(url -> isOrderedOut(url, file));
    }

    /** Whether a resource is in a jar that an {@code <absolute-ordering>} without {@code <others/>} excludes: Servlet 6.1, 8.2.2. */
    private boolean isOrderedOut(URL resource, String name) {
        XmlElement ordering = module.descriptor().child("absolute-ordering");
        if (!ordering.isPresent()
                || ordering.has("others")
                || !resource.getProtocol().equals("jar")) {
            return false;
        }
        String jar = ClassPath.entryOf(resource, name);
        return resources(FRAGMENT)
                .filter(file -> ClassPath.entryOf(file, FRAGMENT).equals(jar))
                .flatMap(file -> readFragment(file).text("name").stream())
                .noneMatch(ordering.texts("name")::contains);
    }

    private List<XmlElement> readFragments() {
        return resources(FRAGMENT)
                .filter(file -> !isMetadataComplete() && !isOrderedOut(file, FRAGMENT))
                .map(WebDeclarations::readFragment)
                .toList();
    }

    private static XmlElement readFragment(URL file) {
        return XmlParser.parse(SourceFile.read(file), "web-fragment");
    }
}
