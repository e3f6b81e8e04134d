# The headers of tables of any origin. See Spellings in headers.go.

stems:
  exporter: >-
    exporter exporting exp origin orig source from sender src o i exportateur exportador exporteur
    paysexportateur paisexportador paísexportador
  importer: >-
    importer importing imp destination dest target to receiver dst d j importateur importador importeur
    paysimportateur paisimportador paísimportador
  reporter: reporter reporting country declarant reportingeconomy refarea
  partner: partner counterpart partnereconomy counterpartarea tradingpartner partenaire
  year: year yr refyear jahr année annee año ano anno period timeperiod time t date
  month: month refmonth quarter qtr mois mes monat trimestre quartal halfyear semester week
  frequency: frequency freq periodicity
  direction: flow direction tradeflow flowtype tradedirection flux flujo richtung
  indicator: indicator indicators element measure variable series
  unit: unit units unitmeasure unitofmeasure valueunit uom unité unite unidad einheit
  quantity_unit: quantityunit qtyunit unitofquantity weightunit
  currency: currency curr ccy devise monnaie moneda moeda valuta währung
  scale: scale unitmult unitmultiplier multiplier powercode scalarfactor
  # Of several, the finest is the product.
  product: >-
    cn8 hs8 hs6 hs06 hs6digit hs4 hs04 hs2 hs02 hs hsproduct producths producths92 producths12 producths22
    sitc5 sitc4 sitc3 sitc2 sitc1 sitc sitcproduct productsitc cmd commodity product productgroup productcategories
    item produit producto ware
  classification: classification nomenclature productclassification
  digits: aggrlevel aggregatelevel

# Codes come before names.
country_codes: >-
  *iso3 iso3* *iso iso* *code code* *countrycode *isocode *iso3code *iso2 iso2* *id
  * *country country* *name *countryname
country_names: "*name *countryname *"
codes: "*code *id *cd *"
names: "*name *desc *description *label *lab *abbr *"

remarks: "^(|x|n|no|id|row|index|indexlevel\\d|unnamed\\d+|v1|dataflow|structure|structureid|structurename|action|\
  dataset|lastupdate|updated?|version|y\\d{4}[fn])$|\
  (flags?|flagcode|flagdescription|status|notes?|comments?|remarks?|missingvalue|sources?|decimals)$"
