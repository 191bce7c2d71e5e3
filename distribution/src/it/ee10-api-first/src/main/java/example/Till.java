package example;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.validation.constraints.DecimalMin;
import java.math.BigDecimal;

@Stateless
public class Till {
    @PersistenceContext
    private EntityManager entities;

    public long sell(@DecimalMin("0.01") BigDecimal amount) {
        Sale sale = new Sale(amount);
        entities.persist(sale);
        entities.flush();
        return sale.getId();
    }

    public long sales() {
        return entities.createQuery("select count(s) from Sale s", Long.class).getSingleResult();
    }
}
