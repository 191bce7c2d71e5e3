package io.beanpot.internal.component.bean;

import io.beanpot.internal.component.invocation.BeanInstance;
import io.beanpot.internal.component.invocation.InstanceSource;
import io.beanpot.internal.component.invocation.Invocation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a stateless or message-driven bean. A call never waits for one, since a bean that calls itself could
 * then deadlock; the limit is on how many are kept between calls.
 */
final class InstancePool implements InstanceSource {
    /** Keeps two slots out of one cache line. */
    private static final int STRIDE = 16;

    private static final int MOST_SLOTS = 4;

    private final InstanceFactory factory;

    /** Each thread has one of these as its first choice, so that threads seldom meet at the lock of the others. */
    private final AtomicReferenceArray<@Nullable BeanInstance> slots;

    private final Deque<BeanInstance> others = new ArrayDeque<>();
    private final int slotCount;
    private final int capacityOfOthers;

    /** Whether an instance has come back since it was last emptied. */
    private volatile boolean used;

    InstancePool(InstanceFactory factory, int capacity) {
        this.factory = factory;
        this.slotCount = Math.min(capacity, MOST_SLOTS);
        this.slots = new AtomicReferenceArray<>(slotCount * STRIDE);
        this.capacityOfOthers = capacity - slotCount;
    }

    @Override
    public BeanInstance acquire(Invocation call) {
        BeanInstance instance = take();
        return instance != null ? instance : factory.create(this);
    }

    @Override
    public void release(Invocation call) {
        if (call.outcome() == Invocation.Outcome.SYSTEM_EXCEPTION) {
            factory.discard(call.instance());
        } else if (!offer(call.instance())) {
            factory.destroy(this, call.instance());
        } else if (!used) {
            used = true;
        }
    }

    /** Destroys the instances that are idle now. */
    void empty() {
        if (!used) {
            return; // So that a reset costs next to nothing for the beans that its test has not called.
        }
        used = false;
        Stream.generate(this::take)
                .takeWhile(Objects::nonNull)
                .toList()
                .forEach(instance -> factory.destroy(this, instance));
    }

    private @Nullable BeanInstance take() {
        for (int i = 0; i < slotCount; i++) {
            BeanInstance instance = slots.get(slot(i)) == null ? null : slots.getAndSet(slot(i), null);
            if (instance != null) {
                return instance;
            }
        }
        synchronized (others) {
            return others.pollFirst();
        }
    }

    private boolean offer(BeanInstance instance) {
        for (int i = 0; i < slotCount; i++) {
            if (slots.compareAndSet(slot(i), null, instance)) {
                return true;
            }
        }
        synchronized (others) {
            return others.size() < capacityOfOthers && others.offerFirst(instance);
        }
    }

    @SuppressWarnings("deprecation") // Java 17 has no threadId.
    private int slot(int attempt) {
        return (int) ((Thread.currentThread().getId() + attempt) % slotCount) * STRIDE;
    }
}
