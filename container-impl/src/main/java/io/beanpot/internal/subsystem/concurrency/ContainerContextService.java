package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.Task;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedTask;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ties functions and objects to the context of the thread that asks for it: Jakarta Concurrency 3.1, 3.3. */
final class ContainerContextService implements ContextService, ContainerObject {

    private final ManagedExecutor executor;
    private final Supplier<ThreadContext> capture;

    ContainerContextService(ManagedExecutor executor, Supplier<ThreadContext> capture) {
        this.executor = executor;
        this.capture = capture;
    }

    @Override // Since Jakarta EE 10.
    public <R> Callable<R> contextualCallable(Callable<R> callable) {
        ThreadContext context = capture.get();
        return () -> context.call(callable::call);
    }

    @Override // Since Jakarta EE 10.
    public <T, U> BiConsumer<T, U> contextualConsumer(BiConsumer<T, U> consumer) {
        ThreadContext context = capture.get();
        return (first, second) -> context.run(() -> consumer.accept(first, second));
    }

    @Override // Since Jakarta EE 10.
    public <T> Consumer<T> contextualConsumer(Consumer<T> consumer) {
        ThreadContext context = capture.get();
        return value -> context.run(() -> consumer.accept(value));
    }

    @Override // Since Jakarta EE 10.
    public <T, U, R> BiFunction<T, U, R> contextualFunction(BiFunction<T, U, R> function) {
        ThreadContext context = capture.get();
        return (first, second) -> context.call(() -> function.apply(first, second));
    }

    @Override // Since Jakarta EE 10.
    public <T, R> Function<T, R> contextualFunction(Function<T, R> function) {
        ThreadContext context = capture.get();
        return value -> context.call(() -> function.apply(value));
    }

    @Override // Since Jakarta EE 10.
    public Runnable contextualRunnable(Runnable runnable) {
        ThreadContext context = capture.get();
        return () -> context.run(runnable);
    }

    @Override // Since Jakarta EE 10.
    public <R> Supplier<R> contextualSupplier(Supplier<R> supplier) {
        ThreadContext context = capture.get();
        return () -> context.call(supplier::get);
    }

    @Override // Since Jakarta EE 11.
    @SuppressWarnings("unchecked") // The proxy passes everything on to the subscriber.
    public <T> Flow.Subscriber<T> contextualSubscriber(Flow.Subscriber<T> subscriber) {
        return createContextualProxy(subscriber, Flow.Subscriber.class);
    }

    @Override // Since Jakarta EE 11.
    @SuppressWarnings("unchecked") // The proxy passes everything on to the processor.
    public <T, R> Flow.Processor<T, R> contextualProcessor(Flow.Processor<T, R> processor) {
        return createContextualProxy(processor, Flow.Processor.class);
    }

    @Override
    public <T> T createContextualProxy(T instance, Class<T> type) {
        return createContextualProxy(instance, Map.of(), type);
    }

    @Override
    public Object createContextualProxy(Object instance, Class<?>... types) {
        return createContextualProxy(instance, Map.of(), types);
    }

    @Override
    public <T> T createContextualProxy(T instance, @Nullable Map<String, String> properties, Class<T> type) {
        Object proxy = createContextualProxy(instance, properties, new Class<?>[] {type});
        return type.cast(proxy);
    }

    @Override
    public Object createContextualProxy(Object instance, @Nullable Map<String, String> properties, Class<?>... types) {
        if (types == null || Stream.of(types).anyMatch(type -> type == null || !type.isInstance(instance))) {
            throw new IllegalArgumentException(instance + " does not implement " + Arrays.toString(types));
        }
        return Proxy.newProxyInstance(
                instance.getClass().getClassLoader(),
                types,
                new ContextualObject(instance, capture.get(), properties == null ? Map.of() : Map.copyOf(properties)));
    }

    @Override
    public Map<String, String> getExecutionProperties(Object proxy) {
        if (Proxies.handlerOf(proxy).orElse(null) instanceof ContextualObject contextual) {
            return contextual.properties();
        }
        throw new IllegalArgumentException(proxy + " is no contextual proxy");
    }

    @Override // Since Jakarta EE 10.
    public Executor currentContextExecutor() {
        return capture.get()::run;
    }

    @Override // Since Jakarta EE 10.
    public <T> CompletableFuture<T> withContextCapture(CompletableFuture<T> stage) {
        return executor.copy(stage);
    }

    @Override // Since Jakarta EE 10.
    public <T> CompletionStage<T> withContextCapture(CompletionStage<T> stage) {
        return executor.copy(stage);
    }

    private record ContextualObject(Object instance, ThreadContext context, Map<String, String> properties)
            implements InvocationHandler {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                throws Exception {
            if (Members.isObjectMethod(method)) {
                return Proxies.answerObjectMethod(this, method, arguments);
            }
            Task<@Nullable Object, Exception> call =
                    Tasks.invoking(Members.accessible(method), instance, Proxies.arguments(arguments));
            return ManagedTask.USE_TRANSACTION_OF_EXECUTION_THREAD.equals(properties.get(ManagedTask.TRANSACTION))
                    ? context.callInCurrentTransaction(call)
                    : context.call(call);
        }
    }
}
