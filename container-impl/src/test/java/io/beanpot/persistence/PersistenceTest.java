package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Size;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

public class PersistenceTest extends ContainerTest {
    @Entity(name = "Note")
    public static class Note {
        @Id
        long id;

        @Size(max = 10)
        String text;

        Note() {}

        Note(long id, String text) {
            this.id = id;
            this.text = text;
        }
    }

    @Stateless
    public static class Notes {
        @PersistenceContext
        EntityManager entities;

        public Note add(long id, String text) {
            Note note = new Note(id, text);
            entities.persist(note);
            return note;
        }

        public Note find(long id) {
            return entities.find(Note.class, id);
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public EntityManager entities() {
            return entities;
        }
    }

    private Notes notes() {
        return deploy(module(Notes.class, Note.class).withDefaultUnit()).bean(Notes.class);
    }

    @Test
    void persistenceContextLastsAsLongAsTheTransaction() {
        Notes notes = notes();

        Note added = container.inTransaction(() -> {
            Note note = notes.add(1, "first");
            assertThat(notes.find(1)).isSameAs(note);
            note.text = "changed";
            return note;
        });

        assertThat(notes.find(1))
                .isNotSameAs(added)
                .extracting(note -> note.text)
                .isEqualTo("changed");
    }

    @Test
    void rollbackUndoesAFlushedWrite() {
        Notes notes = notes();

        container.inTransaction(() -> {
            notes.add(1, "first");
            notes.entities().flush();
            Jndi.registry().setRollbackOnly();
        });

        assertThat(notes.find(1)).isNull();
    }

    @Test
    void constraintsAreCheckedOnPersist() {
        Notes notes = notes();

        assertThatThrownBy(() -> notes.add(1, "far too long a text"))
                .isInstanceOf(EJBException.class)
                .hasRootCauseInstanceOf(ConstraintViolationException.class);

        assertThat(notes.find(1)).isNull();
        assertThat(warnings.take()).allMatch(warning -> warning.contains("ConstraintViolationException"));
    }

    @Test
    void outsideATransactionEntitiesAreDetachedAndWritesRefused() {
        Notes notes = notes();
        notes.add(1, "first");
        EntityManager entities = notes.entities();
        TypedQuery<Note> query = entities.createQuery("select n from Note n where n.id = :id", Note.class)
                .setParameter("id", 1L);

        assertThat(query.getSingleResult()).isNotSameAs(query.getSingleResult());
        assertThat(query.getResultStream()).hasSize(1);
        assertThat(entities.contains(entities.find(Note.class, 1L))).isFalse();
        assertThatThrownBy(() -> entities.persist(new Note(2, "second")))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(entities.createQuery("delete from Note")::executeUpdate)
                .isInstanceOf(TransactionRequiredException.class);
        assertThatIllegalStateException().isThrownBy(entities::close);
        assertThatIllegalStateException().isThrownBy(entities::getTransaction);
    }

    @DataSourceDefinition(
            name = "java:app/jdbc/notes",
            className = "org.h2.jdbcx.JdbcDataSource",
            url = "jdbc:h2:mem:defined",
            user = "writer",
            password = "secret")
    public static class Definitions {}

    @Test
    void unitUsesTheDataSourceThatTheApplicationDefines() throws SQLException {
        deploy(module(Notes.class, Note.class, Definitions.class).persistenceXml("""
                <persistence-unit name="notes">
                  <jta-data-source>java:app/jdbc/notes</jta-data-source>
                  <properties><property name="jakarta.persistence.schema-generation.database.action" value="create"/></properties>
                </persistence-unit>"""));

        container.bean(Notes.class).add(1, "first");

        try (Connection direct = DriverManager.getConnection("jdbc:h2:mem:defined", "writer", "secret");
                ResultSet rows = direct.createStatement().executeQuery("select text from Note")) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getString(1)).isEqualTo("first");
        }
    }

    @Test
    void undefinedDataSourceBecomesH2WithOneLogLine() {
        deploy(
                module(Notes.class, Note.class)
                        .persistenceXml(
                                "<persistence-unit name='notes'><jta-data-source>java:/jdbc/production</jta-data-source></persistence-unit>"));

        container.bean(Notes.class).add(1, "first");

        assertThat(container.bean(Notes.class).find(1)).isNotNull();
        assertThat(warnings.notes())
                .containsExactly(
                        "Nothing defines the data source java:/jdbc/production, so it is an in-memory H2 database");
    }

    @DataSourceDefinition(
            name = "java:app/jdbc/far",
            className = "com.example.MissingDriver",
            url = "jdbc:postgresql://db.invalid/far")
    public static class MissingDriver {}

    @Test
    void missingDriverIsNamed() {
        assertThat(problemsOf(MissingDriver.class))
                .singleElement()
                .asString()
                .contains("com.example.MissingDriver", "Add the JDBC driver");
    }
}
