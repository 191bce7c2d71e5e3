--
-- PostgreSQL database dump
--

\restrict MHXv9hJFlAA4Lmur4CszZhjHZktXhJXHThl3Sg5gcfnFmJSqP0YMumSnbADdmc5

-- Dumped from database version 18.6
-- Dumped by pg_dump version 18.6

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: book; Type: TABLE; Schema: public; Owner: shopkeeper
--

CREATE TABLE public.book (
    id bigint NOT NULL,
    writer_id integer NOT NULL,
    title text,
    price numeric(10,2),
    cover bytea,
    seen timestamp(3) without time zone,
    stamped timestamp with time zone,
    token uuid,
    CONSTRAINT book_price_check CHECK ((price >= (0)::numeric))
);


ALTER TABLE public.book OWNER TO shopkeeper;

--
-- Name: TABLE book; Type: COMMENT; Schema: public; Owner: shopkeeper
--

COMMENT ON TABLE public.book IS 'What; is sold';


--
-- Name: book_id_seq; Type: SEQUENCE; Schema: public; Owner: shopkeeper
--

ALTER TABLE public.book ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.book_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: cheap; Type: VIEW; Schema: public; Owner: shopkeeper
--

CREATE VIEW public.cheap AS
 SELECT id,
    title
   FROM public.book
  WHERE (price < (10)::numeric);


ALTER VIEW public.cheap OWNER TO shopkeeper;

--
-- Name: writer; Type: TABLE; Schema: public; Owner: shopkeeper
--

CREATE TABLE public.writer (
    id integer NOT NULL,
    name character varying(40) NOT NULL,
    born date,
    active boolean DEFAULT true,
    kind character varying(10) DEFAULT 'poet'::character varying
);


ALTER TABLE public.writer OWNER TO shopkeeper;

--
-- Name: writer_id_seq; Type: SEQUENCE; Schema: public; Owner: shopkeeper
--

CREATE SEQUENCE public.writer_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER SEQUENCE public.writer_id_seq OWNER TO shopkeeper;

--
-- Name: writer_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: shopkeeper
--

ALTER SEQUENCE public.writer_id_seq OWNED BY public.writer.id;


--
-- Name: writer id; Type: DEFAULT; Schema: public; Owner: shopkeeper
--

ALTER TABLE ONLY public.writer ALTER COLUMN id SET DEFAULT nextval('public.writer_id_seq'::regclass);


--
-- Data for Name: book; Type: TABLE DATA; Schema: public; Owner: shopkeeper
--

COPY public.book (id, writer_id, title, price, cover, seen, stamped, token) FROM stdin;
1	1	a\tb\nc:\\temp; \\N	9.50	\\x00ff27	2024-03-25 10:15:30.125	2024-03-25 10:15:30+00	00000000-0000-0000-0000-000000000001
2	2	\\x41	20.00	\N	\N	\N	\N
3	2		\N	\\x	\N	\N	\N
\.


--
-- Data for Name: writer; Type: TABLE DATA; Schema: public; Owner: shopkeeper
--

COPY public.writer (id, name, born, active, kind) FROM stdin;
1	O'Hara	1905-01-31	t	poet
2	Dvořák	\N	t	poet
\.


--
-- Name: book_id_seq; Type: SEQUENCE SET; Schema: public; Owner: shopkeeper
--

SELECT pg_catalog.setval('public.book_id_seq', 3, true);


--
-- Name: writer_id_seq; Type: SEQUENCE SET; Schema: public; Owner: shopkeeper
--

SELECT pg_catalog.setval('public.writer_id_seq', 2, true);


--
-- Name: book book_pkey; Type: CONSTRAINT; Schema: public; Owner: shopkeeper
--

ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_pkey PRIMARY KEY (id);


--
-- Name: writer writer_name_key; Type: CONSTRAINT; Schema: public; Owner: shopkeeper
--

ALTER TABLE ONLY public.writer
    ADD CONSTRAINT writer_name_key UNIQUE (name);


--
-- Name: writer writer_pkey; Type: CONSTRAINT; Schema: public; Owner: shopkeeper
--

ALTER TABLE ONLY public.writer
    ADD CONSTRAINT writer_pkey PRIMARY KEY (id);


--
-- Name: book_title_idx; Type: INDEX; Schema: public; Owner: shopkeeper
--

CREATE INDEX book_title_idx ON public.book USING btree (title);


--
-- Name: book book_writer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shopkeeper
--

ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_writer_id_fkey FOREIGN KEY (writer_id) REFERENCES public.writer(id);


--
-- Name: TABLE book; Type: ACL; Schema: public; Owner: shopkeeper
--

GRANT SELECT ON TABLE public.book TO PUBLIC;


--
-- PostgreSQL database dump complete
--

\unrestrict MHXv9hJFlAA4Lmur4CszZhjHZktXhJXHThl3Sg5gcfnFmJSqP0YMumSnbADdmc5

