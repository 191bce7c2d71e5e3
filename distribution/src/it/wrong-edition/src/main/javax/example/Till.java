package example;

import java.math.BigDecimal;
import javax.annotation.Resource;
import javax.ejb.Stateless;
import javax.jms.Queue;
import javax.validation.constraints.DecimalMin;

@Stateless
public class Till {
    @Resource
    Queue receipts;

    public void sell(@DecimalMin("0.01") BigDecimal amount) {}
}
