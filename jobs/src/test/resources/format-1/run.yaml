# The run that made output/, on a synthetic register of 1,500 persons that is not kept. Never make that output again:
# it stands for the outputs of format version 1 that users have stored.
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 2021, to: 2025}
by: [sex, region]
input: {persons: persons.csv, events: events.csv}
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
estimate: {ages: 20, years: 4, open_age: 80}
life_table: {}
fertility: {mothers: F}
semi_markov: {entry_ages: [25], durations: 6, rates: age-and-duration}
projection: {base_year: 2022, years: [2024], rates_from: {from: 2021, to: 2025}, ages: 2}
