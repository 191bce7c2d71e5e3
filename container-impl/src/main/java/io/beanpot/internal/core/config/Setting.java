package io.beanpot.internal.core.config;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * A configuration key with its default and its syntax.
 *
 * @param parser throws {@link IllegalArgumentException} with what it expected
 */
public record Setting<T>(String key, String defaultValue, Function<String, T> parser) {
    public static final Setting<String> APPLICATION_NAME = new Setting<>("beanpot.application-name", "", text -> text);
    public static final Setting<Optional<Path>> DATA_DIR =
            new Setting<>("beanpot.data-dir", "", ValueParsers::optionalPath);
    public static final Setting<List<String>> DESCRIPTOR_PREFIX =
            new Setting<>("beanpot.descriptor-prefix", "", ValueParsers::list);
    public static final Setting<Boolean> STRICT = new Setting<>("beanpot.strict", "false", ValueParsers::flag);
    public static final Setting<Optional<DiscoveryMode>> BARE_BEANS_XML =
            new Setting<>("beanpot.cdi.bare-beans-xml", "", DiscoveryMode::parse);
    public static final Setting<ClockMode> CLOCK = new Setting<>("beanpot.clock", "real", ClockMode::parse);
    public static final Setting<Integer> TRACE = new Setting<>("beanpot.trace", "0", ValueParsers.atLeast(0));
    public static final Setting<Optional<Path>> TRACE_DIR =
            new Setting<>("beanpot.trace-dir", "", ValueParsers::optionalPath);
    public static final Setting<Optional<Charset>> LEGACY_ENCODING =
            new Setting<>("beanpot.test-data.encoding", "", ValueParsers::optionalCharset);
    public static final Setting<Duration> IDLE_TIMEOUT =
            new Setting<>("beanpot.idle-timeout", "30s", ValueParsers::duration);
    public static final Setting<Duration> SHUTDOWN_TIMEOUT =
            new Setting<>("beanpot.shutdown-timeout", "10s", ValueParsers::duration);
    public static final Setting<Duration> ACCESS_TIMEOUT =
            new Setting<>("beanpot.access-timeout", "30s", ValueParsers::duration);
    public static final Setting<Duration> TRANSACTION_TIMEOUT =
            new Setting<>("beanpot.transaction.timeout", "5m", ValueParsers::duration);
    public static final Setting<Duration> RECOVERY_INTERVAL =
            new Setting<>("beanpot.transaction.recovery-interval", "10s", ValueParsers::positiveDuration);
    public static final Setting<Integer> STATELESS_POOL_SIZE =
            new Setting<>("beanpot.stateless.pool-size", "32", ValueParsers.atLeast(0));
    public static final Setting<Optional<Duration>> STATEFUL_TIMEOUT =
            new Setting<>("beanpot.stateful.timeout", "never", ValueParsers::durationOrNever);
    public static final Setting<Optional<Duration>> STATEFUL_PASSIVATE_AFTER =
            new Setting<>("beanpot.stateful.passivate-after", "never", ValueParsers::durationOrNever);
    public static final Setting<Integer> STATEFUL_MAX_ACTIVE =
            new Setting<>("beanpot.stateful.max-active", "1000", ValueParsers.atLeast(0));
    public static final Setting<Integer> BACKGROUND_THREADS =
            new Setting<>("beanpot.background.threads", "64", ValueParsers.atLeast(1));
    public static final Setting<Integer> TIMER_RETRIES =
            new Setting<>("beanpot.timer.retries", "1", ValueParsers.atLeast(0));
    public static final Setting<Integer> DATABASE_POOL_SIZE =
            new Setting<>("beanpot.database.pool-size", "32", ValueParsers.atLeast(1));
    public static final Setting<Boolean> DATABASE_REPLACE_URLS =
            new Setting<>("beanpot.database.replace-application-urls", "false", ValueParsers::flag);
    public static final Setting<Boolean> DATABASE_SCRATCH =
            new Setting<>("beanpot.database.scratch", "false", ValueParsers::flag);
    public static final Setting<Integer> MESSAGING_CONCURRENCY =
            new Setting<>("beanpot.messaging.concurrency", "1", ValueParsers.atLeast(1));
    public static final Setting<Integer> MESSAGING_REDELIVERIES =
            new Setting<>("beanpot.messaging.redeliveries", "6", ValueParsers.atLeast(0));

    public static final Setting<Integer> MESSAGING_HISTORY =
            new Setting<>("beanpot.messaging.history", "10000", ValueParsers.atLeast(0));
    public static final Setting<String> BROKER_URL = new Setting<>("beanpot.messaging.url", "", text -> text);
    public static final Setting<String> BROKER_USER = new Setting<>("beanpot.messaging.user", "", text -> text);
    public static final Setting<String> BROKER_PASSWORD = new Setting<>("beanpot.messaging.password", "", text -> text);
    public static final Setting<List<String>> TRUSTED_PACKAGES =
            new Setting<>("beanpot.messaging.trusted-packages", "", ValueParsers::list);

    public static final List<Setting<?>> ALL = List.of(
            APPLICATION_NAME,
            DATA_DIR,
            DESCRIPTOR_PREFIX,
            STRICT,
            BARE_BEANS_XML,
            CLOCK,
            TRACE,
            TRACE_DIR,
            LEGACY_ENCODING,
            IDLE_TIMEOUT,
            SHUTDOWN_TIMEOUT,
            ACCESS_TIMEOUT,
            TRANSACTION_TIMEOUT,
            RECOVERY_INTERVAL,
            STATELESS_POOL_SIZE,
            STATEFUL_TIMEOUT,
            STATEFUL_PASSIVATE_AFTER,
            STATEFUL_MAX_ACTIVE,
            BACKGROUND_THREADS,
            TIMER_RETRIES,
            DATABASE_POOL_SIZE,
            DATABASE_REPLACE_URLS,
            DATABASE_SCRATCH,
            MESSAGING_CONCURRENCY,
            MESSAGING_REDELIVERIES,
            MESSAGING_HISTORY,
            BROKER_URL,
            BROKER_USER,
            BROKER_PASSWORD,
            TRUSTED_PACKAGES);

    /** {@code beanpot.idle-timeout} is {@code BEANPOT_IDLE_TIMEOUT} in the environment. */
    static String environmentVariable(String key) {
        return key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_').replace('/', '_');
    }
}
