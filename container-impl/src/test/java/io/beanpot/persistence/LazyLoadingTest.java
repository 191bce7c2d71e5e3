package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import jakarta.ejb.Stateless;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.Serializable;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Proxies are made on first need, and behave as Hibernate's own. */
class LazyLoadingTest extends ContainerTest {
    @Entity(name = "Author")
    public static class Author implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        long id = 1;

        String name = "Ann";

        public String name() {
            return name;
        }
    }

    @Entity(name = "Seal")
    public static final class Seal {
        @Id
        long id = 1;
    }

    @Stateless
    public static class Library {
        @PersistenceContext
        EntityManager entities;

        public void add(Object entity) {
            entities.persist(entity);
        }

        public <T> T reference(Class<T> type, Consumer<T> inTransaction) {
            T reference = entities.getReference(type, 1L);
            inTransaction.accept(reference);
            return reference;
        }
    }

    @Test
    void referenceLoadsOnFirstUseAndCanBeSerializedBefore() throws Exception {
        Library library =
                deploy(module(Author.class, Library.class).withDefaultUnit()).bean(Library.class);
        library.add(new Author());

        library.reference(Author.class, author -> assertThat(author.name()).isEqualTo("Ann"));
        Object copy = new io.beanpot.internal.support.serial.SerializedGraph(
                        library.reference(Author.class, author -> {}), any -> false)
                .restore();

        assertThat(copy instanceof Author && !org.hibernate.Hibernate.isInitialized(copy))
                .isTrue();
    }

    @Test
    void entityThatCannotHaveAProxyIsLoadedAtOnce() {
        Library library =
                deploy(module(Seal.class, Library.class).withDefaultUnit()).bean(Library.class);
        library.add(new Seal());

        assertThat(library.reference(Seal.class, seal -> {})).isExactlyInstanceOf(Seal.class);
        assertThat(warnings.take()).allMatch(warning -> warning.contains("Seal"));
    }
}
