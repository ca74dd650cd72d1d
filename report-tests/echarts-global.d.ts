// The page loads the chart library as a plain script.
declare const echarts: typeof import("echarts");
