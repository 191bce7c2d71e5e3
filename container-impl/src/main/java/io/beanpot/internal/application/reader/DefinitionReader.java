package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.application.model.Packaging;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.application.model.ResourceDefinition.Origin;
import io.beanpot.internal.application.model.ResourceDefinition.Source;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.reflect.Hierarchy;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.annotation.sql.DataSourceDefinitions;
import jakarta.jms.JMSConnectionFactoryDefinition;
import jakarta.jms.JMSConnectionFactoryDefinitions;
import jakarta.jms.JMSDestinationDefinition;
import jakarta.jms.JMSDestinationDefinitions;
import jakarta.jms.Topic;
import java.lang.annotation.Annotation;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the data sources, destinations, connection factories and mail sessions that a module defines. */
final class DefinitionReader {
    private static final List<Class<? extends Annotation>> ANNOTATIONS = List.of(
            DataSourceDefinition.class,
            DataSourceDefinitions.class,
            JMSDestinationDefinition.class,
            JMSDestinationDefinitions.class,
            JMSConnectionFactoryDefinition.class,
            JMSConnectionFactoryDefinitions.class);

    private static final Map<String, Integer> ISOLATION_LEVELS = Map.of(
            "TRANSACTION_READ_UNCOMMITTED", Connection.TRANSACTION_READ_UNCOMMITTED,
            "TRANSACTION_READ_COMMITTED", Connection.TRANSACTION_READ_COMMITTED,
            "TRANSACTION_REPEATABLE_READ", Connection.TRANSACTION_REPEATABLE_READ,
            "TRANSACTION_SERIALIZABLE", Connection.TRANSACTION_SERIALIZABLE);

    /** The property of a data source that each child of {@code <data-source>} sets. */
    private static final Map<String, String> PROPERTIES = Map.of(
            "url", "url",
            "user", "user",
            "password", "password",
            "database-name", "databaseName",
            "server-name", "serverName",
            "port-number", "portNumber");

    private final ModuleSource module;
    private final List<ResourceDefinition> definitions = new ArrayList<>();

    DefinitionReader(ModuleSource module) {
        this.module = module;
    }

    /** What stands on a bean's interceptor is defined in the bean's environment. */
    List<ResourceDefinition> read(Selection selection, List<BeanSource> sources, List<EnterpriseBean> beans) {
        Set<Class<?>> beanClasses = new HashSet<>();
        for (BeanSource bean : sources) {
            Optional<String> owner = Optional.of(bean.name());
            beanClasses.addAll(bean.hierarchy().classes());
            beans.stream()
                    .filter(model -> model.name().equals(bean.name()))
                    .flatMap(model -> model.interceptorClasses().stream())
                    .map(InterceptorClass::type)
                    .forEach(type -> read(new Hierarchy(type), module.interceptor(type), owner));
            read(bean.hierarchy(), bean.element(), owner);
        }
        Stream.concat(
                        ANNOTATIONS.stream().map(Class::getName),
                        Stream.of(MailSessionReader.ANNOTATION, MailSessionReader.CONTAINER))
                .flatMap(annotation -> module.archive().classesAnnotatedWith(annotation).stream())
                .distinct()
                .filter(selection::includes)
                .forEach(className -> module.problems().check(() -> {
                    Class<?> type = module.load(className, className);
                    if (!beanClasses.contains(type)) {
                        read(type, Optional.empty());
                    }
                }));
        Source source =
                module.scanned().layout().packaging() == Packaging.WEB_PROJECT ? Source.WEB_PROJECT : Source.DESCRIPTOR;
        module.problems()
                .check(() -> module.sharedElements().forEach(element -> read(element, Optional.empty(), source)));
        return List.copyOf(definitions);
    }

    private void read(Hierarchy component, XmlElement described, Optional<String> bean) {
        module.problems().checkEach(component.classes(), type -> read(type, bean));
        module.problems().checkEach(described.children(), element -> read(element, bean, Source.DESCRIPTOR));
    }

    private void read(Class<?> type, Optional<String> bean) {
        Annotations annotations = module.annotations();
        Function<String, Origin> origin =
                name -> new Origin(ReferenceReader.fullName(name), bean, type.getName(), Source.ANNOTATION);
        for (DataSourceDefinition source : annotations.all(
                type, DataSourceDefinition.class, DataSourceDefinitions.class, DataSourceDefinitions::value)) {
            definitions.add(new ResourceDefinition.Database(
                    origin.apply(source.name()),
                    source.className(),
                    properties(source, type),
                    source.transactional(),
                    source.isolationLevel(),
                    source.maxPoolSize()));
        }
        for (JMSDestinationDefinition destination : annotations.all(
                type,
                JMSDestinationDefinition.class,
                JMSDestinationDefinitions.class,
                JMSDestinationDefinitions::value)) {
            definitions.add(destination(
                    origin.apply(destination.name()),
                    destination.interfaceName(),
                    Annotations.given(destination.destinationName())));
        }
        for (JMSConnectionFactoryDefinition factory : annotations.all(
                type,
                JMSConnectionFactoryDefinition.class,
                JMSConnectionFactoryDefinitions.class,
                JMSConnectionFactoryDefinitions::value)) {
            definitions.add(new ResourceDefinition.ConnectionFactory(
                    origin.apply(factory.name()), Annotations.given(factory.clientId()), factory.transactional()));
        }
        if (annotations.apply() && Artifacts.WEB.isPresent()) {
            MailSessionReader.read(type, bean).forEach(definitions::add);
        }
    }

