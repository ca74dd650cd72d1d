# Fertility and reproduction from the synthetic sample register, by period and by cohort, and by the mother's marital
# state. See docs/methods/fertility.md.
#
#   ./sojourn run conf/fertility.yaml --out out
#   ./sojourn show out reproduction
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex]
input:
  persons: ../data-samples/register/persons.parquet
  events: ../data-samples/register/events.parquet   # the code childbirth needs no line below
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
estimate:
  cell: period-cohort       # gives periods and cohorts; age-period gives periods alone, and age-cohort cohorts
  years: 5
  cohorts: 5
fertility:
  mothers: F                # the value of sex that bears children
  girls_share: 0.488        # turns children into daughters, for the reproduction rates
