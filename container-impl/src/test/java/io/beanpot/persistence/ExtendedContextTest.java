package io.beanpot.persistence;

import static jakarta.persistence.PersistenceContextType.EXTENDED;
import static jakarta.persistence.SynchronizationType.UNSYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Remove;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.UserTransaction;
import org.junit.jupiter.api.Test;

public class ExtendedContextTest extends ContainerTest {

    @Entity(name = "Draft")
    public static class Draft {
        @Id
        long id;

        String text = "empty";
    }

    @Stateless
    public static class Drafts {
        @PersistenceContext
        EntityManager entities;

        public Draft find() {
            return entities.find(Draft.class, 0L);
        }
    }

    @Stateful
    public static class Editor {
        @EJB
        Preview preview;

        @EJB
        Drafts drafts;

        @PersistenceContext(type = EXTENDED)
        EntityManager entities;

        Draft draft;

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public Draft write(String text) {
            if (draft == null) {
                draft = new Draft();
                entities.persist(draft);
            }
            draft.text = text;
            return draft;
        }

        public void save() {}

        public Draft findThroughStatelessBean() {
            return drafts.find();
        }

        public Preview preview() {
            return preview;
        }

        @Remove
        public EntityManager close() {
            return entities;
        }
    }

    @Stateful
    public static class Preview {
        @PersistenceContext(type = EXTENDED)
        EntityManager entities;

        public boolean shows(Draft draft) {
            return entities.contains(draft);
        }

        @Remove
        public void close() {}
    }

    private <T> T deployedWithUnit(Class<T> bean, Class<?>... others) {
        return deploy(module(others).with(bean, Draft.class, Drafts.class).withDefaultUnit())
                .bean(bean);
    }

    private Draft stored() {
        return container.bean(Drafts.class).find();
    }

    @Test
    void changesGatherOutsideTransactionsAndTheNextOneWritesThem() {
        Editor editor = deployedWithUnit(Editor.class, Preview.class);

        Draft draft = editor.write("first");
        assertThat(stored()).isNull();
        editor.save();
        editor.write("second");
        assertThat(stored().text).isEqualTo("first");
        container.faults().passivateStatefulBeans();

        assertThat(editor.findThroughStatelessBean()).isSameAs(draft);
        assertThat(stored().text).isEqualTo("second");
    }

    @Test
    void contextIsInheritedAndClosesWithItsLastSession() {
        Editor editor = deployedWithUnit(Editor.class, Preview.class);
        Draft draft = editor.write("first");
        Preview preview = editor.preview();

        assertThat(container.bean(Preview.class).shows(draft)).isFalse();
        EntityManager entities = editor.close();
        assertThat(preview.shows(draft)).isTrue();
        preview.close();
        assertThat(entities.isOpen()).isFalse();
    }

    @Test
    void contextCannotEnterATransactionThatHasAnother() {
        Editor editor = deployedWithUnit(Editor.class, Preview.class);

        assertThatThrownBy(() -> container.inTransaction(() -> {
                    stored();
                    editor.save();
                }))
                .isInstanceOf(EJBException.class)
                .hasMessageContaining("has a persistence context of the unit main already");
    }

    @Stateful
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class OwnTransactions {
        @PersistenceContext(type = EXTENDED)
        EntityManager entities;

        @Resource
        UserTransaction transaction;

        public void writeThenCommit() throws Exception {
            entities.persist(new Draft());
            transaction.begin();
            transaction.commit();
        }
    }

    @Test
    void contextJoinsATransactionThatItsBeanBegins() throws Exception {
        deployedWithUnit(OwnTransactions.class).writeThenCommit();

        assertThat(stored()).isNotNull();
    }

    @Stateful
    public static class Wizard {
        @PersistenceContext(type = EXTENDED, synchronization = UNSYNCHRONIZED)
        EntityManager entities;

        @EJB
        Drafts drafts;

        public void step() {
            entities.persist(new Draft());
        }

        public void finish() {
            entities.joinTransaction();
        }

        public void callSynchronizedBean() {
            drafts.find();
        }
    }

    @Test
    void unsynchronizedContextWritesOnlyOnceItJoins() {
        Wizard wizard = deployedWithUnit(Wizard.class);

        wizard.step();
        assertThat(stored()).isNull();
        wizard.finish();
        assertThat(stored()).isNotNull();
        assertThatThrownBy(wizard::callSynchronizedBean)
                .hasRootCauseInstanceOf(IllegalStateException.class)
                .hasMessageContaining("UNSYNCHRONIZED");
    }

    @Stateless
    public static class Hesitant {
        @PersistenceContext(synchronization = UNSYNCHRONIZED)
        EntityManager entities;

        public void write(boolean join) {
            entities.persist(new Draft());
            if (join) {
                entities.joinTransaction();
            }
        }
    }

    @Test
    void transactionScopedContextCanBeUnsynchronizedToo() {
        Hesitant hesitant = deployedWithUnit(Hesitant.class);

        hesitant.write(false);
        assertThat(stored()).isNull();
        hesitant.write(true);
        assertThat(stored()).isNotNull();
    }

    @Stateless
    public static class NotStateful {
        @PersistenceContext(type = EXTENDED)
        EntityManager entities;
    }

    @Test
    void onlyAStatefulBeanHasAnExtendedContext() {
        assertThat(problemsOf(module(NotStateful.class).withDefaultUnit()))
                .containsExactly(
                        "NotStateful.entities: only a stateful session bean can have an EXTENDED persistence context.");
    }
}
