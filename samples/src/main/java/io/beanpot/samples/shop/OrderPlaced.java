package io.beanpot.samples.shop;

import java.math.BigDecimal;

/** The event of an order that is written and sent to the warehouse, in a transaction that is still open. */
public record OrderPlaced(long orderId, String customer, BigDecimal total) {}
