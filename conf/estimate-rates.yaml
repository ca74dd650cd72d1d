# Transition probabilities from given rates: US women in 1970, from age 20 to 25.
#   ./sojourn run conf/estimate-rates.yaml --out out && ./sojourn show out probabilities
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
input:
  rates: ../data-samples/us-women-1970/rates.csv
estimate:
  ages: 5               # the years that the last listed age's probabilities cross
  matrix: exponential   # try linear, taylor-3 or fraction-10; the first two give negative entries here
