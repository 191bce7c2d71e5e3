package example;

import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
public class Farmer {
    public String name() {
        return "Bo";
    }
}
