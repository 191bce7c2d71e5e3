package io.beanpot.samples.shop;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Lock;
import jakarta.ejb.LockType;
import jakarta.ejb.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The price list. It is read all the time and changes with a restart, so there is one, in memory. */
@Singleton
@jakarta.ejb.Startup
@Lock(LockType.READ)
public class Catalogue {
    @PersistenceContext
    private EntityManager entities;

    private final Map<String, BigDecimal> prices = new TreeMap<>();

    @PostConstruct
    void load() {
        if (products().isEmpty()) {
            entities.persist(new Product("tea", new BigDecimal("4.50"), 10));
            entities.persist(new Product("teapot", new BigDecimal("24.00"), 3));
        }
        products().forEach(product -> prices.put(product.name(), product.price()));
    }

    public BigDecimal priceOf(Map<String, Integer> quantities) {
        return quantities.entrySet().stream()
                .map(line -> priceOf(line.getKey()).multiply(BigDecimal.valueOf(line.getValue())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal priceOf(String product) {
        return Optional.ofNullable(prices.get(product)).orElseThrow(() -> new OrderRefused("we sell no " + product));
    }

    private List<Product> products() {
        return entities.createQuery("select p from Product p", Product.class).getResultList();
    }
}
