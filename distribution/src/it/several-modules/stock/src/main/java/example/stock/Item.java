package example.stock;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Item {
    @Id
    private String name;

    private int price;

    protected Item() {}

    Item(String name, int price) {
        this.name = name;
        this.price = price;
    }

    int price() {
        return price;
    }
}
