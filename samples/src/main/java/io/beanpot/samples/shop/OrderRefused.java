package io.beanpot.samples.shop;

import jakarta.ejb.ApplicationException;

/** The order cannot go through. Everything done for it so far is undone, and the cart is kept. */
@ApplicationException(rollback = true)
public class OrderRefused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OrderRefused(String reason) {
        super(reason);
    }
}
