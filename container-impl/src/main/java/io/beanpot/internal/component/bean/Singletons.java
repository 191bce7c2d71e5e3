package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.NoSuchEJBException;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The order in which singletons come and go: Enterprise Beans 4.0, 4.8.1 and 4.8.2. */
final class Singletons {
    private final Application application;
    private final Map<EnterpriseBean, SingletonHolder> holders = new LinkedHashMap<>();
    private final Deque<SingletonHolder> initialized = new ConcurrentLinkedDeque<>();

    private final Replacements replacements;
    private final AccessTimeouts timeouts;

    Singletons(Application application, Replacements replacements, AccessTimeouts timeouts) {
        this.application = application;
        this.replacements = replacements;
        this.timeouts = timeouts;
    }

    SingletonHolder add(EnterpriseBean bean, InstanceFactory factory) {
        SingletonHolder holder = new SingletonHolder(bean, factory, this, timeouts);
        holders.put(bean, holder);
        return holder;
    }

    void start(Problems problems) {
        holders.forEach((bean, holder) -> {
            try {
                if (((BeanKind.Singleton) bean.kind()).startup() && !replacements.isSilenced(bean.beanClass())) {
                    holder.instance();
                }
            } catch (NoSuchEJBException e) {
                problems.add(bean.beanClass().getName(), "the @Startup singleton failed: " + Causes.root(e), e);
            }
        });
    }

    /** Each was initialized after those that it depends on, so the reverse order suits {@code @DependsOn}. */
    void stop() {
        for (SingletonHolder holder = initialized.pollLast(); holder != null; holder = initialized.pollLast()) {
            holder.destroy();
        }
    }

    /** Lets each be initialized again. */
    void reopen() {
        holders.values().forEach(SingletonHolder::reopen);
    }

    void initializeDependenciesOf(EnterpriseBean bean) {
        for (String link : ((BeanKind.Singleton) bean.kind()).dependsOn()) {
            application.beansLinked(link, bean.module()).stream()
                    .filter(dependency -> !replacements.isSilenced(dependency.beanClass()))
                    .forEach(dependency ->
                            requireNonNull(holders.get(dependency)).instance());
        }
    }

    void initialized(SingletonHolder holder) {
        initialized.add(holder);
    }
}
