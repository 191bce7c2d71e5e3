package io.beanpot.internal.core.transaction;

import org.jboss.tm.usertx.UserTransactionOperationsProvider;

/** Whether the running code may use {@code UserTransaction}. Narayana's {@code @Transactional} sets this too. */
public final class UserTransactionAccess implements UserTransactionOperationsProvider {
    private static final ThreadLocal<Boolean> ALLOWED = ThreadLocal.withInitial(() -> true);

    @Override
    public boolean getAvailability() {
        return ALLOWED.get();
    }

    @Override
    public void setAvailability(boolean available) {
        ALLOWED.set(available);
    }
}
