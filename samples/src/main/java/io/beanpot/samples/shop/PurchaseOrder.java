package io.beanpot.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotEmpty;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** What a customer bought. */
@Entity
public class PurchaseOrder {
    @Id
    @GeneratedValue
    private long id;

    @Email
    private String customer;

    @NotEmpty
    @ElementCollection(fetch = FetchType.EAGER)
    private Map<String, Integer> quantities;

    @Column(precision = 10, scale = 2)
    private BigDecimal total;

    protected PurchaseOrder() {}

    PurchaseOrder(String customer, Map<String, Integer> quantities, BigDecimal total) {
        this.customer = customer;
        this.quantities = new HashMap<>(quantities);
        this.total = total;
    }

    public long id() {
        return id;
    }

    public String customer() {
        return customer;
    }

    public Map<String, Integer> quantities() {
        return new TreeMap<>(quantities);
    }

    public BigDecimal total() {
        return total;
    }
}
