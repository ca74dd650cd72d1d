# The run that made output/, on invented figures. Never make that output again: it stands for the outputs of format
# version 1 that users have stored.
states: [alive, dead]
absorbing: [dead]
by: [sex]
input: {stocks: stocks.csv, flows: flows.csv, births: births.csv}
estimate: {ages: 20, open_age: 60}
life_table: {}
fertility: {mothers: F}
semi_markov: {entry_ages: [20], durations: 4}
projection: {base_year: 2022, years: [2042], ages: 20, max_age: 100}
