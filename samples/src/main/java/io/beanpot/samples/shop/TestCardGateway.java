package io.beanpot.samples.shop;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;

/** Acts as payment providers' sandboxes do: the card's number decides. */
@ApplicationScoped
public class TestCardGateway implements PaymentGateway {
    public static final String GOOD_CARD = "4242 4242 4242 4242";
    public static final String DECLINED_CARD = "4000 0000 0000 0002";

    @Override
    public void charge(String card, BigDecimal amount) {
        if (!card.equals(GOOD_CARD)) {
            throw new OrderRefused("the card was declined for " + amount);
        }
    }
}
