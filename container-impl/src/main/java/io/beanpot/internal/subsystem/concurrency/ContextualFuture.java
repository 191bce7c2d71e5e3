package io.beanpot.internal.subsystem.concurrency;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** A future whose dependent stages run in the context of whoever adds them, and on the executor if asynchronous. */
final class ContextualFuture<T> extends CompletableFuture<T> {

    private final ManagedExecutor executor;
    private final ContainerContextService contexts;

    ContextualFuture(ManagedExecutor executor, ContainerContextService contexts) {
        this.executor = executor;
        this.contexts = contexts;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new ContextualFuture<>(executor, contexts);
    }

    /** Asked for as an asynchronous stage is added, which is when its context counts. */
    @Override
    public Executor defaultExecutor() {
        return executor.inCurrentContext();
    }

    @Override
    public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> stage) {
        return super.thenApply(contexts.contextualFunction(stage));
    }

    @Override
    public CompletableFuture<Void> thenAccept(Consumer<? super T> stage) {
        return super.thenAccept(contexts.contextualConsumer(stage));
    }

    @Override
    public CompletableFuture<Void> thenRun(Runnable stage) {
        return super.thenRun(contexts.contextualRunnable(stage));
    }

    @Override
    public <U> CompletableFuture<U> thenCompose(Function<? super T, ? extends CompletionStage<U>> stage) {
        return super.thenCompose(contexts.contextualFunction(stage));
    }

    @Override
    public <U, V> CompletableFuture<V> thenCombine(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> stage) {
        return super.thenCombine(other, contexts.contextualFunction(stage));
    }

    @Override
    public <U> CompletableFuture<Void> thenAcceptBoth(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> stage) {
        return super.thenAcceptBoth(other, contexts.contextualConsumer(stage));
    }

    @Override
    public CompletableFuture<Void> runAfterBoth(CompletionStage<?> other, Runnable stage) {
        return super.runAfterBoth(other, contexts.contextualRunnable(stage));
    }

    @Override
    public <U> CompletableFuture<U> applyToEither(CompletionStage<? extends T> other, Function<? super T, U> stage) {
        return super.applyToEither(other, contexts.contextualFunction(stage));
    }

    @Override
    public CompletableFuture<Void> acceptEither(CompletionStage<? extends T> other, Consumer<? super T> stage) {
        return super.acceptEither(other, contexts.contextualConsumer(stage));
    }

    @Override
    public CompletableFuture<Void> runAfterEither(CompletionStage<?> other, Runnable stage) {
        return super.runAfterEither(other, contexts.contextualRunnable(stage));
    }

    @Override
    public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> stage) {
        return super.whenComplete(contexts.contextualConsumer(stage));
    }

    @Override
    public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> stage) {
        return super.handle(contexts.contextualFunction(stage));
    }

    @Override
    public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> stage) {
        return super.exceptionally(contexts.contextualFunction(stage));
    }

    @Override
    public CompletableFuture<T> exceptionallyCompose(Function<Throwable, ? extends CompletionStage<T>> stage) {
        return super.exceptionallyCompose(contexts.contextualFunction(stage));
    }
}
