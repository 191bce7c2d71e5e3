package io.beanpot.internal.support.logging;

import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Sends SLF4J's output to the JDK's logging. It is no registered service, so it never competes with a user's binding. */
public final class Slf4jFallback implements SLF4JServiceProvider {
    private final IMarkerFactory markers = new BasicMarkerFactory();
    private final MDCAdapter context = new NOPMDCAdapter();

    @Override
    public ILoggerFactory getLoggerFactory() {
        return Bridge::new;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return context;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0";
    }

    @Override
    public void initialize() {}

    private static final class Bridge extends LegacyAbstractLogger {
        private static final long serialVersionUID = 1L;

        private final transient java.util.logging.Logger target;

        Bridge(String name) {
            this.name = name;
            this.target = java.util.logging.Logger.getLogger(name);
        }

        @Override
        public boolean isTraceEnabled() {
            return target.isLoggable(levelOf(Level.TRACE));
        }

        @Override
        public boolean isDebugEnabled() {
            return target.isLoggable(levelOf(Level.DEBUG));
        }

        @Override
        public boolean isInfoEnabled() {
            return target.isLoggable(levelOf(Level.INFO));
        }

        @Override
        public boolean isWarnEnabled() {
            return target.isLoggable(levelOf(Level.WARN));
        }

        @Override
        public boolean isErrorEnabled() {
            return target.isLoggable(levelOf(Level.ERROR));
        }

        @Override
        protected @Nullable String getFullyQualifiedCallerName() {
            return null;
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level,
                @Nullable Marker marker,
                String pattern,
                Object @Nullable [] arguments,
                @Nullable Throwable failure) {
            target.logp(levelOf(level), name, null, MessageFormatter.basicArrayFormat(pattern, arguments), failure);
        }

        private static java.util.logging.Level levelOf(Level level) {
            return switch (level) {
                case TRACE -> java.util.logging.Level.FINEST;
                case DEBUG -> java.util.logging.Level.FINE;
                case INFO -> java.util.logging.Level.INFO;
                case WARN -> java.util.logging.Level.WARNING;
                case ERROR -> java.util.logging.Level.SEVERE;
            };
        }
    }
}
