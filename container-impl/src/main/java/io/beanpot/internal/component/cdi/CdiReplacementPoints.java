package io.beanpot.internal.component.cdi;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.replace.Replacement;
import io.beanpot.internal.core.replace.ReplacementPoint;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.Producer;
import jakarta.inject.Provider;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractBean;
import org.jboss.weld.bean.AbstractProducerBean;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.manager.BeanManagerImpl;

/** Finds the CDI bean that an injection key means, and the point at which a replacement takes its place. */
public record CdiReplacementPoints(
        BeanManagerImpl manager,
        Replacements replacements,
        PlaceholderBeans placeholders,
        ReplaceableObservers observers,
        BuiltInBeans builtIns,
        Collection<BeanDescriptor<?>> descriptors) {
    private static final Set<Class<?>> FACADES = Set.of(Event.class, Instance.class, Provider.class);

    /** The beans that a key may mean. Without qualifiers that is the default bean, or else those that have some. */
    public Set<Bean<?>> candidates(InjectionKey key) {
        Set<Bean<?>> beans = InjectionPoints.beansFor(key, manager);
        if (beans.isEmpty() && key.isPlain()) {
            beans = manager.getBeans(key.type(), Any.Literal.INSTANCE);
        }
        return manager.getBeanResolver().resolve(beans);
    }

    /** Weld hides its descriptor of a session bean behind one that only gives the name back. */
    public Optional<EnterpriseBean> enterpriseBeanOf(Bean<?> bean) {
        return descriptors.stream()
                .filter(descriptor -> bean instanceof SessionBean<?> session
                        && session.getEjbDescriptor().getEjbName().equals(descriptor.getEjbName()))
                .map(BeanDescriptor::bean)
                .findFirst();
    }

    /** Whether a key's bean is an extension's own, which only a boot that knows of the key can replace. */
    public boolean needsBoot(InjectionKey key) {
        Set<Bean<?>> beans = key.name().isEmpty() && !FACADES.contains(key.rawType()) ? candidates(key) : Set.of();
        return beans.size() == 1 && !isReplaceable(beans.iterator().next());
    }

    /** The replacement point of a bean that is no session bean. */
    public ReplacementPoint pointOf(Bean<?> bean, InjectionKey key) {
        if (FACADES.contains(key.rawType())) {
            throw refusal(key, "CDI makes one for each injection point. Replace the observer or the bean behind it.");
        } else if (!isReplaceable(bean)) {
            throw refusal(
                    key,
                    "an extension supplies it, so the container must know before it starts. Replace it through a field of a test.");
        } else if (bean instanceof SuppliedBean supplied) {
            Supplier<Object> real = () -> supplied.source.make(supplied.withoutInjectionPoint(), false);
            return new ReplacementPoint.Plain(
                    Optional.of(real).filter(any -> supplied.source.isReal()), replacements::install);
        } else if (bean instanceof PlaceholderBean placeholder) {
            Class<?> type = placeholder.key.rawType();
            return new ReplacementPoint.Plain(Optional.empty(), given -> {
                Object value = type.isInstance(given.value()) ? given.value() : given.forwardedAs(type);
                return replacements.install(new Replacement(placeholder.key, value, Optional.empty()));
            });
        } else if (bean instanceof AbstractBean<?, ?> own) {
            return new OfWeldBean<>(own);
        }
        BuiltInBean<?> builtIn = builtIns.definitionOf(bean).orElseThrow();
        return new ReplacementPoint.Plain(
                Optional.of(() -> builtIn.producer().apply(Optional.empty())), replacements::install);
    }

    /** The replacement point of a key that has no bean. It has one while it is replaced. */
    public ReplacementPoint newPoint() {
        return new ReplacementPoint.Plain(Optional.empty(), replacement -> {
            AutoCloseable installed = replacements.install(replacement);
            placeholders.show(replacement.target());
            return () -> Teardown.run(() -> placeholders.hide(replacement.target()), installed);
        });
    }

    /** The names that qualifiers give to injection points, such as those of configuration properties. */
    public Stream<String> namesOfInjectionPoints() {
        return manager.getBeans().stream()
                .flatMap(bean -> bean.getInjectionPoints().stream())
                .filter(point -> point.getMember() != null)
                .flatMap(point -> InjectionPoints.dependencyOf(point).names().stream());
    }

    public static ContainerException refusal(InjectionKey key, String reason) {
        return new ContainerException("Cannot replace " + key + ": " + reason);
    }

    /** Hides behind a placeholder each extension's bean that a test will replace. */
    void prepare() {
        for (InjectionKey key : replacements.expected()) {
            if (needsBoot(key)) {
                replacements.addPlaceholder(key);
                placeholders.show(key);
            }
        }
    }

    /** Lets tests inject the placeholders of the application's {@code @EJB} and {@code @Resource} references. */
    void showPlaceholders() {
        replacements.placeholders().stream()
                .filter(key -> key.name().isEmpty()
                        && InjectionPoints.beansFor(key, manager).isEmpty())
                .forEach(placeholders::show);
    }

    private boolean isReplaceable(Bean<?> bean) {
        return bean instanceof AbstractBean
                || bean instanceof SyntheticBean
                || builtIns.definitionOf(bean).isPresent();
    }

    private final class OfWeldBean<T> implements ReplacementPoint {
        private final AbstractBean<T, ?> bean;

        OfWeldBean(AbstractBean<T, ?> bean) {
            this.bean = bean;
        }

        @Override
        public Optional<Supplier<Object>> original(Teardown atStop) {
            SpiedInstances<T> real = new SpiedInstances<>(bean.getProducer());
            return Optional.of(() -> {
                CreationalContext<T> context = manager.createCreationalContext(bean);
                if (isScoped()) {
                    return manager.getUnwrappedContext(bean.getScope()).get(real, context);
                }
                T instance = real.create(context);
                atStop.then(() -> real.destroy(instance, context));
                return instance;
            });
        }

        @Override
        public boolean isScoped() {
            return manager.isNormalScope(bean.getScope()) && bean.getScope() != ApplicationScoped.class;
        }

        @Override
        public AutoCloseable install(Replacement replacement) {
            checkProducers(replacement.target());
            destroyInstance();
            Teardown undo = new Teardown();
            Producer<T> before = bean.getProducer();
            setProducer(new ReplacedProducer<>(bean, replacement, manager));
            undo.then(() -> setProducer(before));
            undo.then(this::destroyInstance);
            if (bean instanceof ManagedBean) {
                undo.then(replacement
                        .original()
                        .map(real -> observers.divert(bean.getBeanClass(), real))
                        .orElseGet(() -> replacements.silence(bean.getBeanClass())));
            }
            return undo;
        }

        private void destroyInstance() {
            if (manager.isContextActive(bean.getScope())
                    && bean.getScope() != Dependent.class
                    && manager.getContext(bean.getScope()) instanceof AlterableContext context) {
                context.destroy(bean);
            }
        }

        private void setProducer(Producer<T> producer) {
            if ((Bean<T>) bean instanceof ManagedBean<T> managed) {
                managed.setProducer((InjectionTarget<T>) producer);
            } else {
                bean.setProducer(producer);
            }
        }

        /** CDI would read such a producer from the replacement, whose fields are empty. */
        private void checkProducers(InjectionKey key) {
            for (Bean<?> other : manager.getBeans()) {
                if (other instanceof AbstractProducerBean<?, ?, ?> producer
                        && producer.getDeclaringBean().equals(bean)) {
                    Member member = producer.getAnnotated().getJavaMember();
                    if (!Modifier.isStatic(member.getModifiers())
                            && (member instanceof Field || Modifier.isPrivate(member.getModifiers()))) {
                        throw refusal(
                                key,
                                "its producer " + member.getName()
                                        + " is a field or private. Replace what it produces.");
                    }
                }
            }
        }
    }
}
