package io.beanpot.web.internal.http;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.ResetMode;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.Set;
import org.apache.catalina.connector.Request;

/**
 * Tells a request about the test that has sent it. Nothing of that travels in the request, so any client works, and a
 * container without the harness has no such way in.
 */
record TestClient(
        Callers callers,
        Transactions transactions,
        Tracer tracer,
        Tolerance tolerance,
        boolean hasDatabaseWithoutReset) {
    private static final String OUTSIDE =
            "A request is outside the test's transaction: it sees none of the rows that the test has"
                    + " written, waits for the test's locks, and commits for real. For tests over HTTP, use the isolation RESET or DATA, without @Transactional.";

    TestClient(CoreServices core) {
        this(
                core.callers(),
                core.transactions(),
                core.monitor().tracer(),
                core.tolerance(),
                core.configuration().get(KeyFamily.DATA_SOURCE_RESET).containsValue(ResetMode.SKIP));
    }

    /** Gives a request the test's caller, unless it must be refused. */
    Optional<Refusal> introduce(Request request) {
        if (transactions.isTestInTransaction()) {
            if (hasDatabaseWithoutReset) {
                return refusal(
                        "A request is outside the test's transaction, and nothing would undo what it commits to a"
                                + " database with reset = skip. Call the resource as a bean, or let Beanpot reset that database.");
            }
            tolerance.warnOnce(OUTSIDE);
            tracer.note(OUTSIDE);
        }
        Set<Caller> clients = callers.clients();
        if (clients.size() > 1) {
            return refusal("Several threads are inside runAs, as "
                    + clients.stream().map(Caller::name).sorted().toList()
                    + ", and a request does not show which has sent it. Send their requests one after the other.");
        }
        clients.stream().filter(Caller::authenticated).forEach(caller -> {
            request.setUserPrincipal(caller);
            request.setAuthType(HttpServletRequest.BASIC_AUTH);
        });
        return Optional.empty();
    }

    private static Optional<Refusal> refusal(String reason) {
        return Optional.of(new Refusal(500, reason, Optional.of(new ContainerException(reason))));
    }
}
