-- The peer: stocks, exposures and flows of a simulated register in DuckDB, in the usual way, with one row for each
-- person and year. It checks no record and fits nothing. It runs in the register's folder.
create macro birthday(born, y) as make_date(y, month(born), 1) + (day(born) - 1)::int;

create temp table stays as
with changes as (
    select person_id, entry_date as since, null as event, state, region from 'persons.parquet'
    union all
    select person_id, date, event,
           case event when 'marriage' then 'married' when 'divorce' then 'divorced' when 'widowhood' then 'widowed' end,
           region
    from 'events.parquet'
    where event <> 'childbirth'
), carried as (
    select person_id, since, event,
           last_value(state ignore nulls) over life as state,
           last_value(region ignore nulls) over life as region,
           lead(since, 1, date '2025-01-01') over life as until,
           lead(event) over life as ending,
           lead(region) over life as to_region
    from changes
    window life as (partition by person_id order by since)
)
select p.sex, p.birth_date as born, c.region, c.state, c.since, c.until, c.ending, c.to_region
from carried c join 'persons.parquet' p using (person_id)
where c.event is null or c.event not in ('death', 'emigration');

create temp table years as
select sex, region, year(born) as cohort, year, state,
       count_if(since < make_date(year, 1, 1))::bigint as persons,
       sum(greatest(least(until, birthday(born, year)) - greatest(since, make_date(year, 1, 1)), 0))::bigint as younger,
       sum(greatest(least(until, make_date(year + 1, 1, 1)) - greatest(since, birthday(born, year)), 0))::bigint as older
from (select *, unnest(generate_series(year(since), year(until))) as year from stays)
group by all;

copy (select sex, region, cohort, year, state, persons as count from years where persons > 0) to 'peer-stocks.parquet';

copy (
    select sex, region, cohort, year, year - cohort - 1 as age, state, younger as person_days from years where younger > 0
    union all
    select sex, region, cohort, year, year - cohort, state, older from years where older > 0
) to 'peer-exposures.parquet';

copy (
    select sex, region, year(born) as cohort, year(until) as year,
           year(until) - year(born) - (until < birthday(born, year(until)))::int as age,
           state as from_state, ending, to_region, count(*) as count
    from stays where ending is not null group by all
) to 'peer-flows.parquet';
