package io.beanpot.internal.container;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.subsystem.messaging.Activation;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/**
 * What a valid application consists of.
 *
 * @param resources a description of each, by its id
 */
public record Inventory(
        Application application,
        List<String> cdiBeans,
        SortedSet<String> names,
        Map<String, String> resources,
        List<String> units,
        List<Activation> activations) {}
