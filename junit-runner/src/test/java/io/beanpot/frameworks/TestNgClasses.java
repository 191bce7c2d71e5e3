package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Signature;
import io.beanpot.testng.EmbeddedContainerListener;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.mockito.Mock;
import org.testng.SkipException;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

/** Test classes for {@link TestNgTest} to run. */
public final class TestNgClasses {
    private TestNgClasses() {}

    @Listeners(EmbeddedContainerListener.class)
    public static class Bare {
        @Mock
        Signature signature;

        @EJB
        Notes notes;

        @EJB
        Reminders reminders;

        @Resource
        DataSource source;

        @DataProvider
        Object[] texts() {
            return new Object[] {"a", "b"};
        }

        @Test(dataProvider = "texts")
        public void provided(String text) {
            verifyNoInteractions(signature);
            when(signature.text()).thenReturn(text);

            assertThat(notes.add("once").body).startsWith(text);
            assertThat(notes.texts()).containsOnlyOnce("once");
        }

        @Test(timeOut = 60_000)
        public void withTimeOut() {
            provided("c");
        }

        @Test(expectedExceptions = EJBException.class)
        public void expecting() {
            notes.change(99, "absent");
        }

        @Test
        public void skipping() {
            throw new SkipException("on purpose");
        }

        @Test
        public void failing() {
            assertThat(notes.texts()).contains("never");
        }

        @Test
        public void failingInTheBackground() {
            reminders.remind(Duration.ZERO, "fail");
        }

        @Test(priority = 1)
        public void leaking() throws SQLException {
            assertThat(source.getConnection()).isNotNull();
        }
    }

    public static class Configured extends Bare {
        @Inject
        Visitor visitor;

        @BeforeClass
        public void seed() {
            notes.add("seed");
        }

        @BeforeMethod
        public void before() {
            assertThat(notes.texts()).containsExactly("seed");
            assertThat(visitor.next()).containsOnly(1);
        }

        @AfterMethod
        public void after() {
            assertThat(visitor.next()).containsOnly(2);
        }

        @AfterClass
        public void end() {
            assertThat(notes.texts()).containsExactly("seed");
        }
    }

    public static class WithoutContainer {
        @EJB
        Notes notes;

        @Test
        public void isLeftAlone() {
            assertThat(notes).isNull();
        }
    }

    @Listeners(EmbeddedContainerListener.class)
    public static class AfterForOthers {
        @Resource
        DataSource source;

        @Test
        public void leaking() throws SQLException {
            assertThat(source.getConnection()).isNotNull();
        }

        @AfterMethod(onlyForGroups = "others")
        public void skipped() {
            throw new AssertionError("It must not run");
        }
    }

    @Listeners(EmbeddedContainerListener.class)
    public static class AfterTheLastTime {
        @Resource
        DataSource source;

        private boolean leaked;

        @Test(invocationCount = 2)
        public void leakingOnce() throws SQLException {
            assertThat(leaked ? source : source.getConnection()).isNotNull();
            leaked = true;
        }

        @AfterMethod(lastTimeOnly = true)
        public void after() {
            assertThat(leaked).isTrue();
        }
    }

    @Listeners(EmbeddedContainerListener.class)
    public static class Made {
        private final String own;

        @EJB
        Notes notes;

        Made(String own) {
            this.own = own;
        }

        @org.testng.annotations.Factory
        public static Object[] make() {
            return new Object[] {new Made("one"), new Made("other")};
        }

        @BeforeClass
        public void seed() {
            notes.add(own);
        }

        @Test
        public void first() {
            assertThat(notes.texts()).containsExactly(own);
        }

        @Test
        public void second() {
            first();
        }
    }

    @Listeners(EmbeddedContainerListener.class)
    public static class Repeated {
        @EJB
        Notes notes;

        @BeforeMethod
        public void before() {
            notes.add("before");
        }

        @Test(invocationCount = 3, invocationTimeOut = 60_000)
        public void startsClean() {
            notes.add("test");
            assertThat(notes.texts()).containsExactly("before", "test");
        }
    }
}
