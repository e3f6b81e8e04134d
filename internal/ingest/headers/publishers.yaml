# What is particular to each publisher's tables. See Publisher in headers.go. Layouts are tried in this order.

- &comtrade
  name: UN Comtrade
  credit: United Nations, UN Comtrade Database
  requires: reportercode|reporteriso partnercode|partneriso flowcode|flowdesc primaryvalue period|refyear
  codes: iso
  unit: US dollars
  columns:
    # The numbers come first: the API leaves the letters empty, and some letters serve two areas.
    reporter: reportercode reporteriso / reporterdesc
    partner: partnercode partneriso / partnerdesc
    year: period refyear
  values:
    - {column: primaryvalue, means: US dollars}
    - {column: netwgt, means: kg}
    - {column: qty, means: quantity}
  words: {"1": imports, "2": exports, "3": re-exports, "4": re-imports}
  fob: fobvalue
  cif: cifvalue
  classification: HS
  all_goods: true
  wholes: {partner2code: "0", motcode: "0", customscode: c00 0, moscode: "0", typecode: c}
  ignore: >-
    refperiodid partner2iso partner2desc classificationsearchcode isoriginalclassification isleaf customsdesc motdesc
    isqtyestimated altqtyunitcode altqtyunitabbr altqty isaltqtyestimated isnetwgtestimated grosswgt
    isgrosswgtestimated isreported isaggregate datasetcode

- <<: *comtrade
  name: UN Comtrade (legacy)
  requires: reportercode partnercode tradeflowcode|tradeflow tradevalueus|tradevalueusd period|year
  columns:
    reporter: reportercode / reporter
    partner: partnercode / partner
    year: period year
  values:
    - {column: tradevalueus tradevalueusd, means: US dollars}
    - {column: netweightkg, means: kg}
    - {column: qty, means: quantity}
  fob: fobtradevalueus
  cif: ciftradevalueus
  wholes: {2ndpartnercode: "0", modeoftransportcode: "0", customsproccode: c00 0}
  ignore: >-
    perioddesc isleafcode 2ndpartner 2ndpartneriso customs modeoftransport altqtyunitcode altqtyunit altqty
    grossweightkg

# An advanced query or a bulk download, and the pages for one product.
- &wits
  name: WITS
  credit: World Bank, World Integrated Trade Solution, from UN Comtrade
  requires: >-
    reporteriso3|reportercode|reportername|reporter partneriso3|partnercode|partnername|partner
    tradeflowname|tradeflowcode|tradeflow tradevaluein1000usd|tradevalue1000usd
  codes: wits
  unit: thousands of US dollars
  values:
    - {column: tradevaluein1000usd tradevalue1000usd, means: thousands of US dollars}
    - {column: netweightinkgm, means: kg}
    - {column: quantity, means: quantity}
  words: {"1": gross imports, "2": gross exports, "3": re-exports, "4": re-imports, "5": imports, "6": exports}
  classification: HS
  all_goods: true
  ignore: quantitytoken

# A country's profile for one year, beside its tariffs.
- &profile
  <<: *wits
  name: WITS country profile
  requires: reportername partnername tradeflow exportusthousand|importusthousand
  values:
    - {column: exportusthousand, means: exports in thousands of US dollars}
    - {column: importusthousand, means: imports in thousands of US dollars}

- <<: *profile
  name: WITS time series
  requires: reportername partnername tradeflow productgroup indicator
  values: []

- <<: *profile
  name: WITS trade summary
  requires: reporter partner productcategories indicatortype indicator
  columns: {direction: "", indicator: / indicator}
  values: []
  ignore: indicatortype

- <<: *profile
  name: WITS API
  requires: freq reporter partner productcode indicator timeperiod obsvalue
  values: []
  totals: "999999" # the API's "not applicable"

- &comext
  name: Eurostat Comext
  credit: Eurostat, Comext
  requires: reporter|reporterlab partner|partnerlab flow|flowlab indicators|indicatorslab
  codes: eurostat
  unit: euros
  columns:
    reporter: reporter / reporterlab
    partner: partner / partnerlab
    year: timeperiod period periodlab
  words: {"1": imports, "2": exports, "3": re-exports}
  classification: HS
  all_goods: true

