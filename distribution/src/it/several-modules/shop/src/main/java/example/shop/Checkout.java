package example.shop;

import example.stock.Stock;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;

@Stateless
public class Checkout {
    @EJB
    private Stock stock;

    public String total(String item) {
        return stock.priceOf(item) + Stock.POSTAGE + " " + System.getProperty("shop.currency");
    }
}
