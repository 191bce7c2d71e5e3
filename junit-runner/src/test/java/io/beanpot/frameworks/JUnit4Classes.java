package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerRule;
import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.office.Counter;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.After;
import org.junit.Assume;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.Ignore;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TestName;
import org.junit.rules.Timeout;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.mockito.Mock;
import org.mockito.junit.MockitoJUnit;

/** Test classes for {@link JUnit4Test} to run. */
public final class JUnit4Classes {
    private JUnit4Classes() {}

    public abstract static class Inherited {
        @Rule
        public final TestName name = new TestName();

        @Mock
        Signature signature;

        @EJB
        Notes notes;

        @Inject
        Visitor visitor;

        @Resource
        DataSource source;

        @Before
        public void stub() {
            when(signature.text()).thenReturn(name.getMethodName());
            assertThat(visitor.next()).containsOnly(1);
        }

        @Test(timeout = 60_000)
        public void withTimeOut() {
            assertThat(visitor.next()).containsOnly(2);
            plain();
        }

        @Test
        public void plain() {
            assertThat(notes.add("once").body).startsWith(name.getMethodName());
            assertThat(notes.texts()).containsOnlyOnce("once");
        }

        @Test(expected = EJBException.class)
        public void expecting() {
            notes.change(99, "absent");
        }

        @Test
        public void assuming() {
            Assume.assumeTrue(notes.texts().contains("never"));
        }

        @Test
        public void leaking() throws SQLException {
            assertThat(source.getConnection()).isNotNull();
        }

        @Test
        public void failing() {
            assertThat(notes.texts()).contains("never");
        }

        @After
        public void stillRuns() {
            assertThat(visitor.next()).doesNotContain(1);
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class WithRunner extends Inherited {
        @Rule
        public final org.junit.rules.MethodRule mockito = MockitoJUnit.rule().silent();

        @Rule
        public final Timeout timeout = Timeout.seconds(60);

        @BeforeClass
        public static void seed() {
            CDI.current().select(Notes.class).get().add("seed");
        }

        @Before
        public void seesTheSeed() {
            assertThat(notes.texts()).containsExactly("seed");
        }
    }

    @RunWith(Parameterized.class)
    public static class WithRule extends Inherited {
        @Rule
        public final EmbeddedContainerRule container = new EmbeddedContainerRule();

        @Parameterized.Parameter
        public String parameter;

        @Parameterized.Parameters
        public static List<String> parameters() {
            return List.of("a", "b");
        }
    }

    @Deploy(isolation = Isolation.NONE)
    @org.junit.FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
    public static class CarryingWithRule {
        @Rule
        public final EmbeddedContainerRule container = new EmbeddedContainerRule();

        @EJB
        Counter counter;

        @Test
        public void first() {
            assertThat(counter.next()).isEqualTo(101);
        }

        @Test
        public void second() {
            assertThat(counter.next()).isEqualTo(102);
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    @DataSourceDefinition(
            name = "java:app/jdbc/production",
            className = "org.postgresql.xa.PGXADataSource",
            url = "jdbc:postgresql://db.invalid/shop")
    public static class WithProductionUrl {
        @Resource(lookup = "java:app/jdbc/production")
        DataSource source;

        @Test
        public void getsAnH2() {
            assertThat(Sql.rows(
                            source,
                            "select setting_value from information_schema.settings where setting_name = 'MODE'"))
                    .containsExactly("PostgreSQL");
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class Unsatisfied {
        @EJB
        Runnable missing;

        @Test
        public void runs() {
            assertThat(missing).isNotNull();
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    @Deploy(packages = "no.such.place")
    public static class AllIgnored {
        @Test
        @Ignore("It must not boot")
        public void runs() {
            throw new AssertionError();
        }
    }

    @SuppressWarnings("deprecation") // As old tests have it.
    public abstract static class Expecting {
        @Rule
        public final org.junit.rules.ExpectedException thrown = org.junit.rules.ExpectedException.none();

        @EJB
        Reminders reminders;

        @Test
        public void throwsNothingItself() {
            thrown.expect(RuntimeException.class);
            reminders.remind(Duration.ZERO, "fail");
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class ExpectingWithRunner extends Expecting {}

    public static class ExpectingWithRule extends Expecting {
        @Rule
        public final EmbeddedContainerRule container = new EmbeddedContainerRule();
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class Repeated {
        @Rule
        public final org.junit.rules.TestRule thrice = (test, description) -> new org.junit.runners.model.Statement() {
            @Override
            public void evaluate() throws Throwable {
                for (int time = 0; time < 3; time++) {
                    test.evaluate();
                }
            }
        };

        @PersistenceContext
        EntityManager entities;

        @Test
        @Transactional
        public void startsClean() {
            Note note = new Note();
            entities.persist(note);
            assertThat(note.serial).isOne();
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class TransactionalFixtures {
        @PersistenceContext
        EntityManager entities;

        @Before
        @After
        @Transactional
        public void write() {
            entities.persist(new Note());
        }

        @Test
        public void seesTheRow() {
            assertThat(entities.createQuery("select n from Note n", Note.class).getResultList())
                    .hasSize(1);
        }
    }
}
