package example;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;

@Stateless
public class Registry {
    @Inject
    Deeds deeds;

    public int register(String owner) {
        Deed deed = new Deed();
        deed.owner = owner;
        deeds.save(deed);
        return deeds.findByOwner(owner).size();
    }
}
