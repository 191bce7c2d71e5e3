package io.beanpot.internal.entry.testing;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.container.Baselines;
import io.beanpot.internal.container.DeployedContainer;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.server.CurrentFacesContext;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.Databases;
import io.beanpot.internal.subsystem.jdbc.JdbcSubsystem;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.subsystem.persistence.PersistenceSubsystem;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Problems;
import jakarta.inject.Named;
import jakarta.validation.ValidatorFactory;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A container as the test harness steers it: what it needs beyond the public API. */
public final class ContainerUnderTest {
    /** The rows, and of a running application the messages, that a reset returns to. */
    public record Baseline(Baselines.Baseline kept) {
        public boolean isOfRunningApplication() {
            return kept.isOfRunningApplication();
        }

        public void discard() {
            kept.subsystems().discard();
        }
    }

    private final EmbeddedContainer container;
    private final DeployedContainer deployed;
    private final CoreServices core;
    private final Databases databases;
    private final PersistenceSubsystem persistence;
    private final Lazy<Optional<CurrentFacesContext>> faces = new Lazy<>(this::facesContext);

    public ContainerUnderTest(EmbeddedContainer container) {
        this.container = container;
        this.deployed = DeployedContainer.behind(container);
        this.core = deployed.core();
        this.databases = deployed.subsystems().get(JdbcSubsystem.class).databases();
        this.persistence = deployed.subsystems().get(PersistenceSubsystem.class);
    }

    public EmbeddedContainer container() {
        return container;
    }

    public TestReplacer replacer() {
        return new TestReplacer(deployed.replacer(), core.replacements(), core.time());
    }

    public TestMonitor monitor() {
        return new TestMonitor(core.monitor(), core.scheduler(), core.configuration());
    }

    public TestTransactions transactions() {
        return new TestTransactions(core.transactions());
    }

    public List<TestUnit> units() {
        return persistence.units().all().stream()
                .map(unit -> new TestUnit(unit, core.transactions()))
                .toList();
    }

    /** The database of a data source or of a persistence unit; for no name, the only one. */
    public TestDatabase database(String name, String place) {
        return withStartedUnits(persistence.database(name, place), place);
    }

    public TestDatabase databaseOf(TestUnit unit) {
        return withStartedUnits(unit.managed().database(), "the unit " + unit);
    }

    /** That of the datasets and scripts that are no Unicode, if the configuration names it. */
    public Optional<Charset> legacyEncoding() {
        return core.configuration().get(Setting.LEGACY_ENCODING);
    }

    /** Bean Validation, which starts now if the application does not use it. */
    public ValidatorFactory validators() {
        Namespace client = deployed.client();
        return (ValidatorFactory)
                client.enter(client.find("java:comp/ValidatorFactory").orElseThrow()::get);
    }

    public void startApplication() {
        deployed.lifecycle().start();
    }

    /** Background work gets the configured time to end if it is {@code patient}, and is else interrupted at once. */
    public void stopApplication(boolean patient) {
        deployed.lifecycle().stop(patient ? core.configuration().get(Setting.SHUTDOWN_TIMEOUT) : Duration.ZERO);
    }

    /** Waits for background work, and returns without a failure if that does not end. */
    public void giveWorkTime(Duration time) {
        core.tracker().busyAfter(time);
    }

    public Optional<String> obstacleToReset() {
        return deployed.subsystems().obstacleToReset();
    }

    /** That of the deployment. */
    public Baseline firstBaseline() {
        return new Baseline(deployed.baselines().first());
    }

    public Baseline takeBaseline() {
        return new Baseline(deployed.baselines().take());
    }

    /** Whether a baseline is the one that was last taken or restored. */
    public boolean isAt(Baseline baseline) {
        return deployed.baselines().current().equals(baseline.kept());
    }

    public void restore(Baseline baseline) {
        deployed.baselines().restore(baseline.kept());
    }

    /** JNDI and {@code CDI.current()} reach this container from now on. Its clock is that of one that has just started. */
    public void activate() {
        core.time().renew();
        CurrentNamespace.publish(deployed.client());
        databases.setIdle(false);
    }

    /** JNDI and {@code CDI.current()} no longer reach this container. */
    public void deactivate() {
        CurrentNamespace.withdraw(deployed.client());
        databases.setIdle(true);
    }

    /** Whether another container may have written to its database while it was not active. */
    public boolean sharesADatabase() {
        return databases.areShared();
    }

    /** Sets who calls from the test's threads. Without a name, nobody has signed on. */
    public void setCaller(String name, List<String> roles) {
        core.callers().setClient(name.isEmpty() ? Caller.ANONYMOUS : Caller.of(name, roles));
    }

    /** Starts the persistence units that a class refers to. Its problems are left for when it is injected. */
    public void prepareFor(Class<?> test) {
        deployed.client().run(() -> {
            Problems leftForLater = new Problems("", core.tolerance());
            deployed.environment().link(test, leftForLater);
            deployed.cdi().checkInjectionPoints(test, leftForLater);
            Problems problems = new Problems("Cannot run " + test.getName());
            persistence.units().start(problems);
            problems.throwIfAny();
        });
    }

    /** Whether test classes inject a class that only a bare {@code beans.xml} leaves out. That is reported, as at a boot. */
    public boolean lacksDiscoveryFor(List<Class<?>> tests, List<InjectionKey> replaced) {
        Optional<BeanArchive.Undiscovered> lacking = deployed.cdi().lackOfDiscovery(tests.stream(), replaced);
        lacking.ifPresent(needed -> needed.tolerateDiscovery(core.tolerance()));
        return lacking.isPresent();
    }

    /** Scopes for one test. If they are {@code inheritable}, the threads that it starts share them. */
    public TestScopes newScopes(boolean inheritable) {
        return new TestScopes(
                deployed.client(), core.transactions(), deployed.cdi().newTestScopes(inheritable), faces.get());
    }

    /** What gives an argument for a parameter: a CDI bean, a session bean, or a resource that {@code @Named} may choose. */
    public Optional<Supplier<Object>> argumentFor(InjectionKey key, String place) {
        Class<?> type = key.rawType();
        Optional<String> name = key.qualifiers().stream()
                .filter(Named.class::isInstance)
                .map(named -> ((Named) named).value())
                .findFirst();
        Optional<Supplier<Object>> bean = deployed.cdi().find(key);
        Environment environment = deployed.environment();
        return key.qualifiers().size() > name.stream().count()
                ? bean
                : bean.or(() -> environment.isView(type) ? Optional.of(() -> container.bean(type)) : Optional.empty())
                        .or(() -> environment.resource(type, name, place).map(binding -> binding::get));
    }

    /** The persistence units may be what gives a database its tables. */
    private TestDatabase withStartedUnits(Database database, String place) {
        List<ManagedUnit> units = persistence.units().all().stream()
                .filter(unit -> unit.database().equals(database))
                .toList();
        units.forEach(ManagedUnit::factory);
        return new TestDatabase(database, units, core.transactions(), place);
    }

    private Optional<CurrentFacesContext> facesContext() {
        return deployed.application().features().contains(OptionalFeature.FACES)
                ? CurrentFacesContext.of(deployed.client().loader(), core.serverObjects())
                : Optional.empty();
    }
}
