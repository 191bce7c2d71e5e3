package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.TransactionAttributeType;

/** The transaction attributes of methods that the container calls by itself: Enterprise Beans 4.0, 8.3.7. */
final class TransactionRules {
    private TransactionRules() {}

    /** Reports an attribute that is not allowed there. All but MANDATORY have a meaning for a caller without a transaction. */
    static void reportWithoutCaller(BusinessMethod method, String allowed, Problems problems) {
        String rule = allowed + ", not " + method.transaction() + ".";
        if (method.transaction() == TransactionAttributeType.MANDATORY) {
            problems.add(method.implementation(), rule);
        } else {
            problems.tolerate(method.implementation(), rule, "It runs as for a caller without a transaction.");
        }
    }
}
