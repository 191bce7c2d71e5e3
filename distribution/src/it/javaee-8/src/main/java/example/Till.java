package example;

import java.math.BigDecimal;
import javax.ejb.Stateless;
import javax.persistence.EntityManager;
import javax.persistence.PersistenceContext;
import javax.validation.constraints.DecimalMin;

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
