package io.beanpot.samples.shop;

import java.math.BigDecimal;

/** Takes the customer's money. */
public interface PaymentGateway {

    /** Charges a card, or throws {@link OrderRefused}. */
    void charge(String card, BigDecimal amount);
}
