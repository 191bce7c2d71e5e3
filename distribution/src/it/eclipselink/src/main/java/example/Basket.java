package example;

import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.List;

@Entity
@EntityListeners(Basket.Claim.class)
public class Basket {
    @Id
    @GeneratedValue
    Long id;

    String owner;

    @OneToMany(mappedBy = "basket")
    List<Apple> apples = new ArrayList<>();

    public static class Claim {
        @Inject
        Farmer farmer;

        @PrePersist
        void claim(Basket basket) {
            basket.owner = farmer.name();
        }
    }
}
