package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.PrePassivate;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.jms.Destination;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class FaultsTest extends ContainerTest {

    @Stateless
    public static class Clerk {
        @Resource
        DataSource source;

        @Inject
        EmbeddedContainer container;

        public void file(String text) {
            Sql.execute(source, "insert into note values ('" + text + "')");
            container.messages().send("filed", text);
        }

        public void doNothing() {}
    }

    @ApplicationScoped
    public static class CdiClerk {
        @Transactional
        public void doNothing() {}
    }

    private void stage(String method) {
        Runnable fault = method.equals("failNextCommit")
                ? container.faults()::failNextCommit
                : container.faults()::failNextPrepare;
        fault.run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"failNextCommit", "failNextPrepare"})
    void nextTransactionToCommitRollsBackAllItsResourcesAndTheOneAfterSucceeds(String fault) {
        Clerk clerk = deployed(Clerk.class, CdiClerk.class);
        DataSource source = lookup("java:comp/DefaultDataSource", DataSource.class);
        Sql.execute(source, "create table note (text varchar(20))");

        stage(fault);
        container.inTransaction(() -> Jndi.registry().setRollbackOnly());
        assertThatThrownBy(() -> clerk.file("lost"))
                .isInstanceOf(EJBTransactionRolledbackException.class)
                .hasMessageContaining(fault);
        clerk.file("kept");

        assertThat(Sql.column(source, "select text from note")).containsExactly("kept");
        assertThat(container.messages().sentTo("filed", String.class)).containsExactly("kept");
        assertThat(container
                        .bean(JMSContext.class)
                        .createConsumer(lookup("jms/filed", Destination.class))
                        .receiveBodyNoWait(String.class))
                .isEqualTo("kept");
        stage(fault);
        stage(fault);
        assertThatThrownBy(clerk::doNothing).isInstanceOf(EJBTransactionRolledbackException.class);
        assertThatThrownBy(container.bean(CdiClerk.class)::doNothing).hasStackTraceContaining(fault);
        assertThat(warnings.take()).as("warnings of what was asked for").isEmpty();
    }

    @Test
    void deliveryWhoseCommitFailsIsRepeated() {
        deploy(MessageDrivenTest.Worker.class).faults().failNextPrepare();

        container.messages().send("work", "job");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("job", "job again");
        assertThat(warnings.take()).anyMatch(warning -> warning.contains("A delivery to Worker did not commit"));
    }

    @Test
    void consumedMessageComesAgainWithItsId() throws JMSException {
        deploy(MessageDrivenTest.Worker.class).messages().send("work", "job");
        container.messages().send("idle", "job");
        container.awaitIdle();
        JMSConsumer consumer = container.bean(JMSContext.class).createConsumer(lookup("jms/idle", Destination.class));
        Message first = consumer.receiveNoWait();

        container.faults().redeliver(container.messages().sentTo("work").get(0));
        container.faults().redeliver(first);
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("job", "job again");
        Message second = consumer.receiveNoWait();
        assertThat(second.getJMSMessageID()).isEqualTo(first.getJMSMessageID());
        assertThat(second.getIntProperty("JMSXDeliveryCount")).isEqualTo(2);
    }

    @Stateful
    public static class Basket {
        Object content;

        public Object swap(Object next) {
            Object previous = content;
            content = next;
            return previous;
        }

        @PrePassivate
        void asleep() {
            Events.add("passivated");
        }
    }

    @Test
    void passivationOnDemandKeepsStateThatIsSerializableAndReportsStateThatIsNot() {
        Basket basket = deployed(Basket.class);
        List<String> tea = new ArrayList<>(List.of("tea"));
        basket.swap(tea);

        container.faults().passivateStatefulBeans();

        assertThat(Events.take()).containsExactly("passivated");
        assertThat(basket.swap(new Object())).isEqualTo(tea).isNotSameAs(tea);
        assertThatThrownBy(container.faults()::passivateStatefulBeans)
                .hasMessageContainingAll("Basket could not be passivated", "NotSerializableException");
        assertThat(warnings.take()).hasSize(1);
    }
}
