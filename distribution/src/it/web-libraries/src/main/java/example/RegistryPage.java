package example;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import org.omnifaces.cdi.Push;
import org.omnifaces.cdi.PushContext;
import org.omnifaces.cdi.ViewScoped;
import org.primefaces.event.SelectEvent;

@Named
@ViewScoped
public class RegistryPage implements Serializable {
    @Inject
    Registry registry;

    @Inject
    @Push
    PushContext news;

    public int register(String owner) {
        return registry.register(owner);
    }

    public void select(SelectEvent<Deed> event) {
        news.send(event.getObject().owner);
    }
}
