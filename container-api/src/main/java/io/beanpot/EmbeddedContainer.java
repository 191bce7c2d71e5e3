package io.beanpot;

import java.lang.annotation.Annotation;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/**
 * A running Jakarta EE application inside this JVM.
 *
 * <pre>{@code
 * try (EmbeddedContainer container = EmbeddedContainer.builder().start()) {
 *     container.bean(Checkout.class).place("tea", 2);
 *     container.awaitIdle();
 * }
 * }</pre>
 *
 * <p>A container is safe to use from several threads, and several containers can run side by side unless one has a
 * data folder. Beans and tests can {@code @Inject} the one they run in. Every method but {@link #close()} throws
 * {@link IllegalStateException} once the container is closed.
 *
 * <p>Only Beanpot implements this interface, and later releases may add methods.
 */
public interface EmbeddedContainer extends AutoCloseable {

    /**
     * Begins to describe a deployment. Left as it is, the builder deploys the whole class path.
     *
     * @return a new builder
     * @throws ContainerException if {@code beanpot-container-impl} is not on the class path
     */
    static Builder builder() {
        return ServiceLoader.load(Builder.class, Builder.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new ContainerException(
                        "There is no container on the class path. Add io.beanpot:beanpot-container-impl."));
    }

    /**
     * Finds a bean as {@code @Inject} would, or else a session bean as {@code @EJB} would.
     *
     * @param <T> the bean type
     * @param type a bean type, or a view of a session bean
     * @param qualifiers the qualifiers that the bean must have
     * @return a reference to the bean; for a stateful bean without a CDI scope, a new session
     * @throws ContainerException if no bean matches, or several do
     */
    <T> T bean(Class<T> type, Annotation... qualifiers);

    /**
     * Gives the JNDI names of this container. Closing the context leaves the container running.
     *
     * @return the root context
     */
    Context context();

    /**
     * Fills the {@code @Inject}, {@code @EJB}, {@code @Resource}, {@code @PersistenceContext} and
     * {@code @PersistenceUnit} members of an object that the container did not create.
     *
     * @param <T> the object's type
     * @param target the object to fill
     * @return {@code target}
     * @throws ContainerException if a member cannot be filled
     */
    <T> T inject(T target);

    /**
     * Lets an object stand in for a bean or a resource until the next {@link #reset()}, or the end of the test: for
     * {@code @Inject}, {@code @EJB}, {@code @Resource} and JNDI, on all threads. Its calls pass through no transaction,
     * interceptor or callback. A singleton or a session that already holds a {@code @Dependent} bean or a resource
     * keeps the real one.
     *
     * @param <T> the type to replace
     * @param type a bean type, a view of a session bean, or the type of a resource
     * @param instance the replacement
     * @param qualifiers the qualifiers of the bean
     * @throws ContainerException if several beans match, or the one that does cannot be replaced
     */
    <T> void replace(Class<T> type, T instance, Annotation... qualifiers);

    /**
     * Runs a task in a new transaction, with the current one suspended. The transaction commits when the task returns,
     * and rolls back when the task throws anything. One that is marked for rollback, as after a system exception that
     * the task has caught, rolls back without an exception, as a bean's does.
     *
     * @param <T> the task's result
     * @param <X> what the task may throw
     * @param task the task
     * @return what the task returned
     * @throws X what the task threw, unchanged
     * @throws ContainerException if the commit fails, or the transaction has timed out
     */
    <T extends @Nullable Object, X extends Exception> T inTransaction(Task<T, X> task) throws X;

    /**
     * Runs an action in a new transaction, as {@link #inTransaction(Task)} does.
     *
     * @param <X> what the action may throw
     * @param action the action
     * @throws X what the action threw, unchanged
     */
    <X extends Exception> void inTransaction(Action<X> action) throws X;

    /**
     * Runs a task as an authenticated caller.
     *
     * @param <T> the task's result
     * @param <X> what the task may throw
     * @param user the name of the caller principal
     * @param roles the caller's roles
     * @param task the task
     * @return what the task returned
     * @throws X what the task threw, unchanged
     */
    <T extends @Nullable Object, X extends Exception> T runAs(String user, Collection<String> roles, Task<T, X> task)
            throws X;

    /**
     * Runs an action as an authenticated caller.
     *
     * @param <X> what the action may throw
     * @param user the name of the caller principal
     * @param roles the caller's roles
     * @param action the action
     * @throws X what the action threw, unchanged
     */
    <X extends Exception> void runAs(String user, Collection<String> roles, Action<X> action) throws X;

    /**
     * Waits until nothing runs in the background or is due to: no asynchronous call or event, executor task, timer
     * time-out, HTTP request or message for a message-driven bean. Timers that wait for a later instant do not count, nor do
     * suspended requests.
     *
     * @throws ContainerException after {@code beanpot.idle-timeout}, naming what is still busy
     */
    void awaitIdle();

