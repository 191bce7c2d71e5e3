package example;

import java.util.List;
import org.apache.deltaspike.data.api.EntityRepository;
import org.apache.deltaspike.data.api.Repository;

@Repository
public interface Deeds extends EntityRepository<Deed, Long> {
    List<Deed> findByOwner(String owner);
}
