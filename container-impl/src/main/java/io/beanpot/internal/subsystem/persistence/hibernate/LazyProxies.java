package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.support.lang.Lazy;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.bytecode.spi.BasicProxyFactory;
import org.hibernate.bytecode.spi.ProxyFactoryFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.ProxyFactory;
import org.hibernate.type.CompositeType;

/** Generates an entity's proxy class when the first proxy is needed, where Hibernate would do it for each at the start. */
final class LazyProxies extends BytecodeProviderImpl {
    private static final long serialVersionUID = 1L;

    @Override
    public ProxyFactoryFactory getProxyFactoryFactory() {
        ProxyFactoryFactory eager = super.getProxyFactoryFactory();
        return new ProxyFactoryFactory() {
            private static final long serialVersionUID = 1L;

            @Override
            public ProxyFactory buildProxyFactory(SessionFactoryImplementor factory) {
                return new Deferred(eager.buildProxyFactory(factory));
            }

            @Override
            @SuppressWarnings("rawtypes") // Hibernate's signature.
            public BasicProxyFactory buildBasicProxyFactory(Class type) {
                return eager.buildBasicProxyFactory(type);
            }
        };
    }

    private static final class Deferred implements ProxyFactory {
        private final ProxyFactory real;
        private Lazy<ProxyFactory> ready;

        Deferred(ProxyFactory real) {
            this.real = real;
            this.ready = new Lazy<>(() -> real);
        }

        @Override
        public void postInstantiate(
                String name,
                Class<?> type,
                Set<Class<?>> interfaces,
                Method getId,
                Method setId,
                CompositeType idType) {
            ready = new Lazy<>(() -> {
                real.postInstantiate(name, type, interfaces, getId, setId, idType);
                return real;
            });
            if (!isPlainlyExtensible(type)) {
                var unused = ready.get(); // Hibernate must hear of a failure now, to load that entity eagerly instead.
            }
        }

        @Override
        public HibernateProxy getProxy(Object id, SharedSessionContractImplementor session) {
            return ready.get().getProxy(id, session);
        }

        private static boolean isPlainlyExtensible(Class<?> type) {
            return !Modifier.isFinal(type.getModifiers())
                    && !type.isSealed()
                    && !type.getModule().isNamed()
                    && Stream.of(type.getDeclaredConstructors())
                            .anyMatch(constructor -> constructor.getParameterCount() == 0
                                    && !Modifier.isPrivate(constructor.getModifiers()));
        }
    }
}
