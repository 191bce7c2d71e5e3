package io.beanpot.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;

/** Something that the shop sells, and how much of it is left. */
@Entity
public class Product {
    @Id
    private String name;

    @Positive
    @Column(precision = 8, scale = 2)
    private BigDecimal price;

    @PositiveOrZero
    private int inStock;

    protected Product() {}

    public Product(String name, BigDecimal price, int inStock) {
        this.name = name;
        this.price = price;
        this.inStock = inStock;
    }

    public String name() {
        return name;
    }

    public BigDecimal price() {
        return price;
    }

    public int inStock() {
        return inStock;
    }

    void take(int quantity) {
        if (quantity > inStock) {
            throw new OrderRefused("only " + inStock + " " + name + " left");
        }
        inStock -= quantity;
    }
}
