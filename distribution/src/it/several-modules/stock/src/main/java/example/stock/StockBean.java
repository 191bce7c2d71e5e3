package example.stock;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

@Stateless
public class StockBean implements Stock {
    @PersistenceContext
    private EntityManager entities;

    @Override
    public void add(String name, int price) {
        entities.persist(new Item(name, price));
    }

    @Override
    public int priceOf(String name) {
        return entities.find(Item.class, name).price();
    }
}
