package example;

import jakarta.ejb.Stateless;

@Stateless
public class BookDao extends GenericDao<Book> {}
