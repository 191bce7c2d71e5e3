package io.beanpot.samples.shop;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;

/** What the shop has sold and shipped. */
@Stateless
public class Books {
    @PersistenceContext
    private EntityManager entities;

    public List<PurchaseOrder> orders() {
        return entities.createQuery("select o from PurchaseOrder o order by o.id", PurchaseOrder.class)
                .getResultList();
    }

    public Optional<PurchaseOrder> order(long id) {
        return Optional.ofNullable(entities.find(PurchaseOrder.class, id));
    }

    public List<Shipment> shipments() {
        return entities.createQuery("select s from Shipment s order by s.orderId", Shipment.class)
                .getResultList();
    }
}
