package example;

import jakarta.ejb.Stateless;
import jakarta.validation.constraints.DecimalMin;
import java.math.BigDecimal;

@Stateless
public class Till {
    public void sell(@DecimalMin("0.01") BigDecimal amount) {}
}
