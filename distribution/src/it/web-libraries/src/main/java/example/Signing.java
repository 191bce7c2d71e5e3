package example;

import jakarta.inject.Inject;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hibernate.envers.RevisionListener;

public class Signing implements RevisionListener {
    @Inject
    @ConfigProperty(name = "registry.clerk")
    String clerk;

    @Override
    public void newRevision(Object revision) {
        ((Revision) revision).clerk = clerk;
    }
}
