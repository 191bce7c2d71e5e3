package example;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Apple {
    @Id
    @GeneratedValue
    Long id;

    @ManyToOne
    Basket basket;
}
