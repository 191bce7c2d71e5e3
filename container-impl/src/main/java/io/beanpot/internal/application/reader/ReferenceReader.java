package io.beanpot.internal.application.reader;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.annotation.Resource;
import jakarta.annotation.Resources;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBs;
import jakarta.ejb.MessageDrivenBean;
import jakarta.ejb.SessionBean;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceContexts;
import jakarta.persistence.PersistenceProperty;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.PersistenceUnits;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a component's environment: what it refers to, under which names, and where that is injected. */
public final class ReferenceReader {
    /** Known by name, as an application may have neither API. */
    private static final Set<String> SERVER_ANNOTATIONS =
            Set.of("jakarta.ws.rs.core.Context", "jakarta.xml.ws.WebServiceRef");

    private final Annotations annotations;
    private final Problems problems;
    private final Map<String, Reference> references = new LinkedHashMap<>();

    private Hierarchy hierarchy = new Hierarchy(Object.class);

    private ReferenceReader(Annotations annotations, Problems problems) {
        this.annotations = annotations;
        this.problems = problems;
    }

    /** The references of a class that is no enterprise bean, such as a CDI bean or a test. */
    public static List<Reference> ofClass(Class<?> type, Problems problems) {
        ReferenceReader reader = new ReferenceReader(new Annotations(true), problems);
        reader.read(new Hierarchy(type));
        return List.copyOf(reader.references.values());
    }

    static List<Reference> ofBean(BeanSource source, Set<Class<?>> interceptors) {
        ReferenceReader reader = new ReferenceReader(source.annotations(), source.problems());
        interceptors.forEach(type -> reader.read(new Hierarchy(type)));
        reader.read(source.hierarchy());
        source.implementation(SessionBean.class, "setSessionContext")
                .or(() -> source.implementation(MessageDrivenBean.class, "setMessageDrivenContext"))
                .filter(setter -> !source.annotations().has(setter, Resource.class))
                .ifPresent(setter -> reader.add(setter, "", Object.class, type -> new Reference.Resource()));
        ReferenceXml xml = new ReferenceXml(source.module(), reader.references);
        interceptors.forEach(type -> xml.merge(source.module().interceptor(type)));
        xml.merge(source.element());
        return List.copyOf(reader.references.values());
    }

    /** Names outside the {@code java:} namespaces are relative to the component's environment. */
    static String fullName(String name) {
        return name.startsWith("java:") ? name : Reference.ENVIRONMENT + name;
    }

    private void read(Hierarchy component) {
        hierarchy = component;
        for (Class<?> type : hierarchy.classes()) {
            read(type);
            hierarchy.fieldsOf(type).forEach(this::read);
            hierarchy.effectiveMethodsOf(type).forEach(this::read);
        }
    }

    private void read(AnnotatedElement element) {
        if (element instanceof Field field ? !Modifier.isFinal(field.getModifiers()) : isSetter(element)) {
            Stream.of(element.getDeclaredAnnotations())
                    .map(annotation -> annotation.annotationType().getName())
                    .filter(SERVER_ANNOTATIONS::contains)
                    .forEach(annotation ->
                            add(element, "", Object.class, type -> new Reference.ServerObject(annotation)));
        }
        for (EJB ejb : annotations.all(element, EJB.class, EJBs.class, EJBs::value)) {
            add(element, ejb.name(), ejb.beanInterface(), type -> target(ejb, element));
        }
        for (Resource resource : annotations.all(element, Resource.class, Resources.class, Resources::value)) {
            add(element, resource.name(), resource.type(), type -> target(resource, type));
        }
        for (PersistenceContext context : annotations.all(
                element, PersistenceContext.class, PersistenceContexts.class, PersistenceContexts::value)) {
            Class<?> declaredType = element instanceof Class<?> ? EntityManager.class : Object.class;
            add(element, context.name(), declaredType, type -> target(context));
        }
        for (PersistenceUnit unit :
                annotations.all(element, PersistenceUnit.class, PersistenceUnits.class, PersistenceUnits::value)) {
            Class<?> declaredType = element instanceof Class<?> ? EntityManagerFactory.class : Object.class;
            add(element, unit.name(), declaredType, type -> new Reference.PersistenceUnit(unit.unitName()));
        }
    }

