package example;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lombok.Getter;

@ApplicationScoped
public class AuditLog {
    @Getter
    private final List<String> entries = new CopyOnWriteArrayList<>();
}
