# A synthetic register in which divorce depends on the years married and not on age, so that the true first passage curve
# is known. docs/methods/semi-markov.md compares it with the estimates.
#
#   ./sojourn simulate conf/simulate-divorce.yaml --persons 60000 --out divorce
states: [single, married, divorced]
absorbing: [divorced]
window: {from: 1995, to: 2025}
input: {rates: ../data-samples/synthetic-rates/divorce.csv}
simulation:
  born: 0
  max_age: 30
  duration_factors:
    - {from: married, to: divorced, factors: {0: 0.1, 2: 1, 4: 4, 8: 1, 12: 0.25}}
