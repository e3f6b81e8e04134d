# Where Russia's crude oil went after February 2022. It needs that product from about 2005 to 2023, as in CEPII's BACI.
#
#   tradeurn --config examples/russian_oil.yaml YOUR_FILES -o out --stages events,report
#
# With files of many products, add: --set 'stages.ingest.products=["2709"]'
# docs/outlook.md explains the results.

stages:
  ingest:
    input: [crude_oil.csv]   # year, exporter, importer, value; or name other files in the command
  events:
    list:
      - {name: Russia's oil to India, before: 2021, after: 2022, exporters: [RUS], importers: [IND]}
      - {name: The EU's embargo, before: 2021, after: 2023, exporters: [RUS], importers: [EU27]}
  report:
    title: Russia's crude oil after 2022
    products: crude oil
