package io.beanpot.internal.subsystem.messaging;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.apache.activemq.TransactionContext;

/** All reflection into ActiveMQ. Check it when the version of ActiveMQ changes. */
final class ActiveMqInternals {
    private ActiveMqInternals() {}

    /** ActiveMQ lists each ended branch statically until it completes, which one that a close has cut off never does. */
    @SuppressWarnings("unchecked")
    static void forgetCutTransactions() {
        Field connection = Members.field(TransactionContext.class, "connection");
        Field all = Members.field(TransactionContext.class, "ENDED_XA_TRANSACTION_CONTEXTS");
        var ended = (Map<?, List<TransactionContext>>) requireNonNull(Members.read(all, TransactionContext.class));
        synchronized (ended) {
            ended.values()
                    .removeIf(contexts -> contexts.stream()
                            .allMatch(context -> Members.read(connection, context) instanceof EnlistingConnection own
                                    && own.isClosed()));
        }
    }
}
