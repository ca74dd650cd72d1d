# Intensities from published stocks and flows, without exposures: Dutch women born in 1945, from 1965 to 1969.
#   ./sojourn run conf/estimate-published.yaml --out out && ./sojourn show out intensities
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
input:
  stocks: ../data-samples/dutch-women-1945/stocks.csv   # on 1 January 1965
  flows: ../data-samples/dutch-women-1945/flows.csv
estimate:
  cell: period-cohort   # a cohort from one 1 January to another
  years: 5              # the flows list one year, so each row spans a whole period
  method: gill          # try linear: the marriage rate falls from 0.252 to 0.223
  matrix: exponential
