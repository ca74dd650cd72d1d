-- Counts the rows in which Sojourn's tables, in out/, and the peer's differ. The peer has no opening stock, births or
-- entries, so those are left out.
create macro differing(ours, theirs) as (
    select count(*) from (
        (from query_table(ours) except all from query_table(theirs))
        union all
        (from query_table(theirs) except all from query_table(ours))));

create view our_stocks as from 'out/stocks/*.parquet' where year > 1995;
create view our_exposures as select * exclude (person_years) from 'out/exposures/*.parquet';
create view our_flows as
select sex, region, cohort, year, age, from_state,
       case when kind = 'move' then 'move'
            when kind = 'exit' then 'emigration'
            else map {'married': 'marriage', 'divorced': 'divorce', 'widowed': 'widowhood', 'dead': 'death'}[to_state]
       end,
       to_region, count
from 'out/flows/*.parquet' where from_state is not null;

select differing('our_stocks', 'peer-stocks.parquet')
     + differing('our_exposures', 'peer-exposures.parquet')
     + differing('our_flows', 'peer-flows.parquet');
