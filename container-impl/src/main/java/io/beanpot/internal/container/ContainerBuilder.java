package io.beanpot.internal.container;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.core.config.ConfigSources;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.replace.PlannedMocks;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.subsystem.Inventory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;

/** The builder behind every way of starting a container. */
public final class ContainerBuilder implements EmbeddedContainer.Builder {
    private final List<Path> locations = new ArrayList<>();
    private final List<String> moduleNames = new ArrayList<>();
    private final List<String> packages = new ArrayList<>();
    private final List<Class<?>> classes = new ArrayList<>();
    private final List<Class<?>> besides = new ArrayList<>();
    private final List<Class<?>> excluded = new ArrayList<>();
    private final List<Class<?>> alternatives = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final Set<String> hidden = new HashSet<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final Map<String, String> properties = new HashMap<>();

    @Override
    public ContainerBuilder modules(Path... added) {
        return add(locations, List.of(added));
    }

    @Override
    public ContainerBuilder modules(String... added) {
        return add(moduleNames, List.of(added));
    }

    @Override
    public ContainerBuilder packages(String... added) {
        return add(packages, List.of(added));
    }

    @Override
    public ContainerBuilder classes(Class<?>... added) {
        return add(classes, List.of(added));
    }

    @Override
    public ContainerBuilder exclude(Class<?>... added) {
        return add(excluded, List.of(added));
    }

    @Override
    public ContainerBuilder alternatives(Class<?>... added) {
        return add(alternatives, List.of(added));
    }

    @Override
    public ContainerBuilder properties(Map<?, ?> added) {
        if (added instanceof Properties withDefaults) {
            withDefaults.stringPropertyNames().forEach(key -> properties.put(key, withDefaults.getProperty(key)));
        }
        added.forEach((key, value) -> properties.put(String.valueOf(key), String.valueOf(value)));
        return this;
    }

    /** Deploys classes besides whatever else is selected. */
    public ContainerBuilder with(Class<?>... added) {
        return add(besides, List.of(added));
    }

    /** Reads configuration files, above those of the class path. */
    public ContainerBuilder configuration(List<Path> added) {
        return add(files, added);
    }

    /** Changes a setting's default, which every source of configuration can still override. */
    public ContainerBuilder byDefault(Setting<?> setting, String value) {
        defaults.put(setting.key(), value);
        return this;
    }

    /** Leaves classes out by their names, without loading them. */
    public ContainerBuilder hide(Set<String> classNames) {
        hidden.addAll(classNames);
        return this;
    }

    @Override
    public EmbeddedContainer start() {
        return start(true);
    }

    /** Starts a container that is never reset, and so keeps no copy of any rows. */
    public EmbeddedContainer startForGood() {
        return start(false);
    }

    /** Deploys the application for a test harness, which starts and stops it for each test. */
    public EmbeddedContainer deploy(PlannedMocks planned) {
        return deployer().deploy(new Replacements(Optional.of(planned)), boot -> boot.run(true));
    }

    /** Lets the libraries load in the background, for a caller that has something else to do first. */
    public static void warmUp() {
        Deployer.warmUp();
    }

    /** Validates the application without running it. */
    public Inventory inspect() {
        return deployer().inspect();
    }

    private EmbeddedContainer start(boolean resettable) {
        return deployer().deploy(new Replacements(Optional.empty()), boot -> {
            RunningContainer container = boot.run(resettable);
            container.deployed().lifecycle().start();
            return container;
        });
    }

    private Deployer deployer() {
        Selection selection = new Selection(
                List.copyOf(locations),
                List.copyOf(moduleNames),
                List.copyOf(packages),
                List.copyOf(classes),
                List.copyOf(besides),
                List.copyOf(excluded),
                List.copyOf(alternatives),
                Set.copyOf(hidden));
        return new Deployer(
                selection, new ConfigSources(Map.copyOf(defaults), List.copyOf(files), Map.copyOf(properties)));
    }

    private <T> ContainerBuilder add(List<T> list, List<? extends T> added) {
        list.addAll(added);
        return this;
    }
}
