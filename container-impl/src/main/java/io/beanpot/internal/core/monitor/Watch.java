package io.beanpot.internal.core.monitor;

/** Everything that one container notices. */
public record Watch(Tracer tracer, Leaks leaks, Incidents incidents) {

    /** Where something was opened is only recorded while the trace is on, as it costs a stack trace. */
    public static Watch of(Tracer tracer) {
        return new Watch(tracer, new Leaks(tracer.isOn()), new Incidents());
    }
}
