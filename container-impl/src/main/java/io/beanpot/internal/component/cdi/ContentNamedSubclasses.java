package io.beanpot.internal.component.cdi;

import io.beanpot.ContainerException;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jboss.weld.bean.proxy.util.WeldDefaultProxyServices;
import org.jspecify.annotations.Nullable;

/**
 * Weld names the subclass that intercepts a bean after the bean alone, and reuses a class of that name. A later
 * container with other interceptors or decorators would silently get the earlier one's. So each subclass is named
 * after its content here, and reused only where that is the same.
 */
final class ContentNamedSubclasses extends WeldDefaultProxyServices {
    private static final String SUFFIX = "_WeldSubclass";

    /** The proxies of Weld's own beans. They are the same in each container, and Weld would generate them for each. */
    private static final Pattern BUILT_IN = Pattern.compile(
            "org.jboss.weld.generated.proxies."
                    + "(transaction.UserTransaction|security.Principal|enterprise.event.Event.WeldEvent|enterprise.inject.Instance.Provider.WeldInstance).Proxy._.._Weld.Proxy.");

    private static final WeldDefaultProxyServices SHARED = new WeldDefaultProxyServices();

    private final DeferredSessionProxies sessionProxies;

    ContentNamedSubclasses(DeferredSessionProxies sessionProxies) {
        this.sessionProxies = sessionProxies;
    }

    @Override
    public Class<?> loadClass(Class<?> original, String name) throws ClassNotFoundException {
        Optional<Class<?>> placeholder = sessionProxies.placeholderFor(name);
        if (placeholder.isPresent()) {
            return placeholder.get();
        }
        return BUILT_IN.matcher(name).matches()
                ? SHARED.loadClass(WeldDefaultProxyServices.class, name)
                : super.loadClass(original, name);
    }

    @Override
    public Class<?> defineClass(
            Class<?> original, String name, byte[] bytes, int offset, int length, @Nullable ProtectionDomain domain) {
        if (BUILT_IN.matcher(name).matches()) {
            return SHARED.defineClass(WeldDefaultProxyServices.class, name, bytes, offset, length, domain);
        }
        ClassBytes generated =
                withGenericSuperclass(new ClassBytes(Arrays.copyOfRange(bytes, offset, offset + length)), original);
        if (!name.endsWith(SUFFIX)) {
            return define(original, name, generated, domain);
        }
        String unique = name + "$"
                + Long.toHexString(UUID.nameUUIDFromBytes(generated.bytes()).getLeastSignificantBits());
        synchronized (ContentNamedSubclasses.class) {
            try {
                return loadClass(original, unique.replace('/', '.'));
            } catch (ClassNotFoundException firstOfItsKind) {
                return define(original, unique, generated.renamed(name, unique), domain);
            }
        }
    }

    private Class<?> define(Class<?> original, String name, ClassBytes content, @Nullable ProtectionDomain domain) {
        return super.defineClass(original, name, content.bytes(), 0, content.bytes().length, domain);
    }

    private static ClassBytes withGenericSuperclass(ClassBytes generated, Class<?> original) {
        try {
            return GenericSuperclasses.signatureFor(
                            Class.forName(generated.superclass(), false, original.getClassLoader()))
                    .map(generated::withGenericSuperclass)
                    .orElse(generated);
        } catch (ClassNotFoundException e) {
            throw new ContainerException("Cannot make a proxy for " + generated.superclass(), e);
        }
    }
}
