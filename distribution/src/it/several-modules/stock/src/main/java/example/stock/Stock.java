package example.stock;

import jakarta.ejb.Local;

@Local
public interface Stock {
    int POSTAGE = 5;

    void add(String name, int price);

    int priceOf(String name);
}
