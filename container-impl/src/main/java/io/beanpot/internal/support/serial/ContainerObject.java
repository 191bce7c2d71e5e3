package io.beanpot.internal.support.serial;

import io.beanpot.internal.support.proxy.Proxies;

/** Marks the container's own objects, and the handlers of its proxies, which keep their identity in a snapshot. */
public interface ContainerObject {

    static boolean isOne(Object object) {
        return object instanceof ContainerObject
                || Proxies.handlerOf(object)
                        .filter(ContainerObject.class::isInstance)
                        .isPresent();
    }
}