    /**
     * Waits as {@link #awaitIdle()} does, with a time limit of its own.
     *
     * @param timeout how long to wait, in real time
     * @throws ContainerException after the time-out, naming what is still busy
     */
    void awaitIdle(Duration timeout);

    /**
     * Waits as {@link #awaitIdle()} does, and then takes the failures of background work that nobody has seen: of
     * asynchronous calls and executor tasks, of timers that gave up, and of messages that went to the dead-letter
     * queue. Under the test harness, any that are not taken fail the test.
     *
     * @return the failures since the last call, oldest first; of very many, the first hundred
     */
    List<Throwable> takeBackgroundFailures();

    /**
     * Gives the clock that drives timers, stateful time-outs and delivery delays.
     *
     * @return the container's clock
     */
    ContainerClock clock();

    /**
     * Gives access to the application's queues and topics.
     *
     * @return the container's messages
     */
    Messages messages();

    /**
     * Gives the address at which the application's servlets and REST resources are served. The first call opens a free port
     * of the loopback interface, which stays open until the container closes.
     *
     * @return the application's root, ending in a slash; for several WARs, the root of the server
     * @throws ContainerException if {@code beanpot-web} is not on the class path, or the web application cannot start
     */
    URI baseUri();

    /**
     * Lists the mail that the application has sent since the last reset. To include what background work has yet to send,
     * call {@link #awaitIdle()} first.
     *
     * @return the mail, oldest first
     * @throws ContainerException if {@code beanpot-web} is not on the class path, or the container delivers its mail
     */
    List<SentMail> mail();

    /**
     * Gives the failures that can be staged.
     *
     * @return the container's faults
     */
    Faults faults();

    /**
     * Gives what has happened in the container.
     *
     * @return the container's trace
     * @throws ContainerException if {@code beanpot.trace} is 0
     */
    Trace trace();

    /**
     * Stops the application and starts it again as if the container were new. Instances, rows, generated ids, messages,
     * mail, HTTP sessions, timers, JNDI bindings, replacements, staged faults and the clock are back at the start. Objects that
     * were injected before must be injected again. Under the test harness, the rows are those that each test of the class
     * begins with, and what the test's fields replace stays replaced. Under its isolation {@code DATA}, the application goes
     * on running, and only rows, ids, messages, mail, HTTP sessions and replacements return.
     *
     * @throws ContainerException inside a bean or a transaction, or if the container uses a data folder, an external
     *     broker or a database that it may not clear, and nothing is changed then; or if work cannot be stopped, and the
     *     container can then only be closed
     */
    void reset();

    /** Stops the application and releases everything that the container started. A second call does nothing. */
    @Override
    void close();

    /**
     * Describes a deployment. Every method adds to what earlier calls gave.
     *
     * <p>Only Beanpot implements this interface, and later releases may add methods.
     */
    interface Builder {

        /**
         * Deploys these jars and class folders and not the rest of the class path. They need not be on the class path.
         *
         * @param locations jars or folders
         * @return this builder
         */
        Builder modules(Path... locations);

        /**
         * Deploys the class path's modules of these names and not the others.
         *
         * @param names module names
         * @return this builder
         */
        Builder modules(String... names);

        /**
         * Narrows the deployment to the beans in these packages and below, plus any given to {@link #classes}.
         *
         * @param names package names
         * @return this builder
         */
        Builder packages(String... names);

        /**
         * Narrows the deployment to these classes, plus any found through {@link #packages}. A class named here needs
         * no bean-defining annotation.
         *
         * @param classes bean classes
         * @return this builder
         */
        Builder classes(Class<?>... classes);

        /**
         * Leaves these classes out.
         *
         * @param classes bean classes
         * @return this builder
         */
        Builder exclude(Class<?>... classes);

        /**
         * Deploys and enables these CDI alternatives.
         *
         * @param alternatives classes or stereotypes annotated with {@code @Alternative}
         * @return this builder
         */
        Builder alternatives(Class<?>... alternatives);

        /**
         * Sets configuration keys, above every other source of configuration.
         *
         * @param properties keys and their values, of which the string form is taken
         * @return this builder
         */
        Builder properties(Map<?, ?> properties);

        /**
         * Sets one configuration key, above every other source of configuration.
         *
         * @param key a key such as {@code beanpot.clock}
         * @param value its value
         * @return this builder
         */
        default Builder property(String key, String value) {
            return properties(Map.of(key, value));
        }

        /**
         * Deploys and starts the application.
         *
         * @return the running container
         * @throws DeploymentException with every problem found; nothing is left running then
         */
        EmbeddedContainer start();
    }
}
