-- Everything that a database's users have defined, one row each: phase, name, creation, removal.
-- What has a phase below 50 must be there before the rows are. An empty creation or removal says that there is none.
-- It runs with an empty search path, so that every name is qualified.
with
members as (select classid, objid from pg_depend where deptype = 'e'), -- An extension brings its own.
schemas as (
  select * from pg_namespace where nspname !~ '^(pg_|information_schema$|beanpot_copy$)'),
relations as (
  select *, oid::regclass::text as name,
    coalesce(' with (' || nullif(array_to_string(reloptions || array(select 'toast.' || unnest(toast.reloptions)
      from pg_class toast where toast.oid = c.reltoastrelid), ', '), '') || ')', '') as options,
    case relkind when 'S' then 'sequence' when 'v' then 'view' when 'm' then 'materialized view'
      when 'c' then 'type' when 'f' then 'foreign table' else 'table' end as word
  from pg_class c
  where relnamespace in (select oid from schemas) and relkind in ('r', 'p', 'S', 'v', 'm', 'c', 'f')
    and ('pg_class'::regclass::oid, oid) not in (select * from members)
    and ('pg_type'::regclass::oid, reltype) not in (select * from members)),
types as (
  select *, oid::regtype::text as name from pg_type t
  where typnamespace in (select oid from schemas) and ('pg_type'::regclass::oid, oid) not in (select * from members)
    and (typtype in ('e', 'd', 'r') or typrelid in (select oid from relations where relkind = 'c'))),
routines as (
  select *, oid::regprocedure::text as name from pg_proc
  where pronamespace in (select oid from schemas)
    and oid not in (select objid from pg_depend where classid = 'pg_proc'::regclass and deptype in ('e', 'i'))),
columns as (
  select a.*, r.name as relation, r.relkind, r.relispartition, t.typstorage, pg_get_expr(adbin, adrelid) as expression,
    to_jsonb(a) ->> 'attcompression' as compression,
    format('alter table only %s alter column %I', r.name, attname) as altering,
    format('%I %s', attname, format_type(atttypid, atttypmod))
      || case when attcollation <> t.typcollation
        then ' collate ' || (pg_identify_object('pg_collation'::regclass, attcollation, 0)).identity else '' end
      || case when attgenerated = '' then ''
        else format(' generated always as (%s) %s', pg_get_expr(adbin, adrelid),
          case attgenerated when 's' then 'stored' else 'virtual' end) end as declaration
  from relations r join pg_attribute a on attrelid = r.oid join pg_type t on t.oid = atttypid
    left join pg_attrdef on adrelid = attrelid and adnum = attnum
  where attnum > 0 and not attisdropped),
declarations as (
  select attrelid, string_agg(declaration, ', ' order by attnum) as list from columns where attislocal group by 1),
sequences as (
  select r.name, d.deptype, d.refobjid, d.refobjsubid, format_type(seqtypid, null) as type,
    format('increment %s minvalue %s maxvalue %s start %s cache %s %s', seqincrement, seqmin, seqmax, seqstart,
      seqcache, case when seqcycle then 'cycle' else 'no cycle' end) as options
  from relations r join pg_sequence on seqrelid = r.oid
    left join pg_depend d on d.classid = 'pg_class'::regclass and d.objid = r.oid and d.deptype in ('a', 'i')),
possessions (word, grantable, name, owner, privileges) as (
  select 'schema', 'schema', quote_ident(nspname), nspowner, coalesce(nspacl, acldefault('n', nspowner)) from schemas
  union all
  select word, case relkind when 'S' then 'sequence' else 'table' end, name, relowner,
    coalesce(relacl, acldefault((case relkind when 'S' then 's' else 'r' end)::"char", relowner))
  from relations where relkind <> 'c'
  union all select 'type', 'type', name, typowner, coalesce(typacl, acldefault('T', typowner)) from types
  union all select 'routine', 'routine', name, proowner, coalesce(proacl, acldefault('f', proowner)) from routines),
grants (what, grantee, is_grantable) as (
  select format('%s on %s %s', privilege_type, grantable, name), grantee, is_grantable
  from possessions, aclexplode(privileges) where privileges <> '{}'
  union
  select format('%s (%I) on %s', privilege_type, attname, relation), grantee, is_grantable
  from columns, aclexplode(attacl) where attacl <> '{}'),
