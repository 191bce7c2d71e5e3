package io.beanpot.internal.support.serial;

import io.beanpot.internal.support.proxy.Proxies;

/** Marks the container's own objects and proxy handlers, which keep their identity in passivation and in passing by value. */
public interface ContainerObject {

    static boolean isOne(Object object) {
        return object instanceof ContainerObject
                || Proxies.handlerOf(object)
                        .filter(ContainerObject.class::isInstance)
                        .isPresent();
    }
}
