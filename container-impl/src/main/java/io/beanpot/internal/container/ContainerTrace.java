package io.beanpot.internal.container;

import io.beanpot.ContainerException;
import io.beanpot.Trace;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.support.problem.EventTree;
import io.beanpot.internal.support.serial.ContainerObject;
import java.util.List;

/** Implements {@link Trace} on the container's tracer. */
record ContainerTrace(Tracer tracer, Scheduler scheduler) implements Trace, ContainerObject {

    @Override
    public List<Trace.Event> events() {
        return tracer.events();
    }

    @Override
    public List<Trace.Event> events(Trace.Kind kind) {
        long count = count(kind);
        List<Trace.Event> events =
                events().stream().filter(event -> event.kind() == kind).toList();
        if (events.size() < count) {
            throw new ContainerException("Cannot list all " + count + " " + kind + " events: only " + events.size()
                    + " are still kept. Raise " + Setting.TRACE.key() + ".");
        }
        return events;
    }

    @Override
    public long count(Trace.Kind kind) {
        return tracer.count(kind);
    }

    @Override
    public List<String> waiting() {
        return scheduler.waiting();
    }

    @Override
    public void clear() {
        tracer.clear();
    }

    @Override
    public String toString() {
        return EventTree.draw(events(), waiting());
    }
}
