-- A timer store of version 1, as Beanpot has written it. It is never changed: a later version gets a file of its own.
create table beanpot_timer (id varchar(1000) primary key, owner varchar(1000) not null, recurrence varchar not null, info_class varchar(1000) not null, info bytea not null);
create index beanpot_timer_owner on beanpot_timer (owner, info_class);
create table beanpot_timeout (id varchar(1000) primary key, owner varchar(1000) not null, due_at bigint not null, attempt_at bigint not null);
create index beanpot_timeout_attempt on beanpot_timeout (owner, attempt_at);
create table beanpot_timer_version as select 1 as version;
insert into beanpot_timer values ('Jobs#changed#b73a9d65-9c8b-3705-a59e-7118f3740ecd', 'Jobs#changed#b73a9d65-9c8b-3705-a59e-7118f3740ecd', 'second=0;minute=0;hour=20;dayOfMonth=*;month=*;dayOfWeek=*;year=*;timezone=UTC', '', X'');
insert into beanpot_timer values ('Jobs#kept#8e0be3a5-28f1-3524-8c6c-1e19f1557989', 'Jobs#kept#8e0be3a5-28f1-3524-8c6c-1e19f1557989', 'second=0;minute=0;hour=10;dayOfMonth=*;month=*;dayOfWeek=*;year=*;timezone=UTC', '', X'');
insert into beanpot_timer values ('499ff458-8af6-4fc5-bc6e-e945d072423b', 'Reminders', 'every=3600000;start=1894010400000', 'java.lang.String', X'aced0005740006686f75726c79');
insert into beanpot_timer values ('78a5fc8f-ed08-4fed-8109-74283a75cf3c', 'Reminders', 'second=0;minute=0;hour=12, 18;dayOfMonth=*;month=*;dayOfWeek=*;year=*;timezone=UTC;end=1894784400000', 'java.lang.String', X'aced00057400056d65616c73');
insert into beanpot_timer values ('98c50d85-891f-464c-b1b2-a5ebf38f5ecc', 'Reminders', 'once=1894438800000', 'java.lang.String', X'aced0005740003746561');
insert into beanpot_timeout values ('Jobs#changed#b73a9d65-9c8b-3705-a59e-7118f3740ecd', 'Jobs#changed#b73a9d65-9c8b-3705-a59e-7118f3740ecd', 1894046400000, 1894046400000);
insert into beanpot_timeout values ('Jobs#kept#8e0be3a5-28f1-3524-8c6c-1e19f1557989', 'Jobs#kept#8e0be3a5-28f1-3524-8c6c-1e19f1557989', 1894010400000, 1894010400000);
insert into beanpot_timeout values ('499ff458-8af6-4fc5-bc6e-e945d072423b', 'Reminders', 1894010400000, 1894010400000);
insert into beanpot_timeout values ('78a5fc8f-ed08-4fed-8109-74283a75cf3c', 'Reminders', 1894017600000, 1894017600000);
insert into beanpot_timeout values ('98c50d85-891f-464c-b1b2-a5ebf38f5ecc', 'Reminders', 1894438800000, 1894438800000);
