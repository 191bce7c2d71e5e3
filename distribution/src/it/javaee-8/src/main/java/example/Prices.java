package example;

import java.math.BigDecimal;

/** A bean only because the empty beans.xml means "all". */
public class Prices {
    public BigDecimal of(String article) {
        return BigDecimal.ONE;
    }
}
