package io.beanpot.internal.component.environment;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Packaging;
import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.bean.DeployedBean;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.ejb.EJBContext;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.transaction.UserTransaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bean, resource or value that an {@code @EJB}, a {@code @Resource} or the like refers to. */
final class ReferenceResolver {
    /** These go by their type, since a CDI bean or interceptor has those of whichever bean it works for. */
    private static final Set<String> OF_THE_RUNNING_BEAN = Set.of("java:comp/EJBContext", "java:comp/TimerService");

    private final Application application;
    private final Beans beans;
    private final Resources resources;

    private final Tolerance tolerance;
    private final Map<Class<?>, List<EnterpriseBean>> beansByView = new HashMap<>();

    ReferenceResolver(Application application, Beans beans, Resources resources, Tolerance tolerance) {
        this.tolerance = tolerance;
        this.application = application;
        this.beans = beans;
        this.resources = resources;

        for (EnterpriseBean bean : application.beans()) {
            for (Class<?> type : bean.clientTypes()) {
                beansByView.computeIfAbsent(type, key -> new ArrayList<>()).add(bean);
            }
        }
    }

    /** Empty for an environment entry that has no value. */
    Optional<Binding> resolve(Reference reference, ReferenceSite site) {
        Reference.Target target = reference.target();
        if (target instanceof Reference.ServerObject object) {
            throw new Problem(reference.place(), "only a server injects @" + object.annotation() + ".");
        } else if (target instanceof Reference.Value entry) {
            return entry.value().map(Binding::of).or(() -> site.namespace().find(reference.name()));
        } else if (target instanceof Reference.Lookup lookup && !OF_THE_RUNNING_BEAN.contains(lookup.name())) {
            return Optional.of(lookup(lookup.name(), reference.type(), site.namespace(), reference.place()));
        } else if (target instanceof Reference.Ejb ejb) {
            Optional<String> link = ejb.link().or(() -> linkByName(reference, site));
            return Optional.of(ejb(reference.type(), link, site.module(), reference.place()));
        }
        return resources
                .ask(factory -> factory.resolve(reference, site))
                .or(() -> Optional.of(resource(reference, site)));
    }

    Binding lookup(String name, Class<?> type, Namespace namespace, String place) {
        Binding binding = namespace
                .find(name)
                .or(() -> namespace.find(Reference.ENVIRONMENT + name))
                .or(() -> resources.findOrMake(name, type).map(resource -> bound(name, resource, namespace)))
                .or(() -> ServerOnlyNames.beanNamedIn(name, beansByView.getOrDefault(type, List.of()))
                        .map(bean -> underAnotherArchiveName(name, bean, type, place)))
                .orElseThrow(() -> new Problem(place, namespace.explainMissing(name)));
        if (!type.isAssignableFrom(binding.type())) {
            throw new Problem(place, name + " is a " + binding.type().getName() + ", not a " + type.getName() + ".");
        }
        return binding;
    }

    /** Answers a look-up of a web project's bean under the name that the build gives the WAR. */
    Optional<Object> lookUpInRenamedWar(String name) {
        if (tolerance.isStrict()
                || application.modules().stream().noneMatch(module -> module.packaging() == Packaging.WEB_PROJECT)) {
            return Optional.empty();
        }
        return ServerOnlyNames.beanNamedIn(name, application.beans())
                .flatMap(bean -> bean.clientTypes().stream()
                        .filter(view -> name.contains("!")
                                ? name.endsWith("!" + view.getName())
                                : bean.clientTypes().size() == 1)
                        .findFirst()
                        .map(view -> underAnotherArchiveName(name, bean, view, "a look-up")
                                .get()));
    }

    /** Whether a reference that does not resolve is to something that the application lacks, and not simply wrong. */
    boolean isAbsent(Reference reference) {
        return reference.isToAUnit()
                ? application.persistenceUnits().isEmpty()
                : reference.type() != UserTransaction.class
                        && (!isView(reference.type()) || reference.target() instanceof Reference.Lookup);
    }

    /** Whether a reference that does not resolve leads to something that only its server has. That is reported. */
    boolean leadsOutside(Reference reference, Problem problem) {
        boolean outside = !isView(reference.type()) && new ServerOnlyNames(application).leadsOutside(reference);
        if (outside) {
            tolerance.tolerate(
                    problem.place(),
                    problem.explanation(),
                    "It is taken for the server's, and fails where it is used.");
        }
        return outside;
    }

    /** A reference's own names, and that of the persistence unit that it means without saying so. */
    List<String> namesOf(Reference reference) {
        List<PersistenceUnitDefinition> units = application.persistenceUnits();
        if (!reference.isToAUnit() || units.size() != 1) {
            return reference.names();
        }
        return Stream.concat(reference.names().stream(), Stream.of(units.get(0).name()))
                .toList();
    }

    boolean isView(Class<?> type) {
        return beansByView.containsKey(type);
    }