    private void read(XmlElement element, Optional<String> bean, Source source) {
        Supplier<Origin> origin =
                () -> new Origin(ReferenceReader.fullName(element.requiredText("name")), bean, element.place(), source);
        switch (element.name()) {
            case "data-source" -> override(database(origin.get(), element));
            case "jms-destination" ->
                override(destination(
                        origin.get(), element.requiredText("interface-name"), element.text("destination-name")));
            case "jms-connection-factory" ->
                override(new ResourceDefinition.ConnectionFactory(
                        origin.get(),
                        element.text("client-id"),
                        element.flag("transactional").orElse(true)));
            case "mail-session" -> {
                if (Artifacts.WEB.isPresent()) {
                    override(MailSessionReader.read(origin.get(), element));
                }
            }
            default -> {}
        }
    }

    private void override(ResourceDefinition definition) {
        Origin origin = definition.origin();
        definitions.removeIf(other -> other.origin().name().equals(origin.name())
                && other.origin().bean().equals(origin.bean()));
        definitions.add(definition);
    }

    private static ResourceDefinition destination(Origin origin, String interfaceName, Optional<String> physicalName) {
        if (!interfaceName.equals(jakarta.jms.Queue.class.getName()) && !interfaceName.equals(Topic.class.getName())) {
            throw new Problem(
                    origin.place(),
                    "the destination " + origin.name() + " is a jakarta.jms.Queue or a jakarta.jms.Topic, not "
                            + interfaceName + ".");
        }
        return new ResourceDefinition.Destination(origin, interfaceName.equals(Topic.class.getName()), physicalName);
    }

    /** The {@code name=value} entries of an annotation that defines a resource. */
    static Map<String, String> propertiesOf(String[] entries, String resource, Class<?> type) {
        Map<String, String> properties = new HashMap<>();
        for (String property : entries) {
            int separator = property.indexOf('=');
            if (separator < 1) {
                throw new Problem(type.getName(), "each property of " + resource + " must read name=value.");
            }
            properties.put(
                    property.substring(0, separator).strip(),
                    property.substring(separator + 1).strip());
        }
        return properties;
    }

    /** The {@code <property>} children of an element that defines a resource. */
    static Map<String, String> propertiesOf(XmlElement element) {
        Map<String, String> properties = new HashMap<>();
        element.children("property")
                .forEach(property -> properties.put(
                        property.requiredText("name"), property.child("value").text()));
        return properties;
    }

    private static Map<String, String> properties(DataSourceDefinition source, Class<?> type) {
        Map<String, String> properties =
                new HashMap<>(propertiesOf(source.properties(), "the data source " + source.name(), type));
        Annotations.given(source.url()).ifPresent(url -> properties.put("url", url));
        Annotations.given(source.user()).ifPresent(user -> properties.put("user", user));
        Annotations.given(source.password()).ifPresent(password -> properties.put("password", password));
        Annotations.given(source.databaseName()).ifPresent(name -> properties.put("databaseName", name));
        if (!source.serverName().equals("localhost")) {
            properties.put("serverName", source.serverName());
        }
        if (source.portNumber() != -1) {
            properties.put("portNumber", String.valueOf(source.portNumber()));
        }
        return Map.copyOf(properties);
    }

    private static ResourceDefinition database(Origin origin, XmlElement element) {
        Map<String, String> properties = new HashMap<>(propertiesOf(element));
        PROPERTIES.forEach(
                (child, property) -> element.text(child).ifPresent(value -> properties.put(property, value)));
        int isolationLevel = element.text("isolation-level")
                .map(level -> Optional.ofNullable(ISOLATION_LEVELS.get(level))
                        .orElseThrow(() -> new Problem(
                                element.place(),
                                "<isolation-level> is one of " + new TreeSet<>(ISOLATION_LEVELS.keySet()) + ", not "
                                        + level + ".")))
                .orElse(-1);
        return new ResourceDefinition.Database(
                origin,
                element.requiredText("class-name"),
                Map.copyOf(properties),
                element.flag("transactional").orElse(true),
                isolationLevel,
                element.number("max-pool-size").orElse(-1L).intValue());
    }
}
