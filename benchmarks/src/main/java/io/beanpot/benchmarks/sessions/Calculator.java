package io.beanpot.benchmarks.sessions;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;

/** Does next to nothing, so that a call shows what the container costs. */
@Stateless
public class Calculator {
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public int add(int one, int other) {
        return one + other;
    }

    public int addInTransaction(int one, int other) {
        return one + other;
    }
}
