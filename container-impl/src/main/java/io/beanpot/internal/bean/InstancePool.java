package io.beanpot.internal.bean;

import io.beanpot.internal.invocation.BeanInstance;
import io.beanpot.internal.invocation.Instances;
import io.beanpot.internal.invocation.Invocation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a stateless or message-driven bean. A call never waits for one, since a bean that calls itself could
 * then deadlock; the limit is on how many are kept between calls.
 */
final class InstancePool implements Instances {
    private final InstanceFactory factory;
    private final int capacity;
    private final Deque<BeanInstance> idle = new ArrayDeque<>();

    InstancePool(InstanceFactory factory, int capacity) {
        this.factory = factory;
        this.capacity = capacity;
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
        }
    }

    /** Destroys the instances that are idle now. */
    void empty() {
        drain().forEach(instance -> factory.destroy(this, instance));
    }

    private synchronized @Nullable BeanInstance take() {
        return idle.pollFirst();
    }

    private synchronized boolean offer(BeanInstance instance) {
        return idle.size() < capacity && idle.offerFirst(instance);
    }

    private synchronized List<BeanInstance> drain() {
        List<BeanInstance> instances = List.copyOf(idle);
        idle.clear();
        return instances;
    }
}
