package example;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

@Stateless
public class Notes {
    @PersistenceContext
    private EntityManager entities;

    public long add(String text) {
        Note note = new Note();
        note.text = text;
        entities.persist(note);
        return entities.createQuery("select count(*) from Note", Long.class).getSingleResult();
    }
}
