package io.beanpot.internal.support.logging;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Hides the libraries' banners, unless the user has configured their loggers. */
public final class LibraryLogging {
    /** Held on to, since the JDK forgets the level of a logger that nobody refers to. */
    private static final List<Logger> LOGGERS = Stream.of(
                    "org.jboss.logging",
                    "org.jboss.weld",
                    "org.hibernate",
                    "com.arjuna",
                    "io.agroal",
                    "org.apache.activemq",
                    "org.apache.catalina.core.StandardService",
                    "org.apache.catalina.core.StandardEngine",
                    "org.apache.coyote",
                    "org.flywaydb",
                    "liquibase")
            .map(Logger::getLogger)
            .toList();

    /** It has a line for each {@code @Temporal} of an old application, and says nothing about a test. */
    private static final Logger DEPRECATIONS = Logger.getLogger("org.hibernate.orm.deprecation");

    private LibraryLogging() {}

    public static synchronized void quieten() {
        LOGGERS.stream().filter(logger -> logger.getLevel() == null).forEach(logger -> logger.setLevel(Level.WARNING));
        if (DEPRECATIONS.getLevel() == null) {
            DEPRECATIONS.setLevel(Level.SEVERE);
        }
        for (LoggingLibrary library : LoggingLibrary.values()) {
            LOGGERS.forEach(logger -> library.raiseLevelIfUnset(logger.getName(), "WARN"));
            library.raiseLevelIfUnset(DEPRECATIONS.getName(), "ERROR");
        }
    }

    /** ActiveMQ logs to SLF4J, which without a binding prints a complaint and then drops every warning. */
    public static synchronized void bindSlf4jIfUnbound() {
        ClassLoader loader = LibraryLogging.class.getClassLoader();
        boolean bound = System.getProperty("slf4j.provider") != null
                || Stream.of(
                                "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
                                "org/slf4j/impl/StaticLoggerBinder.class")
                        .anyMatch(name -> loader.getResource(name) != null);
        if (!bound) {
            System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
            System.setProperty("slf4j.provider", "io.beanpot.internal.support.logging.Slf4jFallback");
        }
    }

    /**
     * POI brings Log4j's API without an implementation. That would print a complaint, and lure Weld and Hibernate into
     * logging to nowhere.
     */
    public static synchronized void bypassLog4jIfUnbound() {
        ClassLoader loader = LibraryLogging.class.getClassLoader();
        if (loader.getResource("org/apache/logging/log4j/LogManager.class") != null
                && loader.getResource("META-INF/services/org.apache.logging.log4j.spi.Provider") == null
                && System.getProperty("log4j.provider") == null) {
            System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            String xmlHelperLevel = "org.apache.logging.log4j.simplelog.org.apache.poi.util.XMLHelper.level";
            System.getProperties().putIfAbsent(xmlHelperLevel, "OFF"); // It also throws.
            boolean logback = loader.getResource("ch/qos/logback/classic/Logger.class") != null;
            System.getProperties().putIfAbsent("org.jboss.logging.provider", logback ? "slf4j" : "jdk");
        }
    }
}
