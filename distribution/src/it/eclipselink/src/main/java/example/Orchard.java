package example;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

@Stateless
public class Orchard {
    @PersistenceContext
    private EntityManager entities;

    public long addBasket() {
        Basket basket = new Basket();
        entities.persist(basket);
        return basket.id;
    }

    public Basket find(long id) {
        return entities.find(Basket.class, id);
    }
}
