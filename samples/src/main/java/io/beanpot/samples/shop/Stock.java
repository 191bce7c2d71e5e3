package io.beanpot.samples.shop;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;

/** What is on the shelves. */
@Stateless
public class Stock {
    @PersistenceContext
    private EntityManager entities;

    public int left(String product) {
        return entities.find(Product.class, product).inStock();
    }

    /** Only makes sense as part of an order, so it insists on the order's transaction. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void reserve(String product, int quantity) {
        entities.find(Product.class, product, LockModeType.PESSIMISTIC_WRITE).take(quantity);
    }
}
