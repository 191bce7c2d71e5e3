package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.support.lang.Lazy;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.bytecode.enhance.spi.EnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.bytecode.spi.BasicProxyFactory;
import org.hibernate.bytecode.spi.BytecodeProvider;
import org.hibernate.bytecode.spi.ProxyFactoryFactory;
import org.hibernate.bytecode.spi.ReflectionOptimizer;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.property.access.spi.PropertyAccess;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.ProxyFactory;
import org.hibernate.proxy.pojo.bytebuddy.ByteBuddyProxyHelper;
import org.hibernate.type.CompositeType;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisHelper;

/**
 * Generates an entity's proxy class when the first proxy is needed, where Hibernate would do it for each at the start. Until
 * then Byte Buddy is not even set up.
 *
 * <p>Hibernate deserializes a proxy only with a provider of its own class. So this one extends that, but is made without the
 * slow constructor, and passes each call on to a real one.
 */
final class LazyProxies extends BytecodeProviderImpl implements ProxyFactoryFactory {
    private static final long serialVersionUID = 1L;

    /** Shared, as it is slow to make. That is safe: Hibernate empties its caches when a unit starts or closes. */
    private static final Lazy<BytecodeProviderImpl> BYTE_BUDDY = new Lazy<>(() -> new BytecodeProviderImpl());

    static BytecodeProvider create() {
        return ObjenesisHelper.newInstance(LazyProxies.class);
    }

    @Override
    public ByteBuddyProxyHelper getByteBuddyProxyHelper() {
        return BYTE_BUDDY.get().getByteBuddyProxyHelper();
    }

    @Override
    public ProxyFactoryFactory getProxyFactoryFactory() {
        return this;
    }

    @Override
    public ProxyFactory buildProxyFactory(SessionFactoryImplementor factory) {
        return new Deferred(() -> BYTE_BUDDY.get().getProxyFactoryFactory().buildProxyFactory(factory));
    }

    @Override
    @SuppressWarnings("rawtypes") // Hibernate's signature.
    public BasicProxyFactory buildBasicProxyFactory(Class type) {
        return BYTE_BUDDY.get().getProxyFactoryFactory().buildBasicProxyFactory(type);
    }

    /** None, so Hibernate uses reflection. Generating a class for each entity costs more than it saves. */
    @Override
    @SuppressWarnings({"deprecation", "removal"})
    public @Nullable ReflectionOptimizer getReflectionOptimizer(Class<?> type, Map<String, PropertyAccess> properties) {
        return null;
    }

    @Override
    @SuppressWarnings({"deprecation", "removal", "rawtypes"})
    public @Nullable ReflectionOptimizer getReflectionOptimizer(
            Class type, String[] getters, String[] setters, Class[] types) {
        return null;
    }

    @Override
    public @Nullable Enhancer getEnhancer(EnhancementContext context) {
        return BYTE_BUDDY.get().getEnhancer(context);
    }

    @Override
    public void resetCaches() {
        BYTE_BUDDY.ifMade().ifPresent(BytecodeProvider::resetCaches);
    }

    private static final class Deferred implements ProxyFactory {
        private final Supplier<ProxyFactory> source;
        private Lazy<ProxyFactory> ready;

        Deferred(Supplier<ProxyFactory> source) {
            this.source = source;
            this.ready = new Lazy<>(source);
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
                ProxyFactory real = source.get();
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
