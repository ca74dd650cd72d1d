# A large synthetic register for timing and sizing: about 2.5 events a person, in regions of uneven size.
#
#   ./sojourn simulate conf/simulate-large.yaml --persons 10000000 --out register
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 1995, to: 2025}
by: [sex, region]
input: {rates: ../data-samples/synthetic-rates/mobile.csv}
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
simulation:
  born: 0.25
  immigrants: 0.1
  regions: 12        # any number; the rates hold in each
  ids: numeric       # or text
  format: parquet    # or csv
