package io.beanpot.web.internal.servlet;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.ClassIndex;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.reflect.Members;
import jakarta.servlet.annotation.HandlesTypes;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.ContextConfig;
import org.apache.tomcat.util.bcel.classfile.ClassParser;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.ServletDef;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.jspecify.annotations.Nullable;

/** A web module's descriptors and annotations as one: Servlet 6.1, 8.2.3. It is read once, and configures each run's context. */
public final class WebModel {
    private final WebDeclarations declarations;
    private final WebXml xml;
    private final Map<Class<?>, Set<Class<?>>> initializers = new LinkedHashMap<>();
    private final List<String> resourceRoots;

    /** @param rest adds the servlets of the REST applications */
    public WebModel(WebDeclarations declarations, Tolerance tolerance, boolean underTest, Consumer<WebXml> rest) {
        this.declarations = declarations;
        this.xml = DescriptorReader.read(declarations.module().descriptor(), tolerance);
        declarations.annotatedClasses().forEach(this::readAnnotations);
        mergeFragments(tolerance);
        rest.accept(xml);
        NotServed.replaceIn(xml, declarations, tolerance);
        dropWhatDoesNotRun();
        if (underTest) {
            standInForMissingServlets(tolerance);
        }
        addDefaults();
        declarations.initializers().stream().map(this::load).forEach(type -> initializers.put(type, handledBy(type)));
        this.resourceRoots = declarations.module().folder().stream()
                .flatMap(any -> declarations.resources("META-INF/resources"))
                .map(url -> ClassPath.entryOf(url, "META-INF/resources"))
                .distinct()
                .toList();
    }

    public WebXml xml() {
        return xml;
    }

    WebDeclarations declarations() {
        return declarations;
    }

    /** The jars and folders that have static files. */
    List<String> resourceRoots() {
        return resourceRoots;
    }

    /** Each {@code ServletContainerInitializer}, with the classes that it handles. */
    Map<Class<?>, Set<Class<?>>> initializers() {
        return initializers;
    }

    void configure(Context context) {
        new TomcatConfig().configure(context, xml);
    }

    Class<?> load(String className) {
        try {
            return Class.forName(className, false, declarations.loader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new Problem(
                    placeOf(className),
                    e instanceof LinkageError
                            ? className + " cannot be loaded: " + e
                            : "there is no class " + className + ".",
                    e);
        }
    }

    /** Where a class is declared, as well as that is known. */
    String placeOf(String className) {
        return declarations.module().descriptor().children().stream()
                .filter(element -> WebDeclarations.classOf(element).equals(Optional.of(className)))
                .map(XmlElement::place)
                .findFirst()
                .orElse(className);
    }

    /** That of the whole module. */
    public String place() {
        XmlElement descriptor = declarations.module().descriptor();
        return descriptor.isPresent() ? descriptor.file() : "the web application";
    }

    private void readAnnotations(String className) {
        try (InputStream content = declarations.loader().getResourceAsStream(className.replace('.', '/') + ".class")) {
            new TomcatConfig().readAnnotations(content, xml);
        } catch (IOException | IllegalArgumentException e) {
            throw new Problem(className, String.valueOf(e.getMessage()), e);
        }
    }

    private void mergeFragments(Tolerance tolerance) {
        Map<String, WebXml> fragments = new LinkedHashMap<>();
        for (XmlElement root : declarations.fragments()) {
            WebXml fragment = DescriptorReader.read(root, tolerance);
            fragment.setJarName(root.file());
            fragment.setName(root.text("name").orElse(root.file()));
            fragments.putIfAbsent(fragment.getName(), fragment);
        }
        try {
            if (!fragments.isEmpty() && !xml.merge(WebXml.orderWebFragments(xml, fragments, null))) {
                throw new Problem(
                        place(),
                        "its web fragments contradict each other, as the log says. Settle that in the web.xml.");
            }
        } catch (IllegalArgumentException e) {
            throw new Problem(place(), "its web fragments cannot be merged: " + e.getMessage(), e);
        }
    }

    private void dropWhatDoesNotRun() {
        xml.getListeners().removeIf(name -> !declarations.runs(name));
        Set<String> servlets = dropped(xml.getServlets(), ServletDef::getServletClass);
        Set<String> filters = dropped(xml.getFilters(), FilterDef::getFilterClass);
        xml.getServletMappings().values().removeIf(servlets::contains);
        // CDI 4.1, 6.7.4 lets an application map a filter of that name, which no descriptor declares.
        xml.getFilterMappings()
                .removeIf(mapping -> filters.contains(mapping.getFilterName())
                        || mapping.getFilterName().equals("CDI Conversation Filter"));
    }

    private <T> Set<String> dropped(Map<String, T> byName, Function<T, @Nullable String> classOf) {
        Set<String> names = new HashSet<>(byName.keySet());
        byName.values()
                .removeIf(definition -> Optional.ofNullable(classOf.apply(definition))
                        .filter(name -> !declarations.runs(name))
                        .isPresent());
        names.removeAll(byName.keySet());
        return names;
    }

    /** Such a class may be the server's own. A missing filter stays a problem, since it may guard the others. */
    private void standInForMissingServlets(Tolerance tolerance) {
        for (ServletDef servlet : xml.getServlets().values()) {
            String name = servlet.getServletClass();
            if (name != null && ClassFiles.load(name, declarations.loader()).isEmpty()) {
                tolerance.tolerate(
                        placeOf(name),
                        "the servlet class " + name + " cannot be loaded. Add its jar, or correct the name.",
                        "Requests for it are answered with 501.");
                NotServed.standIn(servlet, "the servlet " + name + ", whose class cannot be loaded");
            }
        }
    }

    private void addDefaults() {
        ServletDef files = new ServletDef();
        files.setServletName("default");
        files.setServletClass(DefaultServlet.class.getName());
        files.setOverridable(true);
        files.setAsyncSupported("true");
        xml.getServlets().putIfAbsent(files.getServletName(), files);
        xml.getServletMappings().putIfAbsent("/", files.getServletName());
        if (xml.getWelcomeFiles().isEmpty()) {
            List.of("index.html", "index.htm", "index.jsp").forEach(xml::addWelcomeFile);
        }
    }

    private Set<Class<?>> handledBy(Class<?> initializer) {
        ClassIndex classes = declarations.module().classes();
        return Stream.ofNullable(initializer.getAnnotation(HandlesTypes.class))
                .flatMap(handles -> Stream.<Class<?>>of(handles.value()))
                .flatMap(type -> type.isAnnotation()
                        ? Stream.concat(
                                classes.annotatedWith(type.getName()), classes.withMembersAnnotated(type.getName()))
                        : classes.subtypesOf(type.getName()))
                .flatMap(name -> ClassFiles.load(name, declarations.loader()).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The two steps of Tomcat's own deployment that are of use here. The others would scan the class path for each test. */
    private static final class TomcatConfig extends ContextConfig {
        private static final Method CONFIGURE = Members.accessible(Stream.of(ContextConfig.class.getDeclaredMethods())
                .filter(method -> method.getName().equals("configureContext"))
                .findFirst()
                .orElseThrow());

        void readAnnotations(InputStream classFile, WebXml model) throws IOException {
            processClass(model, new ClassParser(classFile).parse());
        }

        void configure(Context target, WebXml model) {
            context = target;
            try {
                Members.invoke(CONFIGURE, this, model);
            } catch (Exception e) {
                throw new ContainerException(String.valueOf(e.getMessage()), e);
            }
        }
    }
}
