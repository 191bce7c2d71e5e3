package example;

import jakarta.annotation.PostConstruct;
import jakarta.faces.application.FacesMessage;
import jakarta.faces.context.FacesContext;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.List;
import lombok.Getter;
import lombok.Setter;

@Named
@ViewScoped
public class CataloguePage implements Serializable {
    @Inject
    private BookDao books;

    @Inject
    private FacesContext faces;

    @Getter
    @Setter
    private String title;

    @Getter
    private List<Book> shown;

    @PostConstruct
    void load() {
        shown = books.findAll();
    }

    public void add() {
        books.save(new Book(title));
        load();
        faces.addMessage(null, new FacesMessage("Added " + title));
    }
}
