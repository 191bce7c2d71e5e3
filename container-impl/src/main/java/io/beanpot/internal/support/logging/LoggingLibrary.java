package io.beanpot.internal.support.logging;

import io.beanpot.internal.support.lang.ClassFiles;

/** The logging libraries to which Weld, Hibernate and the others write if a project has one. They are known by name only. */
enum LoggingLibrary {
    LOGBACK("ch.qos.logback.classic.Logger") {
        @Override
        void raise(String name, String level) throws ReflectiveOperationException {
            org.slf4j.Logger logger = org.slf4j.LoggerFactory.getLogger(name);
            Class<?> type = Class.forName("ch.qos.logback.classic.Logger");
            Class<?> levels = Class.forName("ch.qos.logback.classic.Level");
            if (type.isInstance(logger)
                    && type.getMethod("getLevel").invoke(logger) == null
                    && logger.isWarnEnabled()) {
                type.getMethod("setLevel", levels)
                        .invoke(logger, levels.getField(level).get(null));
            }
        }
    },
    LOG4J("org.apache.logging.log4j.core.config.Configurator") {
        @Override
        void raise(String name, String level) throws ReflectiveOperationException {
            Object logger = Class.forName("org.apache.logging.log4j.LogManager")
                    .getMethod("getLogger", String.class)
                    .invoke(null, name);
            Class<?> type = Class.forName("org.apache.logging.log4j.core.Logger");
            if (type.isInstance(logger)
                    && (Boolean) type.getMethod("isWarnEnabled").invoke(logger)) {
                Object nearest = type.getMethod("get").invoke(logger);
                if (!name.equals(Class.forName("org.apache.logging.log4j.core.config.LoggerConfig")
                        .getMethod("getName")
                        .invoke(nearest))) {
                    Class.forName("org.apache.logging.log4j.core.config.Configurator")
                            .getMethod("setLevel", String.class, String.class)
                            .invoke(null, name, level);
                }
            }
        }
    };

    private final boolean present;

    LoggingLibrary(String className) {
        this.present = ClassFiles.exists(className, LoggingLibrary.class.getClassLoader());
    }

    /** Leaves a logger alone that has a level of its own, or that is quieter already. */
    void raiseLevelIfUnset(String name, String level) {
        try {
            if (present) {
                raise(name, level);
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            System.getLogger(LoggingLibrary.class.getName())
                    .log(System.Logger.Level.DEBUG, "This version of " + this + " does not let " + name + " be set", e);
        }
    }

    abstract void raise(String name, String level) throws ReflectiveOperationException;
}