switches (relation, what, state) as (
  select name, 'trigger ' || quote_ident(tgname), tgenabled from pg_trigger join relations r on r.oid = tgrelid
  union all
  select name, 'rule ' || quote_ident(rulename), ev_enabled from pg_rewrite join relations r on r.oid = ev_class)

select 1, format('schema %I', nspname), format('create schema %I', nspname),
  format('drop schema if exists %I cascade', nspname)
from schemas

union all
select 2, format('extension %I', extname),
  format('create extension %I schema %s version %L', extname, extnamespace::regnamespace, extversion),
  format('drop extension if exists %I cascade', extname)
from pg_extension

-- The column of the locale has had three names.
union all
select 9, 'collation ' || identity,
  concat('create collation ', identity, ' (deterministic = ', collisdeterministic::text, ', provider = ',
    case collprovider when 'c' then format('libc, lc_collate = %L, lc_ctype = %L', collcollate, collctype)
      else format('%s, locale = %L', case collprovider when 'i' then 'icu' else 'builtin' end,
        coalesce(to_jsonb(c) ->> 'colllocale', to_jsonb(c) ->> 'colliculocale', collcollate)) end,
    ', rules = ' || quote_literal(to_jsonb(c) ->> 'collicurules'), ')'),
  format('drop collation if exists %s cascade', identity)
from pg_collation c, pg_identify_object('pg_collation'::regclass, c.oid, 0)
where collnamespace in (select oid from schemas) and ('pg_collation'::regclass::oid, c.oid) not in (select * from members)

union all
select 10, 'type ' || name,
  case typtype
    when 'e' then format('create type %s as enum (%s)', name,
      (select string_agg(quote_literal(enumlabel), ', ' order by enumsortorder) from pg_enum where enumtypid = t.oid))
    when 'd' then concat('create domain ', name, ' as ', format_type(typbasetype, typtypmod),
      ' collate ' || (select (pg_identify_object('pg_collation'::regclass, t.typcollation, 0)).identity
        from pg_type base where base.oid = t.typbasetype and base.typcollation <> t.typcollation),
      ' default ' || pg_get_expr(typdefaultbin, 0), case when typnotnull then ' not null' end)
    when 'c' then format('create type %s as (%s)', name, (select list from declarations where attrelid = typrelid))
    else coalesce((select concat('create type ', name, ' as range (subtype = ', format_type(rngsubtype, null),
        ', subtype_opclass = ', split_part((pg_identify_object('pg_opclass'::regclass, rngsubopc, 0)).identity, ' USING ', 1),
        ', collation = ' || (pg_identify_object('pg_collation'::regclass, nullif(rngcollation, 0), 0)).identity,
        ', subtype_diff = ' || nullif(rngsubdiff::oid, 0)::regproc, ')')
      from pg_range where rngtypid = t.oid and rngcanonical::oid = 0), '') end,
  format('drop type if exists %s cascade', name)
from types t

union all
select 11, 'sequence ' || name, format('create sequence %s as %s %s', name, type, options),
  format('drop sequence if exists %s cascade', name)
from sequences where deptype is distinct from 'i'

union all
select 12, 'routine ' || name, case when prokind = 'a' then '' else pg_get_functiondef(oid) end,
  format('drop routine if exists %s cascade', name)
from routines

union all
select 20, word || ' ' || name,
  case
    when relkind = 'v' then format('create or replace view %s%s as %s', name, options, pg_get_viewdef(r.oid))
    when relkind = 'm' then format('create materialized view %s%s as %s with no data', name, options,
      rtrim(pg_get_viewdef(r.oid), ';'))
    when relkind = 'f' then ''
    else concat('create ', case when relpersistence = 'u' then 'unlogged ' end, 'table ', name,
      case when relispartition then format(' partition of %s %s', parents, pg_get_expr(relpartbound, r.oid))
        when reloftype <> 0 then ' of ' || reloftype::regtype
        else concat(' (', list, ')', ' inherits (' || parents || ')') end,
      ' partition by ' || case when relkind = 'p' then pg_get_partkeydef(r.oid) end, options,
      (select ' tablespace ' || quote_ident(spcname) from pg_tablespace where oid = reltablespace)) end,
  format('drop %s if exists %s cascade', word, name)
from relations r left join declarations on attrelid = r.oid,
  lateral (select string_agg(inhparent::regclass::text, ', ' order by inhseqno) from pg_inherits where inhrelid = r.oid)
    inherited (parents)
where relkind not in ('S', 'c')

-- A new column can go without its table.
union all
select 21, format('column %s.%I', relation, attname), '',
  format('alter table %s drop column if exists %I cascade', relation, attname)
