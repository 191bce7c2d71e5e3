package io.beanpot.office;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

@Stateless
public class Notes {
    @PersistenceContext
    EntityManager entities;

    public Note add(String text) {
        Note note = new Note();
        note.text = text;
        entities.persist(note);
        return note;
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
    public void addApart(String text) {
        add(text);
    }

    public long label(long id) {
        Label label = new Label();
        label.note = find(id);
        entities.persist(label);
        return label.id;
    }

    public Note find(long id) {
        return entities.find(Note.class, id);
    }

    public void change(long id, String text) {
        find(id).text = text;
    }

    public List<String> texts() {
        return entities.createQuery("select text from Note order by id", String.class)
                .getResultList();
    }
}
