package io.beanpot.internal.core.config;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    public static final Setting<String> APPLICATION_NAME = declare("beanpot.application-name", "", text -> text);
    public static final Setting<Optional<Path>> DATA_DIR = declare("beanpot.data-dir", "", ValueParsers::optionalPath);
    public static final Setting<List<String>> DESCRIPTOR_PREFIX =
            declare("beanpot.descriptor-prefix", "", ValueParsers::list);
    public static final Setting<Boolean> STRICT = declare("beanpot.strict", "false", ValueParsers::flag);
    public static final Setting<Optional<DiscoveryMode>> BARE_BEANS_XML =
            declare("beanpot.cdi.bare-beans-xml", "", DiscoveryMode::parse);
    public static final Setting<Boolean> JIT_PAUSE = declare("beanpot.jit-pause", "false", ValueParsers::flag);

    public static final Setting<ClockMode> CLOCK = declare("beanpot.clock", "real", ClockMode::parse);
    public static final Setting<Integer> TRACE = declare("beanpot.trace", "0", ValueParsers.atLeast(0));
    public static final Setting<Optional<Path>> TRACE_DIR =
            declare("beanpot.trace-dir", "", ValueParsers::optionalPath);
    public static final Setting<Optional<Charset>> LEGACY_ENCODING =
            declare("beanpot.test-data.encoding", "", ValueParsers::optionalCharset);
    public static final Setting<Duration> IDLE_TIMEOUT = declare("beanpot.idle-timeout", "30s", ValueParsers::duration);
    public static final Setting<Duration> SHUTDOWN_TIMEOUT =
            declare("beanpot.shutdown-timeout", "10s", ValueParsers::duration);
    public static final Setting<Duration> ACCESS_TIMEOUT =
            declare("beanpot.access-timeout", "30s", ValueParsers::duration);
    public static final Setting<Duration> TRANSACTION_TIMEOUT =
            declare("beanpot.transaction.timeout", "5m", ValueParsers::duration);
    public static final Setting<Duration> RECOVERY_INTERVAL =
            declare("beanpot.transaction.recovery-interval", "10s", ValueParsers::positiveDuration);
    public static final Setting<Integer> STATELESS_POOL_SIZE =
            declare("beanpot.stateless.pool-size", "32", ValueParsers.atLeast(0));
    public static final Setting<Optional<Duration>> STATEFUL_TIMEOUT =
            declare("beanpot.stateful.timeout", "never", ValueParsers::durationOrNever);
    public static final Setting<Optional<Duration>> STATEFUL_PASSIVATE_AFTER =
            declare("beanpot.stateful.passivate-after", "never", ValueParsers::durationOrNever);
    public static final Setting<Integer> STATEFUL_MAX_ACTIVE =
            declare("beanpot.stateful.max-active", "1000", ValueParsers.atLeast(0));
    public static final Setting<Integer> BACKGROUND_THREADS =
            declare("beanpot.background.threads", "64", ValueParsers.atLeast(1));
    public static final Setting<Integer> TIMER_RETRIES = declare("beanpot.timer.retries", "1", ValueParsers.atLeast(0));
    public static final Setting<String> TIMER_STORE = declare("beanpot.timer.store", "", text -> text);
    public static final Setting<Integer> DATABASE_POOL_SIZE =
            declare("beanpot.database.pool-size", "32", ValueParsers.atLeast(1));
    public static final Setting<Boolean> DATABASE_REPLACE_URLS =
            declare("beanpot.database.replace-application-urls", "false", ValueParsers::flag);
    public static final Setting<Boolean> DATABASE_SCRATCH =
            declare("beanpot.database.scratch", "false", ValueParsers::flag);
    public static final Setting<String> PERSISTENCE_PROVIDER =
            declare("beanpot.persistence.provider", "hibernate", text -> text);
    public static final Setting<Integer> MESSAGING_CONCURRENCY =
            declare("beanpot.messaging.concurrency", "1", ValueParsers.atLeast(1));
    public static final Setting<Integer> MESSAGING_REDELIVERIES =
            declare("beanpot.messaging.redeliveries", "6", ValueParsers.atLeast(0));

    public static final Setting<Integer> MESSAGING_HISTORY =
            declare("beanpot.messaging.history", "10000", ValueParsers.atLeast(0));
    public static final Setting<String> BROKER_URL = declare("beanpot.messaging.url", "", text -> text);
    public static final Setting<String> BROKER_USER = declare("beanpot.messaging.user", "", text -> text);
    public static final Setting<String> BROKER_PASSWORD = declare("beanpot.messaging.password", "", text -> text);
    public static final Setting<List<String>> TRUSTED_PACKAGES =
            declare("beanpot.messaging.trusted-packages", "", ValueParsers::list);

    public static final Setting<Optional<Integer>> WEB_PORT =
            declare("beanpot.web.port", "", ValueParsers::optionalPort);
    public static final Setting<String> WEB_HOST = declare("beanpot.web.host", "127.0.0.1", text -> text);
    public static final Setting<Long> WEB_MAX_HEADER_SIZE =
            declare("beanpot.web.max-header-size", "16KB", ValueParsers::size);
    public static final Setting<Long> WEB_MAX_BODY_SIZE =
            declare("beanpot.web.max-body-size", "10MB", ValueParsers::size);
    public static final Setting<Optional<Boolean>> MAIL_CAPTURE =
            declare("beanpot.mail.capture", "", ValueParsers::optionalFlag);
    public static final Setting<Optional<URI>> MAIL_URL =
            declare("beanpot.mail.url", "", ValueParsers::optionalMailServer);
    public static final Setting<String> MAIL_USER = declare("beanpot.mail.user", "", text -> text);
    public static final Setting<String> MAIL_PASSWORD = declare("beanpot.mail.password", "", text -> text);

    /** The settings that are declared above this field. */
    public static final List<Setting<?>> ALL = List.copyOf(DECLARED);

    private static <T> Setting<T> declare(String key, String defaultValue, Function<String, T> parser) {
        Setting<T> setting = new Setting<>(key, defaultValue, parser);
        DECLARED.add(setting);
        return setting;
    }

    /** {@code beanpot.idle-timeout} is {@code BEANPOT_IDLE_TIMEOUT} in the environment. */
    static String environmentVariable(String key) {
        return key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_').replace('/', '_');
    }
}
