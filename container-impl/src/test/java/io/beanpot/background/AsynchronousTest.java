package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerService;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

public class AsynchronousTest extends ContainerTest {

    public static class Refused extends Exception {}

    @Stateless
    @Asynchronous
    public static class Courier {
        @Resource
        SessionContext context;

        public Future<Object> transaction() {
            return new AsyncResult<>(Jndi.transactionKey());
        }

        public Future<Boolean> hold(Gate gate) {
            gate.pass();
            return CompletableFuture.completedFuture(context.wasCancelCalled());
        }

        public Future<Void> fail(Exception failure) throws Exception {
            throw failure;
        }

        public void run(Runnable body) {
            body.run();
        }
    }

    @Test
    void callRunsInATransactionOfItsOwn() throws Exception {
        Courier courier = deployed(Courier.class);

        container.inTransaction(
                () -> assertThat(courier.transaction().get()).isNotNull().isNotEqualTo(Jndi.transactionKey()));
    }

    @Test
    void futureCarriesApplicationAndSystemExceptions() throws Exception {
        Courier courier = deployed(Courier.class);

        assertThatThrownBy(courier.fail(new Refused())::get).hasCauseInstanceOf(Refused.class);
        assertThatThrownBy(courier.fail(new IllegalStateException("lost"))::get)
                .isInstanceOf(ExecutionException.class)
                .hasCauseInstanceOf(EJBException.class)
                .hasRootCauseMessage("lost");
    }

    @Test
    void failureThatNobodyCanReceiveIsLogged() {
        deployed(Courier.class).run(null);
        container.awaitIdle();

        assertThat(warnings.take())
                .singleElement()
                .asString()
                .startsWith("The asynchronous call of Courier.run failed");
    }

    @Test
    void waitingCallIsCancelledAndARunningOneIsAsked() throws Exception {
        set("beanpot.background.threads", "1");
        Courier courier = deployed(Courier.class);
        Gate gate = new Gate();
        Future<Boolean> running = courier.hold(gate);
        gate.awaitArrivals(1);
        Future<Boolean> waiting = courier.hold(gate);

        assertThat(waiting.cancel(false)).isTrue();
        assertThat(running.cancel(true)).isFalse();
        assertThatThrownBy(() -> running.get(1, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        gate.open();

        assertThat(running.get()).isTrue();
        assertThatThrownBy(waiting::get).isInstanceOf(CancellationException.class);
    }

    @Test
    void awaitIdleNamesWhatIsStillBusy() throws Exception {
        Gate gate = new Gate();
        deployed(Courier.class).run(gate::pass);

        assertThatThrownBy(() -> container.awaitIdle(Duration.ofMillis(10)))
                .hasMessage("The container is still busy after 10 ms:\n  the asynchronous call of Courier.run");
        gate.open();
    }

    @RequestScoped
    public static class Request {
        private int steps;

        public int step() {
            return ++steps;
        }
    }

    /** Hands one piece of work from each kind of background activity to the next. */
    @MessageDriven(mappedName = "relay")
    public static class Relay implements MessageListener {
        @Resource
        TimerService timers;

        @Inject
        Event<String> events;

        @Inject
        Request request;

        @Override
        public void onMessage(Message message) {
            Events.add("message " + request.step());
            timers.createTimer(0, null);
        }

        @jakarta.ejb.Timeout
        void expire() {
            Events.add("timer " + request.step());
            events.fireAsync("baton");
        }
    }

    @Singleton
    public static class Track {
        @Inject
        JMSContext messaging;

        @Inject
        Request request;

        @Resource
        ManagedExecutorService executor;

        @PostConstruct
        void created() {
            Events.add("created " + request.step());
        }

        @Asynchronous
        public void start() {
            Events.add("call " + request.step());
            messaging.createProducer().send(messaging.createQueue("relay"), "baton");
        }

        public void take(@ObservesAsync String baton) {
            Events.add("event " + request.step());
            executor.execute(() -> Events.add("task"));
        }
    }

    @Test
    void awaitIdleFollowsAChainOfEveryKindOfWorkAndEachHasItsOwnRequest() {
        deployed(Track.class, Relay.class, Request.class).start();
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("created 1", "call 2", "message 1", "timer 1", "event 1", "task");
    }
}
