package io.beanpot.internal.entry.testing;

import static java.util.Comparator.comparing;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.openejb.OpenEjbSettings;
import io.beanpot.internal.application.scan.ModuleFinder;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.container.ContainerBuilder;
import io.beanpot.internal.core.config.ConfigSources;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.replace.PlannedMocks;
import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.core.warmup.JitPause;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;

/**
 * All that decides what a boot gives. Test classes with equal ones can share a container.
 *
 * @param own the classes that are nested in the test
 * @param systemProperties those that the configuration takes, once it is about to be booted
 */
public record Deployment(
        ClassLoader loader,
        Set<String> packages,
        Set<Class<?>> classes,
        Set<Class<?>> added,
        Set<Class<?>> excluded,
        List<Class<?>> alternatives,
        Set<Class<?>> own,
        Map<String, String> properties,
        Map<String, String> systemProperties,
        boolean autoMock) {

    /** Reads the {@code key=value} entries and the clock of a test class's {@code @Deploy}. */
    public static Map<String, String> propertiesOf(Class<?> testClass, List<String> entries, String clock) {
        Map<String, String> properties = new HashMap<>();
        for (String entry : entries) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2) {
                throw new Problem(
                        "@Deploy of " + testClass.getName(), "a property is written key=value, not \"" + entry + "\".");
            }
            properties.put(parts[0].strip(), parts[1]);
        }
        warnOfUnread(properties, testClass);
        if (!clock.isEmpty()) {
            properties.put(Setting.CLOCK.key(), clock);
        }
        return properties;
    }

    /** Prepares the JVM for its first boot, while the harness still looks at the tests. The boot reports a wrong setting. */
    public static void warmUp(ClassLoader loader, Map<String, String> properties) {
        JitPause.FIRST_BOOT.begin(() -> {
            Problems problems = new Problems("");
            var sources = new ConfigSources(Map.of(Setting.JIT_PAUSE.key(), "true"), List.of(), properties);
            Configuration configuration = Configuration.load(loader, sources, Map.of(), problems);
            return problems.isEmpty() && configuration.get(Setting.JIT_PAUSE);
        });
        ClassPreloader.request(ClassList.CONTAINER);
    }

    /** The classes of all modules on a class path. The boot reports whatever keeps a module from being scanned. */
    public static List<ClassInfo> classesOn(ClassLoader loader) {

        return ModuleFinder.find(Selection.EVERYTHING, List.of(), List.of(), loader, new Problems("")).stream()
                .flatMap(module -> module.archive().index().getKnownClasses().stream())
                .toList();
    }

    /** The same with the system properties as they are now. */
    public Deployment asOfNow() {
        Map<String, String> now = Configuration.systemPropertiesFor(loader, properties);
        return new Deployment(loader, packages, classes, added, excluded, alternatives, own, properties, now, autoMock);
    }

    /** The system properties that have changed since. */
    public Set<String> changedSettings() {
        Map<String, String> now = asOfNow().systemProperties;
        return Stream.concat(now.keySet().stream(), systemProperties.keySet().stream())
                .filter(name -> !Objects.equals(now.get(name), systemProperties.get(name)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The same, with every class a bean in each archive whose {@code beans.xml} is bare. */
    public Deployment discoveringAll() {
        Map<String, String> more = new HashMap<>(properties);
        more.put(Setting.BARE_BEANS_XML.key(), "all");
        return new Deployment(
                loader, packages, classes, added, excluded, alternatives, own, more, systemProperties, autoMock);
    }

    /** Of the classes that belong to tests, only its own are deployed. The {@code mocker} is asked for only under {@code autoMock}. */
    public ContainerUnderTest boot(
            List<InjectionKey> replaced, Set<String> ofTests, Supplier<Function<Class<?>, Object>> mocker) {
        Set<String> hidden = new HashSet<>(ofTests);
        Stream.of(own, classes, added, alternatives)
                .flatMap(Collection::stream)
                .map(Class::getName)
                .forEach(hidden::remove);
        boolean narrowed = !packages.isEmpty() || !classes.isEmpty();
        EmbeddedContainer container = new ContainerBuilder()
                .byDefault(Setting.CLOCK, "frozen")
                .byDefault(Setting.TRACE, "5000")
                .byDefault(Setting.DATABASE_REPLACE_URLS, "true")
                .byDefault(Setting.DATABASE_SCRATCH, "true")
                .packages(packages.toArray(String[]::new))
                .classes(Stream.concat(classes.stream(), narrowed ? own.stream() : Stream.empty())
                        .sorted(comparing(Class::getName))
                        .toArray(Class<?>[]::new))
                .with(added.stream().sorted(comparing(Class::getName)).toArray(Class<?>[]::new))
                .exclude(excluded.toArray(Class<?>[]::new))
                .alternatives(alternatives.toArray(Class<?>[]::new))
                .hide(hidden)
                // Tests may share the launcher's configuration. Only a test class itself can have mail delivered, or
                // timers stored.
                .properties(Map.of(Setting.MAIL_CAPTURE.key(), "true", Setting.TIMER_STORE.key(), ""))
                .properties(properties)
                .properties(Map.of(
                        Setting.DATA_DIR.key(),
                        "",
                        Setting.WEB_PORT.key(),
                        "",
                        Setting.WEB_HOST.key(),
                        Setting.WEB_HOST.defaultValue()))
                .deploy(new PlannedMocks(replaced, autoMock ? Optional.of(mocker.get()) : Optional.empty()));
        return new ContainerUnderTest(container);
    }

    /** The configuration checks its own keys, and OpenEJB's are translated or listed. Only MicroProfile Config reads any other. */
    private static void warnOfUnread(Map<String, String> properties, Class<?> testClass) {
        for (String key : new TreeSet<>(properties.keySet())) {
            if (key.equals(Setting.WEB_PORT.key()) || key.equals(Setting.WEB_HOST.key())) {
                warn(testClass, key, "has no effect: tests get a free loopback port. Ask container.baseUri() for it.");
            }
            boolean forConfig = Artifacts.WEB.isPresent()
                    && !key.matches("(?i)(bea?n?a?pot|hibernate|(jakarta|javax)\\.persistence)\\..*");
            if (!forConfig && !key.startsWith("beanpot.") && !OpenEjbSettings.isAmongOwn(key, properties)) {
                String meant = key.matches("(hibernate|(jakarta|javax)\\.persistence)\\..*")
                        ? KeyFamily.PERSISTENCE_PROPERTY.key(key)
                        : Configuration.nearestTo(key.matches("(?i)bea?n?a?pot\\..*") ? key : "beanpot." + key);
                warn(testClass, key, "has no effect, and is no system property either. The nearest key is " + meant);
            }
        }
    }

    private static void warn(Class<?> testClass, String key, String what) {
        System.getLogger(Deployment.class.getName())
                .log(
                        System.Logger.Level.WARNING,
                        "@Deploy of " + testClass.getName() + ": the property " + key + " " + what);
    }
}