    Binding ejb(Class<?> type, Optional<String> link, @Nullable Path module, String place) {
        List<EnterpriseBean> candidates = link.map(name -> application.beansLinked(name, module))
                .orElseGet(() -> beansByView.getOrDefault(type, List.of()));
        List<EnterpriseBean> near = inModule(candidates, module);
        if (near.size() == 1 || candidates.size() == 1) {
            EnterpriseBean bean = (near.size() == 1 ? near : candidates).get(0);
            List<Class<?>> views = bean.clientTypes().contains(type)
                    ? List.of(type)
                    : bean.clientTypes().stream().filter(type::isAssignableFrom).toList();
            if (views.size() != 1) {
                throw new Problem(
                        place,
                        type.getName() + " is no view of " + bean + ", which has " + describe(bean.clientTypes())
                                + ".");
            }
            return PortableNames.binding(bean, views.get(0), beans);
        } else if (candidates.size() > 1) {
            String names =
                    candidates.stream().map(EnterpriseBean::name).sorted().collect(joining(", "));
            throw new Problem(
                    place,
                    "@EJB matches " + candidates.size() + " beans (" + names + "). Choose one with beanName"
                            + (link.isPresent() ? " = \"module/" + link.get() + "\"." : "."));
        }
        throw new Problem(place, link.map(this::explainMissingName).orElseGet(() -> explainMissingView(type)));
    }

    /** A build names its archives, and so the server's global names, in ways that the class path does not show. */
    private Binding underAnotherArchiveName(String name, EnterpriseBean bean, Class<?> view, String place) {
        tolerance.tolerate(
                place,
                "nothing is bound to " + name + ", as the application or the module has another name here. Set "
                        + Setting.APPLICATION_NAME.key() + ", or a <module-name>.",
                "Beanpot takes the bean " + bean.name() + ".");
        return PortableNames.binding(bean, view, beans);
    }

    /** Where several beans have the view, the one that has the reference's own name: {@code @EJB(name = "LocalStock")}. */
    private Optional<String> linkByName(Reference reference, ReferenceSite site) {
        List<EnterpriseBean> candidates = beansByView.getOrDefault(reference.type(), List.of());
        if (candidates.size() < 2
                || reference.hasDefaultName()
                || inModule(candidates, site.module()).size() == 1) {
            return Optional.empty();
        }
        String name = reference.shortName().replaceFirst("^ejb/", "");
        if (candidates.stream().noneMatch(bean -> bean.name().equals(name))) {
            return Optional.empty();
        }
        tolerance.tolerate(
                reference.place(),
                "@EJB matches " + candidates.size() + " beans, and name chooses none of them. Write beanName = \""
                        + name + "\".",
                "Beanpot takes the bean of that name.");
        return Optional.of(name);
    }

    private String explainMissingName(String name) {
        List<String> nearest = Spelling.nearest(
                name, application.beans().stream().map(EnterpriseBean::name).toList(), 1);
        return "no bean is named " + name + "."
                + nearest.stream().map(near -> " Did you mean " + near + "?").collect(joining());
    }

    private String explainMissingView(Class<?> type) {
        return application.beans().stream()
                .filter(bean -> type.isAssignableFrom(bean.beanClass())
                        && !bean.clientTypes().isEmpty())
                .findFirst()
                .map(bean -> type.getName() + " is no view of " + bean + ". Use " + describe(bean.clientTypes())
                        + ", or make it a view with @Local or @LocalBean.")
                .orElse("@EJB finds no session bean with the view " + type.getName()
                        + ". Deploy one, or use @Inject for a CDI bean.");
    }

    private Binding resource(Reference reference, ReferenceSite site) {
        Class<?> type = reference.type();
        EnterpriseBean bean = site.bean();
        Supplier<DeployedBean> owner = bean == null ? beans::current : () -> beans.get(bean);
        if (type == EJBContext.class || type == SessionContext.class || type == MessageDrivenContext.class) {
            return new Binding(type, () -> owner.get().context());
        } else if (type == TimerService.class) {
            return new Binding(type, () -> owner.get().timerService());
        } else if (type == UserTransaction.class && bean != null && !bean.managesTransactions()) {
            // An interceptor may serve both kinds of bean. It is refused when it uses what it gets.
            if (reference.injectionTargets().isEmpty()
                    || reference.injectionTargets().stream()
                            .anyMatch(member -> member.getDeclaringClass().isAssignableFrom(bean.beanClass()))) {
                tolerance.tolerate(
                        reference.place(),
                        "a bean with container-managed transactions gets no UserTransaction. Annotate it with @TransactionManagement(BEAN).",
                        "It is injected, and refuses every call there.");
            }
            return site.namespace().findInRoot("java:comp/UserTransaction").orElseThrow();
        }
        Namespace namespace = site.namespace();
        Optional<Binding> entry = namespace.find(reference.name()).filter(binding -> binding.type() == String.class);
        if (entry.isPresent()) {
            return entry.get();
        }
        return Stream.of(
                        reference.name(),
                        "java:comp/" + type.getSimpleName(),
                        "java:comp/Default" + type.getSimpleName(),
                        reference.shortName())
                .filter(name -> !name.startsWith("java:comp/Default") || resources.isDefault(name))
                .flatMap(name -> namespace.find(name).stream())
                .filter(binding -> type.isAssignableFrom(binding.type()))
                .findFirst()
                .or(() -> resources.findOrChoose(reference.shortName(), type).map(Binding::of))
                .orElseThrow(() -> new Problem(
                        reference.place(),
                        "the container has no resource of the type " + type.getName() + "."
                                + (isView(type) ? " Use @EJB for a session bean." : " Use @Inject for a CDI bean.")));
    }

    /** A resource that was made for a name answers to it from then on, also in a look-up. */
    private static Binding bound(String name, Object resource, Namespace namespace) {
        Binding binding = Binding.of(resource);
        namespace.bind(name, binding);
        return binding;
    }

    private static List<EnterpriseBean> inModule(List<EnterpriseBean> beans, @Nullable Path module) {
        return beans.stream().filter(bean -> bean.module().equals(module)).toList();
    }

    private static String describe(List<Class<?>> views) {
        return views.stream().map(Class::getName).collect(joining(" or "));
    }
}