- <<: *comext
  name: Eurostat Comext, bulk
  requires: declarantiso|reporter partneriso|partner flow period statregime|statprocedure valueineuros|valueeur
  columns:
    reporter: declarantiso reporter
    partner: partneriso partner
    year: period
    product: productnc
  values:
    - {column: valueineuros valueeur, means: euros}
    - {column: quantityinkg quantitykg, means: kg}
  parts: statregime statprocedure tradetype
  ignore: >-
    productsitc productcpa2002 productcpa2008 productcpa21 productcpa22 productbec productbec5 productsection
    suppunit supplunit supquantity quantitysupplunit valuenac

- <<: *comext
  name: Eurostat
  credit: Eurostat
  requires: geo partner indicet
  columns:
    reporter: geo
    partner: partner
    direction: stkflow
    indicator: indicet
    product: sitc06
  classification: SITC

- &faostat
  name: FAOSTAT
  credit: Food and Agriculture Organization of the United Nations, FAOSTAT
  requires: reportercountrycodem49 partnercountrycodem49 element|elementcode
  codes: fao_m49
  columns:
    reporter: reportercountrycodem49 / reportercountries
    partner: partnercountrycodem49 / partnercountries
    product: itemcodecpc itemcodefao itemcode / item
  classification: FAO
  ignore: domaincode domain reportercountrycode partnercountrycode

- <<: *faostat
  requires: reportercountries partnercountries element|elementcode
  codes: fao
  columns:
    product: itemcodecpc itemcodefao itemcode / item
    reporter: >-
      reportercountrycodefao reportercountrycode reportercountrycodeiso3 reportercountrycodeiso2 / reportercountries
    partner: partnercountrycodefao partnercountrycode partnercountrycodeiso3 partnercountrycodeiso2 / partnercountries

# The United States values its imports at the exporter's border.
- &census
  name: US Census Bureau
  credit: US Census Bureau, USA Trade
  requires: ctycode|ctyname eyr|iyr year
  codes: census
  unit: millions of US dollars
  reporter: USA
  columns: {partner: ctycode / ctyname}
  values:
    - {column: eyr, means: exports}
    - {column: iyr, means: imports FOB}
  december: edec idec
  all_goods: true
  ignore: >-
    ijan ifeb imar iapr imay ijun ijul iaug isep ioct inov ejan efeb emar eapr emay ejun ejul eaug esep eoct enov

- <<: *census
  name: US Census Bureau API
  requires: ctycode|ctyname allvalyr|genvalyr
  unit: US dollars
  columns:
    partner: ctycode / ctyname
    year: time year
    product: ecommodity icommodity / ecommoditysdesc icommoditysdesc ecommodityldesc icommodityldesc
  values:
    - {column: allvalyr, means: exports}
    - {column: genvalyr, means: imports FOB}
  december: ""
  year_to_date: true
  classification: HS
  totals: "-"
  wholes: {district: "", distname: totalforalldistricts, df: ""}
  ignore: allvalmo genvalmo commlvl summarylvl

- &trade_online
  <<: *census
  name: USA Trade Online
  requires: country totalexportsvalueus|customsimportvaluegenus
  unit: US dollars
  columns: {partner: / country}
  values:
    - {column: totalexportsvalueus, means: exports}
    - {column: customsimportvaluegenus, means: imports FOB}
  december: ""
  wholes: {state: allstates, district: alldistrictstotal alldistricts, port: allportstotal allports}
  ignore: ""

- <<: *trade_online
  requires: country commodity time valueus
  values: [{column: valueus, means: FOB}]
  titles: ['(?i)^standard report\W+(?P<flow>exports|imports)\b']

- &trade_map
  name: ITC Trade Map
  credit: International Trade Centre, Trade Map
  requires: importers|exporters|importateurs|exportateurs|importadores|exportadores
  codes: iso
  unit: thousands of US dollars
  columns:
    partner: / importers exporters importateurs exportateurs importadores exportadores
  titles:
    - "(?i)\\bmarkets for (?:a|the) product (?:group )?(?P<flow>exported|imported) by (?P<reporter>.+?)\
      (?: in \\d{4})?(?P<mirror> \\(?mirror\\)?)?$"
    - "(?i)\\bmarchés \\pL+ pour (?:un|le) produit (?:exporté|importé) par (?:l'|l[ae]s? )?(?P<reporter>.+?)\
      (?: en \\d{4})?(?P<mirror> \\(?miroir\\)?)?$"
    - "(?i)\\bmercados \\pL+ para (?:un|el) producto (?:exportado|importado) por (?P<reporter>.+?)\
      (?: en \\d{4})?(?P<mirror> \\(?espejo\\)?)?$"
  untitled: >-
    it does not say whose trade it shows. From Trade Map, download a list of importing or supplying markets for one
    country, and keep its title or its name
  classification: HS

