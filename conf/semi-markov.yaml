# Semi-Markov tables from the synthetic sample register: what becomes of someone who marries, divorces or is widowed at
# a given age, with rates that depend on the time spent in the state. See docs/methods/semi-markov.md.
#
#   ./sojourn run conf/semi-markov.yaml --out out
#   ./sojourn show out hernes
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex]
input:
  persons: ../data-samples/register/persons.parquet   # its state_since dates the stays that began before 1995
  events: ../data-samples/register/events.parquet
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
estimate:
  years: 30                 # one period: cells by entry age and duration need many persons
semi_markov:
  entry_ages: [25, 30, 35]
  durations: 25
  rates: age-and-duration   # or age, as in Rajulton's paper, which also works on published tables and rates
  min_exposure: 20          # a cell with fewer person-years takes the rate by age, and is marked pooled
  conversion: exponential   # or linear, the paper's
