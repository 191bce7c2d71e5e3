-- The rows of a release's exports and data folders. Each release keeps a copy, so this file may change.
create table label (id int primary key, content varchar(200), fallback varchar(10) default 'unset');
insert into label (id, content) values
  (1, null), (2, ''), (3, ' '), (4, '  padded  '), (5, 'say "so", it''s; a|b'), (6, U&'one\000Atwo'),
  (7, U&'one\000D\000Atwo\000D'), (8, U&'tab\0009bed\000A'), (9, 'Zoë, 漢字, Лавка, 😀'), (10, U&'\00A0\2028\FEFF\0085\0001'),
  (11, 'null'), (12, 'NULL'), (13, '[null]'), (14, '[now]'), (15, '[text]x'), (16, 'regex:.*'), (17, 'js:1'), (18, '01067'),
  (19, '1,5'), (20, '1e3'), (21, 'true'), (22, '~'), (23, '# a: - b'), (24, '<a b="c">&amp;]]>'), (25, '=1+1'),
  (26, '_x000A_'), (27, 'back\slash\n'), (28, '2024-03-25'), (29, 'sep=;'), (30, '${name}');
insert into label values (31, 'no fallback', null);

create table measure (
  id int primary key, big bigint, amount decimal(30, 10), price decimal(10, 3), single real, twice double precision, flag boolean);
insert into measure values
  (1, null, null, null, null, null, null),
  (2, 0, 0, 0, 0, 0, false),
  (3, 9223372036854775807, 12345678901234567890.0123456789, 1.234, 0.1, 0.1, true),
  (4, -9223372036854775808, -0.0000000001, -1234.5, 3.4028235e38, 4.9e-324, false),
  (5, 9007199254740993, 1000, 1000, 'NaN', '-Infinity', true);

create table moment (id int primary key, on_day date, at_time time(6), plain timestamp(9), zoned timestamp(6) with time zone);
insert into moment values
  (1, null, null, null, null),
  (2, '2024-02-29', '00:00:00', '2024-03-31 02:30:00', '2024-03-31 02:30:00+00'),
  (3, '1582-10-10', '23:59:59.999999', '1969-12-31 23:59:59.123456789', '2024-10-27 02:30:00.000001+05:45'),
  (4, '9999-12-31', '12:00:00', '1900-01-01 00:00:00', '1970-01-01 00:00:00-03:30'),
  (5, '2024-03-04', '01:02:03.5', '2024-04-03 00:00:00', '2038-01-19 03:14:08+14');

create table attachment (id int primary key, bytes varbinary(100), large blob, essay clob, token uuid, doc json, words varchar(20) array);
insert into attachment values
  (1, null, null, null, null, null, null),
  (2, X'', X'', '', '00000000-0000-0000-0000-000000000000', json 'null', array[]),
  (3, X'00FF0D0A1A807F', X'CAFEBABE00', repeat('Zoë ', 300), '123e4567-e89b-12d3-a456-426614174000',
    json '{"a":[1.50,true,"ü"]}', array['a,b', null, '', '"']),
  (4, X'9EE965', X'00', U&'a\000Ab', 'ffffffff-ffff-ffff-ffff-ffffffffffff', json '[null]', array['null']);

-- By name, the table that refers comes first.
create table supplier (id int primary key, name varchar(20) not null);
create table delivery (id int primary key, supplier int not null references supplier, follows int references delivery);
insert into supplier values (1, 'Ann'), (2, 'Bob');
insert into delivery values (2, 1, null), (1, 2, 2);

create table one_column_under_a_name_too_long_for_a_sheet (content varchar(10));
insert into one_column_under_a_name_too_long_for_a_sheet values (null), (''), ('twice'), ('twice');

create table without_rows (id int);
