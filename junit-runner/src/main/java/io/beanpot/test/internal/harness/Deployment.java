package io.beanpot.test.internal.harness;

import static java.util.Comparator.comparing;

import io.beanpot.internal.application.openejb.OpenEjbSettings;
import io.beanpot.internal.container.ContainerBuilder;
import io.beanpot.internal.container.Controls;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Family;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.replace.Expectations;
import io.beanpot.internal.core.replace.Target;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.Deploy;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything that decides what a boot gives, and so which test classes can share one.
 *
 * @param own the classes that are nested in the test
 * @param systemProperties those that the configuration takes, once it is about to be booted
 */
record Deployment(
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

    static Deployment of(Class<?> testClass, Deploy deploy) {
        Map<String, String> properties = new HashMap<>();
        for (String entry : deploy.properties()) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2) {
                throw new Problem(
                        "@Deploy of " + testClass.getName(), "a property is written key=value, not \"" + entry + "\".");
            }
            properties.put(parts[0].strip(), parts[1]);
        }
        warnOfUnread(properties, testClass);
        if (!deploy.clock().isEmpty()) {
            properties.put(Setting.CLOCK.key(), deploy.clock());
        }
        return new Deployment(
                testClass.getClassLoader(),
                Set.copyOf(List.of(deploy.packages())),
                Set.copyOf(List.of(deploy.classes())),
                Set.copyOf(List.of(deploy.with())),
                Set.copyOf(List.of(deploy.exclude())),
                List.of(deploy.alternatives()),
                TestSources.ownOf(testClass),
                properties,
                Map.of(),
                deploy.autoMock());
    }

    /** The same with the system properties as they are now. */
    Deployment asOfNow() {
        Map<String, String> now = Configuration.systemPropertiesFor(loader, properties);
        return new Deployment(loader, packages, classes, added, excluded, alternatives, own, properties, now, autoMock);
    }

    /** The system properties that have changed since. */
    Set<String> changedSettings() {
        Map<String, String> now = asOfNow().systemProperties;
        return Stream.concat(now.keySet().stream(), systemProperties.keySet().stream())
                .filter(name -> !Objects.equals(now.get(name), systemProperties.get(name)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The same, with every class a bean in each archive whose {@code beans.xml} is bare. */
    Deployment discoveringAll() {
        Map<String, String> more = new HashMap<>(properties);
        more.put(Setting.BARE_BEANS_XML.key(), "all");
        return new Deployment(
                loader, packages, classes, added, excluded, alternatives, own, more, systemProperties, autoMock);
    }

    Controls boot(List<Target> replaced) {
        Set<String> hidden = new HashSet<>(TestSources.ofAllTests(loader));
        Stream.of(own, classes, added, alternatives)
                .flatMap(Collection::stream)
                .map(Class::getName)
                .forEach(hidden::remove);
        boolean narrowed = !packages.isEmpty() || !classes.isEmpty();
        return new ContainerBuilder()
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
                .properties(properties)
                .properties(Map.of(
                        Setting.DATA_DIR.key(), "")) // It is the launcher's, and tests may share its configuration.
                .deploy(new Expectations(
                        replaced, autoMock ? Optional.of(MockFields.automaticMocker()) : Optional.empty()));
    }

    /** The configuration checks its own keys, and OpenEJB's are translated or listed. Nothing reads any other. */
    private static void warnOfUnread(Map<String, String> properties, Class<?> testClass) {
        for (String key : new TreeSet<>(properties.keySet())) {
            if (!key.startsWith("beanpot.") && !OpenEjbSettings.isAmongOwn(key, properties)) {
                String meant = key.matches("(hibernate|(jakarta|javax)\\.persistence)\\..*")
                        ? Family.PERSISTENCE_PROPERTY.key(key)
                        : Configuration.nearestTo(key.matches("(?i)bea?n?a?pot\\..*") ? key : "beanpot." + key);
                System.getLogger(Deployment.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "@Deploy of " + testClass.getName() + ": the property " + key
                                        + " has no effect, and is no system property either. The nearest key is "
                                        + meant);
            }
        }
    }
}
