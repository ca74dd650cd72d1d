# Multiregional rates and matrices from the synthetic register: the regions become the states.
#   ./sojourn run conf/estimate-regions.yaml --out out && ./sojourn show out probabilities
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex, region]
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
  space: region         # state-region keeps the marital states too, named as in married@coast
  ages: 5
  years: 10
  open_age: 90
life_table:
  start_ages: [0]       # the years that a child born in each region will live in each