- <<: *trade_map
  requires: reportercd partnercd
  columns:
    reporter: reportercd / reporterlabel
    partner: partnercd / partnerlabel
  titles:
    - "(?i) (?P<flow>exports|imports) (?:to|from) (?:.+ in (?P<year>\\d{4})|.+?) by \\pL+(?P<mirror> mirror)?\\b"

- &wto
  name: WTO Stats
  credit: World Trade Organization, WTO Stats
  requires: reportingeconomycode|reportingeconomy partnereconomycode|partnereconomy indicator
  codes: wto
  columns:
    reporter: reportingeconomycode reportingeconomyiso3acode reportercode / reportingeconomy reporter
    partner: partnereconomycode partnereconomyiso3acode partnercode / partnereconomy partner
    year: year
    product: productsectorcode productorsectorcode productcode / productsector productorsector product
    classification: productsectorclassificationcode productorsectorclassificationcode productclassificationcode
  values: [{column: value}]
  classification: WTO
  totals: TO
  all_goods: true
  ignore: >-
    indicatorcategory indicatorcategorycode productsectorclassification productorsectorclassification
    productclassification textvalue reporteriso3a partneriso3a

- <<: *wto
  requires: indicatorcode reporteriso3a partnercode|partner

- &oecd
  name: OECD Data Explorer
  credit: OECD
  requires: refarea counterpartarea obsvalue
  codes: iso
  columns:
    reporter: refarea
    partner: counterpartarea
    product: producths productcpa product
  values: [{column: obsvalue}]
  classification: OECD
  all_goods: true
  wholes: {enduse: total t, producttype: c t}

- <<: *oecd
  name: OECD.Stat
  requires: location|cou partner|par flow|flw powercodecode|powercode value
  columns:
    reporter: location cou / reportercountry reportingcountry country
    partner: partner par / partnercountry
    year: time year
    direction: flw flow / flow
    product: commodity ind / commodity industryactivity
  values: [{column: value}]
  totals: DTOTAL
  wholes: {euc: total}
  ignore: referenceperiodcode referenceperiod endusecategory val

- &atlas
  name: Atlas of Economic Complexity
  credit: The Growth Lab at Harvard University, International Trade Data
  requires: locationcode|countryiso3code partnercode|partneriso3code exportvalue
  codes: iso
  unit: US dollars
  columns:
    reporter: locationcode countryiso3code
    partner: partnercode partneriso3code
    # product_id is the Atlas's own number.
    product: hsproductcode producths92code producths12code producths22code sitcproductcode productsitccode productid
  # The Atlas reconciles the two sides' reports, and gives both free on board.
  values:
    - {column: exportvalue, means: exports}
    - {column: importvalue, means: imports FOB}
  classification: Atlas
  all_goods: true
  ignore: locationid countryid partnerid partnercountryid hseci hscoi sitceci sitccoi eci coi pci

- &oec
  name: Observatory of Economic Complexity
  credit: The Observatory of Economic Complexity
  requires: origin dest|destination exportval
  codes: iso
  unit: US dollars
  columns:
    reporter: origin
    partner: dest destination
    exporter: ""
    importer: ""
    product: hs6 hs4 hs92 hs96 hs02 hs07 sitc
  values:
    - {column: exportval, means: exports}
    - {column: importval, means: imports FOB}
  all_goods: true

- <<: *oec
  requires: exportercountryid importercountryid tradevalue
  columns:
    exporter: exportercountryid / exportercountry
    importer: importercountryid / importercountry
  values:
    - {column: tradevalue}
    - {column: quantity, means: tonnes}
  section_first: true
  ignore: sectionid section

- <<: *oec
  requires: exporterid importerid exportername importername hscode value
  columns: {product: hscode / productname}
  values:
    - {column: value}
    - {column: quantity, means: quantity}

- name: UNCTADstat
  credit: UN Trade and Development, UNCTADstat
  requires: economy economylabel partner partnerlabel flow|flowlabel
  codes: iso
  columns:
    reporter: economy / economylabel
    partner: partner / partnerlabel
  words: {"1": imports, "2": exports}
  classification: SITC
  all_goods: true

- name: CEPII TRADHIST
  credit: CEPII, TRADHIST (Fouquin and Hugot 2016)
  requires: isoo isod year flow flow0
  unit: pounds sterling
  columns: {direction: ""}
  values: [{column: flow}]
  all_goods: true