from columns where relkind in ('r', 'p') and attislocal and not relispartition

-- A table that is made anew has the inherited columns first, also those that its parent got later.
union all
select 22, format('the order (%s) of the columns of %s', string_agg(attname, ', ' order by attnum), relation), '', ''
from columns where relkind = 'r' and not relispartition group by relation having bool_or(not attislocal)

union all
select 30, format('owner of %s %s', word, name), format('alter %s %s owner to %s', word, name, owner::regrole), ''
from possessions

union all
select 31, 'privilege ' || what || ' for ' || role,
  concat('grant ', what, ' to ', role, case when is_grantable then ' with grant option' end),
  format('revoke %s from %s cascade', what, role)
from grants, lateral (select case grantee when 0 then 'public' else grantee::regrole::text end) named (role)

union all
select 49, format('default privilege %s for %s, %s', what, role, scope),
  case when granted then granting else revoking end, case when granted then revoking else granting end
from pg_default_acl,
  -- What is set for all schemas replaces the built-in defaults, and only its difference from those was ever said.
  lateral (select case defaclnamespace when 0 then acldefault(translate(defaclobjtype::text, 'S', 's')::"char", defaclrole) end)
    standard (builtin),
  lateral (
    (select true, * from aclexplode(nullif(defaclacl, '{}')) except select true, * from aclexplode(builtin))
    union all
    (select false, * from aclexplode(builtin) except select false, * from aclexplode(nullif(defaclacl, '{}'))))
    changes (granted),
  lateral (select concat('for role ', defaclrole::regrole, ' in schema ' || nullif(defaclnamespace, 0)::regnamespace),
    privilege_type || ' on ' || case defaclobjtype when 'r' then 'tables' when 'S' then 'sequences' when 'f' then 'routines'
      when 'T' then 'types' when 'n' then 'schemas' else 'large objects' end,
    case grantee when 0 then 'public' else grantee::regrole::text end) named (scope, what, role),
  lateral (select
    concat('alter default privileges ', scope, ' grant ', what, ' to ', role, case when is_grantable then ' with grant option' end),
    format('alter default privileges %s revoke %s from %s', scope, what, role)) statements (granting, revoking)

union all
select 50, format('%s of %s.%I', aspect, relation, attname), altering || creation, altering || removal
from columns, lateral (values
  ('default', ' set default ' || case when attgenerated = '' then expression end, ' drop default'),
  ('not null', case when attnotnull then ' set not null' end, ' drop not null'),
  ('statistics', ' set statistics ' || nullif(attstattarget, -1), ' set statistics -1'),
  ('compression', ' set compression ' || case compression when 'p' then 'pglz' when 'l' then 'lz4' end,
    ' set compression default'),
  ('options', ' set (' || array_to_string(attoptions, ', ') || ')', ' reset (n_distinct, n_distinct_inherited)'),
  ('storage', ' set storage ' || case nullif(attstorage, typstorage)
      when 'p' then 'plain' when 'e' then 'external' when 'm' then 'main' when 'x' then 'extended' end,
    ' set storage ' || case typstorage when 'p' then 'plain' when 'm' then 'main' else 'extended' end))
  aspects (aspect, creation, removal)
where creation is not null

union all
select 51, format('%s of %s.%I', case deptype when 'i' then 'identity' else s.name end, relation, attname),
  case deptype
    when 'i' then format('alter table %s alter column %I add generated %s as identity (sequence name %s %s)',
      relation, attname, case attidentity when 'a' then 'always' else 'by default' end, s.name, options)
    else format('alter sequence %s owned by %s.%I', s.name, relation, attname) end,
  case deptype
    when 'i' then format('alter table %s alter column %I drop identity if exists', relation, attname)
    else format('alter sequence if exists %s owned by none', s.name) end
from sequences s join columns on attrelid = refobjid and attnum = refobjsubid

union all
select case contype when 'f' then 54 else 52 end, format('constraint %I of %s', conname, bearer),
  format('alter %s add constraint %I %s', bearer, conname, pg_get_constraintdef(k.oid)),
  format('alter %s drop constraint if exists %I cascade', bearer, conname)
from pg_constraint k
  join (select oid, 'table ' || name from relations union all select oid, 'domain ' || name from types)
    bearers (id, bearer) on id = case conrelid when 0 then contypid else conrelid end
where contype not in ('t', 'n') and conislocal and conparentid = 0

