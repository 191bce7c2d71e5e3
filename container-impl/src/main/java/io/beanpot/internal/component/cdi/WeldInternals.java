package io.beanpot.internal.component.cdi;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.weld.bean.ContextualInstanceStrategy;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.injection.InjectionPointFactory;
import org.jboss.weld.injection.producer.Instantiator;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.BeanMethods;

/** All reflection into Weld, which may have to change with its version. */
final class WeldInternals {
    private static final Method FORGET =
            Members.accessible(Stream.of(ContextualInstanceStrategy.class.getDeclaredMethods())
                    .filter(method -> method.getName().equals("destroy"))
                    .findFirst()
                    .orElseThrow());

    private static final Field CONTEXTS = Members.field(BeanManagerImpl.class, "contexts");

    private static final String EJB_MODULE = "org.jboss.weld.module.ejb.";
    private static final Field PROXY_INSTANTIATOR = Members.field(ejbClass("SessionBeanImpl"), "proxyInstantiator");

    private WeldInternals() {}

    static <T> void setProxyInstantiator(SessionBean<T> bean, Instantiator<T> instantiator) {
        Members.write(PROXY_INSTANTIATOR, bean, instantiator);
    }

    /** Generates the bean's proxy class, and gives what makes its instances. */
    @SuppressWarnings("unchecked") // It is made for this bean.
    static <T> Instantiator<T> newProxyInstantiator(SessionBean<T> bean) {
        Constructor<?> constructor =
                Members.accessible(ejbClass("SessionBeanProxyInstantiator").getDeclaredConstructors()[0]);
        try {
            return (Instantiator<T>) constructor.newInstance(
                    bean.getBeanManager().createEnhancedAnnotatedType(bean.getBeanClass()), bean);
        } catch (ReflectiveOperationException e) {
            throw new ContainerException("Cannot make a proxy for " + bean + ": " + Causes.root(e), e);
        }
    }

    /** The contexts of a scope, active or not, which CDI tells only since 4.1. */
    static Stream<Context> contextsOf(Class<? extends Annotation> scope, BeanManager manager) {
        var byScope = (Map<?, ?>) requireNonNull(Members.read(CONTEXTS, BeanManagerProxy.unwrap(manager)));
        return Stream.ofNullable((List<?>) byScope.get(scope))
                .flatMap(List::stream)
                .map(Context.class::cast);
    }

    /** Adds a bean after discovery, when CDI no longer offers a way to. */
    static void addBean(Bean<?> bean, BeanManagerImpl manager) {
        // Weld drops this check for duplicates after the boot, and then trips over its absence.
        Members.write(Members.field(BeanManagerImpl.class, "beanSet"), manager, new HashSet<>());
        manager.addBean(bean);
        manager.getBeanResolver().clear();
    }

    /** Shows extensions the injection points of a class that is no bean, as a server does for servlets and the like. */
    static <T> void announceInjectionPoints(Class<T> component, BeanManagerImpl manager) {
        var type = manager.createEnhancedAnnotatedType(component);
        InjectionPointFactory.instance().getFieldInjectionPoints(null, type, manager);
        BeanMethods.getInitializerMethods(null, type, manager);
    }

    /** Empties the cache in which a bean keeps its instance apart from its scope. */
    static void forgetInstance(Contextual<?> bean) {
        if (bean instanceof RIBean<?> own) {
            try {
                FORGET.invoke(own.getContextualInstanceStrategy(), own);
            } catch (ReflectiveOperationException e) {
                throw new ContainerException("Cannot make Weld forget the instance of " + bean, e);
            }
        }
    }

    private static Class<?> ejbClass(String simpleName) {
        try {
            return Class.forName(EJB_MODULE + simpleName, false, SessionBean.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new ContainerException("This version of weld-ejb is not the one that Beanpot was built for", e);
        }
    }
}
