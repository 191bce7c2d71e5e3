package io.beanpot.benchmarks.orders;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** A row. */
@Entity
public class Purchase {
    @Id
    @GeneratedValue
    private long id;

    private String product;

    protected Purchase() {}

    Purchase(String product) {
        this.product = product;
    }

    public long id() {
        return id;
    }

    public String product() {
        return product;
    }
}
