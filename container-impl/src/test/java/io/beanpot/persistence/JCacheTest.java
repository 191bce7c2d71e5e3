package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.TestModule;
import jakarta.ejb.Stateless;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs with {@code -Pslow}, which has a JCache provider on the class path. */
public class JCacheTest extends ContainerTest {
    @Entity(name = "Rate")
    @Cacheable
    public static class Rate {
        @Id
        int id = 1;

        String source;
    }

    @Stateless
    public static class Rates {
        @PersistenceContext
        EntityManager entities;

        public void add(String source) {
            Rate rate = new Rate();
            rate.source = source;
            entities.persist(rate);
        }

        public String source() {
            String source = entities.find(Rate.class, 1).source;
            assertThat(entities.getEntityManagerFactory().getCache().contains(Rate.class, 1))
                    .isTrue();
            return source;
        }
    }

    @Test
    void eachContainerHasItsOwnCache() {
        assumeTrue(getClass().getResource("/META-INF/services/javax.cache.spi.CachingProvider") != null);
        set("beanpot.persistence.property.hibernate.javax.cache.missing_cache_strategy", "create");

        TestModule module = module(Rate.class, Rates.class)
                .persistenceXml(
                        "<persistence-unit name='main'><shared-cache-mode>ENABLE_SELECTIVE</shared-cache-mode></persistence-unit>");
        EmbeddedContainer first = deploy(module);
        Rates ofFirst = first.bean(Rates.class);
        Rates ofSecond = deploy(module).bean(Rates.class);
        System.gc(); // A provider lets go of whatever nobody else holds.
        ofFirst.add("first");
        ofSecond.add("second");

        assertThat(List.of(ofFirst.source(), ofSecond.source())).containsExactly("first", "second");
        first.close();
        assertThat(ofSecond.source()).isEqualTo("second");
    }
}
