package example;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.math.BigDecimal;

@Entity
public class Sale {
    @Id
    @GeneratedValue
    private Long id;

    private BigDecimal amount;

    protected Sale() {}

    Sale(BigDecimal amount) {
        this.amount = amount;
    }

    public Long getId() {
        return id;
    }
}
