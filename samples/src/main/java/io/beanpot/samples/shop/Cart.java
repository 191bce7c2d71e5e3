package io.beanpot.samples.shop;

import jakarta.ejb.EJB;
import jakarta.ejb.Remove;
import jakarta.ejb.Stateful;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/** One customer's visit. It ends with a successful checkout. */
@Stateful
public class Cart {
    @EJB
    private Catalogue catalogue;

    @EJB
    private Checkout checkout;

    private final Map<String, Integer> quantities = new TreeMap<>();

    public void add(String product, @Positive int quantity) {
        quantities.merge(product, quantity, Integer::sum);
    }

    public BigDecimal total() {
        return catalogue.priceOf(quantities);
    }

    @Remove(retainIfException = true)
    public long checkOut(String customer, String card) {
        return checkout.place(customer, quantities, card);
    }
}
