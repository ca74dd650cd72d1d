# A manpower projection from given rates: Funck Jensen's English county police, 1970 to 1990.
#
#   ./sojourn run conf/police.yaml --out out
#   ./sojourn show out projection_totals
#
# "Age" is length of service. The bands cover chance among individuals alone: the rates are taken as known and fixed.
states: [constable, promoted, left]
absorbing: [left]
input:
  rates: ../data-samples/police-1970/rates.csv
projection:
  base_year: 1970
  years: [1980, 1985, 1990]                           # whole steps of `ages` from the base year
  base: ../data-samples/police-1970/base.csv          # age, state, count
  entrants: ../data-samples/police-1970/recruits.csv  # from, to, age, state, count: Poisson, even over those years
  ages: 5                                             # width of the age groups
  max_age: 35                                         # everyone retires after 35 years
  method: direct                                      # stepwise multiplies five-year coefficients, as Leeson did
