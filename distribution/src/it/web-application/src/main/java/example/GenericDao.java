package example;

import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.lang.reflect.ParameterizedType;
import java.util.List;

public abstract class GenericDao<T> {
    private final Class<T> type;

    @Inject
    private EntityManager entities;

    @SuppressWarnings("unchecked")
    protected GenericDao() {
        type = (Class<T>) ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
    }

    public T find(long id) {
        return entities.find(type, id);
    }

    public List<T> findAll() {
        return entities.createQuery("from " + type.getSimpleName() + " order by id", type)
                .getResultList();
    }

    public void save(T entity) {
        entities.persist(entity);
    }

    public void delete(long id) {
        entities.remove(find(id));
    }
}
