# Draws the synthetic sample register from invented rates:
#
#   ./sojourn simulate conf/simulate.yaml --persons 140000 --out data-samples/register
#
# Any configuration with rates and a window will do; every key under `simulation` has a default. See docs/simulation.md.
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex, region]
input:
  rates: ../data-samples/synthetic-rates/rates.csv   # by sex; with no region column, they hold in every region
events:                                              # the codes that the register will use
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
simulation:
  seed: 1
  born: 0.24            # shares of all persons; the rest are there on 1 January 1995
  immigrants: 0.07
  twins: 0.015          # share of confinements
  shares:
    sex: {F: 0.488, M: 0.512}
    region: {capital: 1, coast: 1, inland: 1}   # equal, so that children are born where their mothers live
  duration_factors:     # multiply the rate by age; each holds from so many completed years in the state
    - from: married
      to: divorced
      factors: {0: 0.15, 1: 0.5, 2: 1, 3: 1.5, 4: 1.9, 5: 2, 7: 1.7, 9: 1.3, 12: 1, 16: 0.8, 20: 0.6, 30: 0.4}
