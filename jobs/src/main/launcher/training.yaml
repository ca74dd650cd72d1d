# The launcher runs this once on the sample register, to learn which classes a run loads. It supplies the input.
states: [single, married, widowed, divorced, dead]
absorbing: [dead]
window: {from: 2023, to: 2025}
by: [sex, region]
events:
  marriage: {from: [single, widowed, divorced], to: married}
  widowhood: {from: [married], to: widowed}
  divorce: {from: [married], to: divorced}
  death: {to: dead}
  emigration: exit
estimate: {ages: 5}
life_table: {}
fertility: {mothers: F}
semi_markov: {entry_ages: [20], durations: 10}
projection: {years: [2030], ages: 5, max_age: 120}
report: {}
