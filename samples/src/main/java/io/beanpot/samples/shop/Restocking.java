package io.beanpot.samples.shop;

import jakarta.ejb.Schedule;
import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Fills the shelves overnight. */
@Stateless
public class Restocking {
    private static final int FULL_SHELF = 10;

    @PersistenceContext
    private EntityManager entities;

    @Schedule(hour = "3", timezone = "UTC", persistent = false)
    void fillShelves() {
        entities.createQuery("update Product set inStock = :full where inStock < :full")
                .setParameter("full", FULL_SHELF)
                .executeUpdate();
    }
}
