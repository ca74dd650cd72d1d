# From the municipality to the country in one run, on a synthetic register of 20 small municipalities.
#
#   ./sojourn run conf/municipal.yaml --out out
#   ./sojourn show out reproduction                   # the municipalities, smoothed
#   ./sojourn show out/totals/counties reproduction
#   ./sojourn show out/totals/country reproduction
#
# See docs/regions.md, docs/totals.md, docs/methods/small-areas.md and docs/methods/regional-projections.md.
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 2015, to: 2025}
by: [sex, region]
input:
  persons: ../data-samples/municipalities/persons.parquet
  events: ../data-samples/municipalities/events.parquet
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
regions:
  levels: ../data-samples/municipalities/regions.csv    # today's municipalities, with their names and counties
  changes: ../data-samples/municipalities/changes.csv   # old codes; every year is counted on today's map
totals:                    # each is a whole output in out/totals/NAME, summed from the stored counts
  counties: [sex, county]  # a level takes the place of region
  country: [sex]
estimate:
  years: 5
  smoothing: regional      # a municipality leans on its county, and a county on the country; intensities stays raw
life_table: {}
fertility: {mothers: F}
projection:
  years: [2035, 2050]      # from the end of the window, at the rates of its last five years
  moves: pool              # whoever leaves one municipality arrives in another
  add_up_to: country       # the municipalities are scaled to the country's projection, by year, age, state and sex
report: {}