union all
select 53, 'index ' || indexrelid::regclass, replace(pg_get_indexdef(indexrelid), ' ON ONLY ', ' ON '),
  format('drop index if exists %s cascade', indexrelid::regclass)
from pg_index join relations r on r.oid = indrelid
where indexrelid not in (select conindid from pg_constraint where contype in ('p', 'u', 'x'))
  and indexrelid not in (select inhrelid from pg_inherits)

union all
select 55, format('trigger %I on %s', tgname, name), pg_get_triggerdef(t.oid),
  format('drop trigger if exists %I on %s cascade', tgname, name)
from pg_trigger t join relations r on r.oid = tgrelid
where not tgisinternal and t.oid not in (select objid from pg_depend where classid = 'pg_trigger'::regclass and deptype = 'P')

union all
select 55, format('rule %I on %s', rulename, name), pg_get_ruledef(w.oid),
  format('drop rule if exists %I on %s cascade', rulename, name)
from pg_rewrite w join relations r on r.oid = ev_class where rulename <> '_RETURN'

union all
select 55, format('policy %I on %s.%I', policyname, quote_ident(schemaname), tablename),
  concat(format('create policy %I on %I.%I as %s for %s to %s', policyname, schemaname, tablename, permissive, cmd,
      (select string_agg(quote_ident(role), ', ') from unnest(roles) role)),
    ' using (' || qual || ')', ' with check (' || with_check || ')'),
  format('drop policy if exists %I on %I.%I', policyname, schemaname, tablename)
from pg_policies where format('%I.%I', schemaname, tablename) in (select name from relations)

union all
select 55, 'statistics ' || identity, pg_get_statisticsobjdef(s.oid), 'drop statistics if exists ' || identity
from pg_statistic_ext s, pg_identify_object('pg_statistic_ext'::regclass, s.oid, 0)
where stxrelid in (select oid from relations)

union all
select 56, format('state of %s on %s', what, relation),
  format('alter table only %s %s %s', relation,
    case state when 'D' then 'disable' when 'A' then 'enable always' else 'enable replica' end, what),
  format('alter table only %s enable %s', relation, what)
from switches where state <> 'O'

union all
select 56, aspect || ' of ' || name, format('alter table %s %s', name, creation), format('alter table %s %s', name, removal)
from relations r, lateral (values
  ('row security', case when relrowsecurity then 'enable row level security' end, 'disable row level security'),
  ('forced row security', case when relforcerowsecurity then 'force row level security' end, 'no force row level security'),
  ('clustering', (select 'cluster on ' || quote_ident(i.relname) from pg_index join pg_class i on i.oid = indexrelid
    where indrelid = r.oid and indisclustered), 'set without cluster'),
  ('replica identity', 'replica identity ' || case relreplident when 'f' then 'full' when 'n' then 'nothing'
      when 'i' then (select 'using index ' || quote_ident(i.relname) from pg_index join pg_class i on i.oid = indexrelid
        where indrelid = r.oid and indisreplident) end,
    'replica identity default'))
  aspects (aspect, creation, removal)
where creation is not null and relkind in ('r', 'p')

union all
select 60, 'comment on ' || subject, format('comment on %s is %L', subject, description), format('comment on %s is null', subject)
from pg_description, pg_identify_object(classoid, objoid, objsubid),
  lateral (select case type when 'domain constraint' then 'constraint ' || replace(identity, ' on ', ' on domain ')
    else regexp_replace(type, '^.* (column|constraint)$|^composite (type)$|^(statistics) object$', '\1\2\3')
      || ' ' || identity end) named (subject)
where (objoid >= 16384 or classoid = 'pg_namespace'::regclass) and (classoid, objoid) not in (select * from members)
  and coalesce(schema, identity) !~ '^(pg_|information_schema$|beanpot_copy$)'

-- All other kinds, such as operators and casts, can be removed, and their loss is noticed.
union all
select 5, type || ' ' || identity, '', format('drop %s if exists %s cascade', type, identity)
from (select classid, objid from pg_depend where objid >= 16384 group by 1, 2 having not bool_or(deptype in ('e', 'i'))) o,
  pg_identify_object(classid, objid, 0)
where classid::regclass::text not in ('pg_class', 'pg_type', 'pg_proc', 'pg_namespace', 'pg_extension', 'pg_attrdef',
  'pg_constraint', 'pg_trigger', 'pg_rewrite', 'pg_policy', 'pg_statistic_ext', 'pg_collation', 'pg_default_acl', 'pg_amop', 'pg_amproc')

order by 1, 2
