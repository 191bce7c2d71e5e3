-- Two notes; the second has a semicolon.
insert into note (id, text, serial) values (1, 'one', 0);
insert into note (id, text, serial) values (2, 'two; too', 0)
