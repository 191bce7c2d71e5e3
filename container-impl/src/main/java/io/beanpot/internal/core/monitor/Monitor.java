package io.beanpot.internal.core.monitor;

/** The trace, the leak detector and the unseen failures of one container. */
public record Monitor(Tracer tracer, LeakDetector leaks, UnseenFailures unseenFailures) {

    /** Where something was opened is only recorded while the trace is on, as it costs a stack trace. */
    public static Monitor of(Tracer tracer) {
        return new Monitor(tracer, new LeakDetector(tracer.isOn()), new UnseenFailures());
    }
}
