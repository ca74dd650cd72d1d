# Marital-status life tables from the synthetic sample register: how long men and women live, and for how many of those
# years they are single, married, widowed and divorced. See docs/methods/life-tables.md.
#
#   ./sojourn run conf/life-table.yaml --out out
#   ./sojourn show out expectancies
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex]
input:
  persons: ../data-samples/register/persons.parquet
  events: ../data-samples/register/events.parquet
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
estimate:
  cell: age-period          # period tables; age-cohort gives cohort tables, and period-cohort both
  ages: [0, 1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85]
  open_age: 90
  years: 10
  matrix: exponential       # or linear, as in most printed tables
life_table:
  start_ages: [0, 20, 50]   # life_table follows one person in each state from each of these ages
  # radix: {single: 1}      # who starts at each of them; by default the newborn, and later their survivors
