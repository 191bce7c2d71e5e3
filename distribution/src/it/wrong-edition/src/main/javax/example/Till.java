package example;

import java.math.BigDecimal;
import javax.ejb.Stateless;
import javax.validation.constraints.DecimalMin;

@Stateless
public class Till {
    public void sell(@DecimalMin("0.01") BigDecimal amount) {}
}
