package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.Serializable;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A base class that finds its type argument by reflection gets it behind every kind of proxy. */
class GenericDaoTest extends ContainerTest {
    public abstract static class Dao<T, K> implements Serializable {
        private final java.lang.reflect.Type entity =
                ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];

        public String types() {
            return entity.getTypeName() + " "
                    + ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[1].getTypeName();
        }
    }

    @Stateless
    public static class Pooled extends Dao<String, List<? extends Long[]>> {}

    @jakarta.ejb.Singleton
    public static class Single extends Dao<String, List<? extends Long[]>> {}

    @Stateful
    @ApplicationScoped
    public static class Conversational extends Dao<String, List<? extends Long[]>> {}

    @ApplicationScoped
    public static class Scoped extends Dao<String, List<? extends Long[]>> {}

    @Dependent
    @Transactional
    public static class Intercepted extends Dao<String, List<? extends Long[]>> {}

    @ApplicationScoped
    @Transactional
    public static class ScopedAndIntercepted extends Dao<String, List<? extends Long[]>> {}

    @ParameterizedTest
    @ValueSource(
            classes = {
                Pooled.class,
                Single.class,
                Conversational.class,
                Scoped.class,
                Intercepted.class,
                ScopedAndIntercepted.class
            })
    void readsItsTypeArguments(Class<? extends Dao<?, ?>> type) {
        assertThat(deployed(type, Dao.class).types())
                .isEqualTo("java.lang.String java.util.List<? extends java.lang.Long[]>");
    }

    public interface Counting {
        int count();
    }

    @Stateless
    @LocalBean
    @Local(Counting.class)
    public static class Decorated extends Dao<String, Long> implements Counting {
        @Override
        public int count() {
            return 1;
        }
    }

    @Decorator
    @Priority(1)
    public static class Doubling implements Counting {
        @Inject
        @Delegate
        Counting real;

        @Override
        public int count() {
            return 2 * real.count();
        }
    }

    @Test
    void readsThemInADecoratedSessionBean() {
        Decorated dao = deployed(Decorated.class, Dao.class, Counting.class, Doubling.class);

        assertThat(dao.count() + " " + dao.types()).isEqualTo("2 java.lang.String java.lang.Long");
    }

    static final class Generics {
        static Class<?> argumentOf(Object dao) {
            return (Class<?>) ((ParameterizedType) dao.getClass().getGenericSuperclass()).getActualTypeArguments()[0];
        }
    }

    public abstract static class Delegating<T> {
        private final Class<?> entity = Generics.argumentOf(this);

        public Class<?> entity() {
            return entity;
        }
    }

    @ApplicationScoped
    public static class Helped extends Delegating<String> {}

    @Test
    void readsThemThroughAHelper() {
        assertThat(deployed(Helped.class, Delegating.class).entity()).isEqualTo(String.class);
    }
}
