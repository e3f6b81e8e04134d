# What became of trade with the Soviet Union. It needs all goods from about 1970 to 1995, as the IMF publishes them.
#
#   tradeurn --config examples/soviet_collapse.yaml YOUR_FILES -o out --stages events,report
#
# docs/outlook.md explains the results.

# The Union has no trade after its end, and its successors none before. As one group they have both.
groups:
  - name: Soviet area
    countries: [SUN, ARM, AZE, BLR, EST, GEO, KAZ, KGZ, LTU, LVA, MDA, RUS, TJK, TKM, UKR, UZB]

stages:
  ingest:
    input: [imf]   # downloads from the IMF, unless you name files
  events:
    list:
      - {name: Finland's Soviet trade, before: 1988, after: 1991, exporters: [FIN], importers: [SUN]}
      - {name: Soviet collapse, before: 1988, after: 1993, exporters: [HUN, POL, ROU], importers: [Soviet area]}
  report:
    title: The Soviet collapse
