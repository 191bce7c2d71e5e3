package example;

import java.math.BigDecimal;
import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.GenerationType;
import javax.persistence.Id;

@Entity
public class Sale {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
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