    private static boolean isSetter(AnnotatedElement element) {
        return element instanceof Method method && method.getParameterCount() == 1;
    }

    private static Reference.Target target(EJB ejb, AnnotatedElement element) {
        if (!ejb.beanName().isEmpty() && !ejb.lookup().isEmpty()) {
            throw new Problem(placeOf(element), "@EJB takes beanName or lookup, not both.");
        }
        return lookup(ejb.lookup(), ejb.beanName().isEmpty() ? ejb.mappedName() : "")
                .orElse(new Reference.Ejb(Annotations.given(ejb.beanName())));
    }

    private static Reference.Target target(Resource resource, Class<?> type) {
        return lookup(resource.lookup(), resource.mappedName())
                .orElse(
                        EnvironmentEntries.supports(type)
                                ? new Reference.Value(Optional.empty())
                                : new Reference.Resource());
    }

    private static Reference.Target target(PersistenceContext context) {
        Map<String, String> properties = Stream.of(context.properties())
                .collect(toMap(PersistenceProperty::name, PersistenceProperty::value, (first, last) -> last));
        boolean extended = context.type() == PersistenceContextType.EXTENDED;
        return new Reference.PersistenceContext(context.unitName(), extended, context.synchronization(), properties);
    }

    private static Optional<Reference.Target> lookup(String lookup, String mappedName) {
        return Annotations.given(lookup).or(() -> Annotations.given(mappedName)).map(Reference.Lookup::new);
    }

    /** @param declaredType {@code Object} where the annotation leaves the type to the member */
    private void add(
            AnnotatedElement element, String name, Class<?> declaredType, Function<Class<?>, Reference.Target> target) {
        String place = placeOf(element);
        problems.check(() -> {
            if (element instanceof Member member) {
                if (member instanceof Method setter && setter.getParameterCount() != 1) {
                    throw new Problem(place, "a method that receives a resource takes exactly one parameter.");
                }
                Class<?> type = Members.boxed(declaredType == Object.class ? hierarchy.typeOf(member) : declaredType);
                String jndiName = fullName(name.isEmpty() ? defaultName(member) : name);
                add(new Reference(jndiName, type, target.apply(type), List.of(member), place));
            } else if (name.isEmpty()
                    || (declaredType == Object.class && !(target.apply(declaredType) instanceof Reference.Lookup))) {
                throw new Problem(place, "a reference on a class needs a name and a type.");
            } else {
                add(new Reference(
                        fullName(name), Members.boxed(declaredType), target.apply(declaredType), List.of(), place));
            }
        });
    }

    /** Several annotations may share a name; one of them then says what it stands for, or they agree. */
    private void add(Reference added) {
        references.merge(added.name(), added, (known, same) -> {
            if (known.isExplicit() && added.isExplicit() && !known.target().equals(added.target())) {
                throw new Problem(
                        added.place(),
                        "the name " + added.shortName() + " stands for something else at " + known.place()
                                + ". Use two names.");
            }
            Reference leading = added.isExplicit() ? added : known;
            List<Member> targets = Stream.concat(known.injectionTargets().stream(), added.injectionTargets().stream())
                    .distinct()
                    .toList();
            Class<?> narrower = known.type().isAssignableFrom(added.type()) ? added.type() : known.type();
            return new Reference(known.name(), narrower, leading.target(), targets, leading.place());
        });
    }

    private static String defaultName(Member member) {
        String name = member.getName();
        if (member instanceof Method && name.matches("set.+")) {
            boolean acronym = name.length() > 4 && Character.isUpperCase(name.charAt(4));
            name = acronym ? name.substring(3) : Character.toLowerCase(name.charAt(3)) + name.substring(4);
        }
        return member.getDeclaringClass().getName() + "/" + name;
    }

    private static String placeOf(AnnotatedElement element) {
        return element instanceof Member member ? Problems.placeOf(member) : ((Class<?>) element).getName();
    }
}
