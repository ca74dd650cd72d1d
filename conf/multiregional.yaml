# A multiregional projection with births, migration and scenarios, from the synthetic sample register.
#
#   ./sojourn run conf/multiregional.yaml --out out
#   ./sojourn show out projection_overall
#
# The bands cover chance among individuals and the sampling error of the rates. They do not cover change in the rates:
# the scenarios are for that. See docs/methods/projection.md.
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
  years: 5
  space: state-region      # states such as married@coast: moves cancel, and the regions add up to the country
fertility: {mothers: F}    # births follow from the mothers' rates; a child starts in its mother's region
projection:
  base_year: 2025
  years: [2035, 2050]
  rates_from: {from: 2015, to: 2025}
  max_age: 120             # above the default of 110, since the register holds someone aged 111
  entrants: observed       # the yearly immigrants of those years go on, and so does the rate of emigration
  scenarios:               # `base` scales nothing, and is always there
    high:
      - {scale: childbirth, factor: {2025: 1, 2035: 1.2}}   # linear between the years; the last factor stays
      - {scale: death, ages: {from: 60}, factor: {2025: 1, 2050: 0.7}}
      - {scale: entrants, factor: 1.5}
    closed:
      - {scale: entrants, factor: 0}
      - {scale: emigration, factor: 0}
    to-the-capital:
      - {scale: move, where: {region: [coast, inland]}, to_region: capital, ages: {from: 18, to: 35}, factor: 1.5}
