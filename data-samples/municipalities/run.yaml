# A synthetic register: 60,000 persons drawn by `sojourn simulate` with seed 1. None of them is real.
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 2015, to: 2025}
by: [sex, region]
input:
  persons: persons.parquet
  events: events.parquet
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {from: [single, married, widowed, divorced], to: dead}
  emigration: exit
estimate: {}
