# The tariffs that the United States and China raised on each other from 2018. It needs all goods from about 2000 to
# 2019, as the IMF publishes them.
#
#   tradeurn --config examples/us_china_tariffs.yaml YOUR_FILES -o out --stages events,report
#
# docs/outlook.md explains the results.

stages:
  ingest:
    input: [imf]   # downloads from the IMF, unless you name files
  events:
    list:
      - {name: China's tariffs, before: 2017, after: 2019, exporters: [USA], importers: [CHN]}
      - {name: US tariffs, before: 2017, after: 2019, exporters: [CHN], importers: [USA]}
  report:
    title: The US-China tariffs
