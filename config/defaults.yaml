# Settings of tradeurn. Every value here is the default, so a key may be left out.
# Paths are relative to this file. Flags override TRADEURN_* variables, which override this file.

output: out            # results appear in <output>/latest
seed: 1                # the same seed gives the same bytes at any number of workers
keep_runs: 10          # older runs are deleted
lock_wait_seconds: 0   # how long to wait for another run on this output folder before exiting with 75

# Sets of economies whose trade is summed, beside the regions, EU27, ASEAN, USMCA, Mercosur, GCC, G7 and BRICS.
groups: []             # [{name: Nordics, countries: [DNK, FIN, ISL, NOR, SWE]}]

stages:
  ingest:
    # Files, folders or globs. `demo` is the built-in synthetic panel; `imf` downloads from the IMF.
    input: [demo]
    measure: auto      # what values count: auto (as the files say, or else US dollars), euros, tonnes, ...
    unit: auto         # of plain tables: auto (millions of money), dollars or units, thousands, millions, billions
    mirror: missing    # fill from partners' imports: none, missing (exporters that report nothing), all
    reporters: []      # whose whole trade the files hold: [KEN], or [all]; empty lets the files show it
    cif_factor: 1.06   # imports valued CIF are divided by this
    codes: auto        # of plain tables: auto, iso, imf, gleditsch_ward, cow, as_given, or a publisher's
    decimal: auto      # auto, point, comma
    year: auto         # for a table that names none
    flow: auto         # exports or imports, for a table of reporters and partners that does not say
    columns:           # a plain table's headers, where they are not the usual ones
      year: ""
      exporter: ""
      importer: ""
      reporter: ""     # with partner, in place of those two, if rows are one economy's exports or imports
      partner: ""
      value: ""
      product: ""      # if named, a flow's products are summed
    where: []          # keep only some rows: [{column: transport, is: [Sea, Air]}]
    sum: []            # columns that break a flow down into parts, which are added up: [transport]
    ignore: []         # columns that do not change what a value means: [checked_by]
    products: []       # product codes, their first digits or names, as in ["27", "8542"]; empty is all goods
    gravity_flow: imf  # which of CEPII Gravity's flows: imf, comtrade, baci
    files: []          # settings for some files only: [{match: "old_*.csv", unit: thousands}]
    conflicts: newest  # which of two values for one flow holds: newest, first, last, error
    exclude: []        # economies to leave out: [HKG, "Netherlands Antilles"]
    rename: []         # [{from: "Zaire (old)", to: COD}]
    merge: []          # [{into: CSK, from: [CZE, SVK]}]
    fatal_checks: []   # data checks that stop the run: [incomplete_year, suspect_unit], or [all]
    settle_seconds: 2  # a file is read only once it has been unchanged for this long
    limits:
      file_mb: 20000
      unpacked_mb: 100000
      workbook_mb: 2000   # unpacked; a workbook is held in memory
      line_kb: 1024
      values: 20000000    # annual figures from one file; each takes about 100 bytes of memory
      economies: 5000
    imf:                  # an API key, if you have one, goes into the variable TRADEURN_IMF_API_KEY
      url: https://api.imf.org/external/sdmx/2.1
      version: latest     # of the dataflow IMTS, or one such as 1.0.0
      store: ""           # where downloads are kept; empty is <output>/downloads
      first_year: 1948
      revised_years: 3    # this many of the newest stored years are asked for again
      refresh_hours: 20   # while the last download is younger, only what came back empty is asked for
      reporters: []       # IMF codes; empty is all
      batch: 30           # reporters in one request
      pause_seconds: 1.5  # between requests
      timeout_seconds: 600
      retries: 5

  facts:
    enabled: true
    # Where the least-squares fit of each tail starts. These are the paper's; `auto` lets the data choose.
    degree_cutoff: 120
    strength_cutoff: 110000
    bootstrap: 250     # replicates behind each power-law p-value; 0 turns the test off

  estimate:
    enabled: true
    prior_year: first  # a year, first or last
    target_year: last
    grid_max: 200      # the grid is 1, 2, ..., grid_max; the uniform prior ends there too
    level: 0.95        # of intervals
    prior_rates: [0.01, 0.05, 0.5, 1, 2]  # exponential priors
    binary: false      # also fit s from who trades with whom, ignoring the values
    binary_threshold: auto  # the share below which a link counts as missing

  forecast:
    enabled: true
    year: auto         # the year to set out from; auto is the estimate's target year
    samples: 10000
    start: shares      # the paper's urns start from shares or flows
    horizons: [1, 5]   # years ahead, for the calibrated model; [] turns it off

  scenarios:
    enabled: true
    year_a: auto       # auto is 1988 and 1991 where the data has both, else the last year and the third before it
    year_b: auto

  backtest:
    enabled: true
    first_origin: auto # auto is the last ten origins whose outcome is known
    last_origin: auto
    horizons: [1, 5]
    samples: 200       # draws for each model, exporter and origin

  outlook:
    enabled: true
    year: auto         # the year to set out from; auto is the last complete one
    years: 5           # ahead
    samples: 10000     # networks drawn for each year, here and for events

  events:
    enabled: true
    # [{name: Tariffs, before: 2017, after: 2019, exporters: [USA], importers: [CHN]}]
    list: []           # empty is the scenarios' two years, and the last five

  abc:
    enabled: true
    model: beta_gamma        # whose parameters are reported: single, per_country, beta, beta_gamma
    start_year: auto         # ten years back, unless estimate.prior_year is a year or priors.alpha is given
    simulations: 2000        # of that model
    choice_simulations: 600  # of each model, to choose among them
    check_simulations: 100   # of each fitted model, to check the stylized facts
    steps_per_economy: auto  # a walk's length, over the number of economies; auto moves as the data did
    trees: 200
    keep: 0.01               # rejection keeps this share of the simulations,
    p_value: 0               # or, if this is above 0, those whose KS test has a larger p-value
    max_economies: 250       # the largest by trade
    priors:                  # auto follows the data, or [low, high]: uniform, for alpha and xi in the logarithm
      alpha: auto            # like s, beta and gamma in the flows' unit
      xi: auto               # the share below which a link is removed
      spread: auto           # standard deviation of ln alpha among countries
      beta: auto
      gamma: auto
    centring: auto           # own_s: each exporter's parameters follow its own s; none; auto: if their priors are auto
    by_group: []             # parameters that differ between groups of exporters: alpha, beta, gamma
    groups: []               # [{name: G7, countries: [CAN, DEU]}]; empty is by region

  report:
    enabled: true
    title: World trade network
    credit: ""         # the publisher of plain tables; other formats credit their own
    products: ""       # what plain tables cover, such as crude oil; other formats say it themselves
    focus: auto        # an economy that the page opens on, such as DEU; auto is the only reporter, if there is one
    group_name: G8     # the economies drawn as a network
    group: [CAN, DEU, FRA, GBR, ITA, JPN, RUS, USA]
    formats: [png]     # figures are always PNG; add svg or pdf
