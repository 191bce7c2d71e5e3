package io.beanpot.samples.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A parcel that the warehouse has packed. */
@Entity
public class Shipment {
    @Id
    private long orderId;

    private String recipient;

    protected Shipment() {}

    Shipment(long orderId, String recipient) {
        this.orderId = orderId;
        this.recipient = recipient;
    }

    public long orderId() {
        return orderId;
    }

    public String recipient() {
        return recipient;
    }
}
