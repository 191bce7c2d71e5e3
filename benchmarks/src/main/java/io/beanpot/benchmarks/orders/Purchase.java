package io.beanpot.benchmarks.orders;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** A row, which is validated before it is stored. */
@Entity
public class Purchase {
    @Id
    @GeneratedValue
    private long id;

    @NotBlank
    @Size(max = 60)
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
