# Every stage, on the synthetic sample register:  ./sojourn run conf/sample.yaml --out out
# docs/configuration.md lists all the keys. Paths are relative to this file.

states: [single, married, widowed, divorced, dead]   # the first is the state at birth
absorbing: [dead]
window: {from: 1995, to: 2025}                       # 1 January 1995 up to 1 January 2025
by: [sex, region]                                    # a table for each sex and region

input:
  persons: ../data-samples/register/persons.parquet
  events: ../data-samples/register/events.parquet

events:                                              # move, childbirth and entry need no line
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit

estimate:                                            # the sample is small, so its cells are five years wide
  cell: age-period
  ages: 5
  years: 5
  open_age: 95

life_table:
  start_ages: [0, 20, 65]

fertility:
  mothers: F

semi_markov:
  entry_ages: [20, 25]
  durations: 25

projection:                                          # with `fertility`, births follow from the mothers' rates
  base_year: 2020                                    # before the window's end, so the first five years are back-tested
  years: [2025, 2030, 2040, 2050]
  rates_from: {from: 2015, to: 2020}                 # the rates, and the yearly immigrants and moves, of these years
  max_age: 120
  scenarios:
    more-births: [{scale: childbirth, factor: 1.15}]

report: {}
