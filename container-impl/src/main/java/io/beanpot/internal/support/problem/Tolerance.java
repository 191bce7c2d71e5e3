package io.beanpot.internal.support.problem;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides about what breaks a rule of a specification and still deploys on servers. Each case is one warning for the
 * container's life, or a problem where the container is strict.
 */
public final class Tolerance {
    private static final System.Logger LOG = System.getLogger(Tolerance.class.getName());

    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private volatile boolean strict;

    /** Takes {@code beanpot.strict}, once the configuration is read. */
    public void setStrict(boolean strict) {
        this.strict = strict;
    }

    public boolean isStrict() {
        return strict;
    }

    /**
     * Lets a breach pass with a warning.
     *
     * @param rule the rule that is broken, and how to keep it
     * @param outcome what the container does about it
     * @throws Problem if the container is strict
     */
    public void tolerate(String place, String rule, String outcome) {
        if (strict) {
            throw new Problem(place, rule);
        }
        warnOnce(place + ": " + rule + " " + outcome);
    }

    /** Warns of what no strictness turns into a problem. */
    public void warnOnce(String warning) {
        if (warned.add(warning)) {
            LOG.log(System.Logger.Level.WARNING, warning);
        }
    }
}
