package io.beanpot.internal.support.proxy;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.reflect.Members;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.classfilewriter.AccessFlag;
import org.jboss.classfilewriter.ClassFile;
import org.jboss.classfilewriter.code.CodeAttribute;
import org.jboss.classfilewriter.util.Boxing;
import org.jboss.classfilewriter.util.DescriptorUtils;
import org.objenesis.ObjenesisStd;
import org.objenesis.instantiator.ObjectInstantiator;

/**
 * The generated subclass behind a no-interface view. It is written with the library that Weld has already loaded, and
 * defined in its superclass's package, so that it can override the package-private methods too.
 */
final class SubclassProxy {
    private static final String SUFFIX = "$$BeanpotView";
    private static final String HANDLER = "handler";
    private static final String METHODS = "methods";

    private static final ClassValue<Lazy<SubclassProxy>> GENERATED = new ClassValue<>() {
        /** Two threads may get here for one class, but only one may define its subclass. */
        @Override
        protected Lazy<SubclassProxy> computeValue(Class<?> type) {
            return new Lazy<>(() -> new SubclassProxy(type));
        }
    };

    private final ObjectInstantiator<?> instantiator;
    private final Field handlerField;

    private SubclassProxy(Class<?> superclass) {
        List<Method> methods = overridable(superclass);
        ClassFile file = new ClassFile(
                superclass.getName() + SUFFIX,
                AccessFlag.PUBLIC | AccessFlag.SUPER | AccessFlag.SYNTHETIC,
                superclass.getName(),
                superclass.getClassLoader(),
                (loader, name, bytes, offset, length, domain) -> superclass,
                Serializable.class.getName());
        file.addField(AccessFlag.PRIVATE, HANDLER, InvocationHandler.class);
        file.addField(AccessFlag.PRIVATE | AccessFlag.STATIC, METHODS, Method[].class);
        for (int i = 0; i < methods.size(); i++) {
            override(file, methods.get(i), i);
        }
        try {
            Class<?> generated = MethodHandles.privateLookupIn(superclass, MethodHandles.lookup())
                    .defineClass(file.toBytecode());
            Members.accessible(generated.getDeclaredField(METHODS)).set(null, methods.toArray(Method[]::new));
            this.handlerField = Members.accessible(generated.getDeclaredField(HANDLER));
            this.instantiator = new ObjenesisStd(false).getInstantiatorOf(generated);
        } catch (ReflectiveOperationException e) {
            throw new ContainerException(
                    "Cannot make a proxy for " + superclass.getName() + ". Open its package to Beanpot.", e);
        }
    }

    static SubclassProxy of(Class<?> superclass) {
        return GENERATED.get(superclass).get();
    }

    static Optional<InvocationHandler> handlerOf(Object candidate) {
        if (!candidate.getClass().getName().endsWith(SUFFIX)) {
            return Optional.empty();
        }
        return Optional.of((InvocationHandler)
                requireNonNull(Members.read(of(candidate.getClass().getSuperclass()).handlerField, candidate)));
    }

    Object newInstance(InvocationHandler handler) {
        Object proxy = instantiator.newInstance();
        Members.write(handlerField, proxy, handler);
        return proxy;
    }

    private static List<Method> overridable(Class<?> type) {
        Stream<Method> hidden = Stream.<Class<?>>iterate(type, owner -> owner != Object.class, Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .filter(method -> !Modifier.isPrivate(method.getModifiers())
                        && !method.getName().equals("finalize"));
        Map<String, Method> bySignature = new LinkedHashMap<>();
        Stream.concat(Stream.of(type.getMethods()), hidden)
                .forEach(method ->
                        bySignature.putIfAbsent(method.getName() + DescriptorUtils.methodDescriptor(method), method));
        return bySignature.values().stream()
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !Modifier.isFinal(method.getModifiers()))
                .toList();
    }

    /** Writes {@code return (R) handler.invoke(this, methods[index], new Object[] {a, b})}. */
    private static void override(ClassFile file, Method method, int index) {
        String[] parameters = DescriptorUtils.parameterDescriptors(method);
        String result = DescriptorUtils.makeDescriptor(method.getReturnType());
        int flags = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED))
                | (method.isVarArgs() ? AccessFlag.VARARGS : 0);
        CodeAttribute code =
                file.addMethod(flags, method.getName(), result, parameters).getCodeAttribute();
        code.aload(0);
        code.getfield(file.getName(), HANDLER, InvocationHandler.class);
        code.aload(0);
        code.getstatic(file.getName(), METHODS, Method[].class);
        code.iconst(index);
        code.aaload();
        code.iconst(parameters.length);
        code.anewarray(Object.class.getName());
        int slot = 1;
        for (int i = 0; i < parameters.length; i++) {
            code.dup();
            code.iconst(i);
            code.load(parameters[i], slot);
            Boxing.boxIfNessesary(code, parameters[i]);
            code.aastore();
            slot += DescriptorUtils.isWide(parameters[i]) ? 2 : 1;
        }
        code.invokeinterface(
                InvocationHandler.class.getName(),
                "invoke",
                "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;");
        if (!method.getReturnType().isPrimitive()) {
            code.checkcast(method.getReturnType());
        } else if (method.getReturnType() != void.class) {
            Boxing.unbox(code, result);
        }
        code.returnInstruction();
    }
}
