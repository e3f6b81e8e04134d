# The words in which titles, headers and cells describe figures, in English, French, Spanish and German.
# Phrases are separated by commas. Case, accents and punctuation do not count, and the longest phrase wins.

senses:
  exports: >-
    export, exports, exported, exp, expo, exportation, exportations, exportee, exportees, exportacion, exportaciones,
    exportada, exportado, exportacoes, exportacao, ausfuhr, ausfuhren, exporte, dispatches, xg, txg, xprt
  imports: >-
    import, imports, imported, imp, impo, importation, importations, importee, importees, importacion, importaciones,
    importada, importado, importacoes, importacao, einfuhr, einfuhren, importe, arrivals, mg, tmg, mprt
  part_of_exports: >-
    re export, re exports, reexport, reexports, re exp, rexp, reexportation, reexportations, reexportaciones,
    domestic export, domestic exports, foreign export, foreign exports, national exports
  part_of_imports: re import, re imports, reimport, reimports, re imp, rimp, foreign import, foreign imports
  part: processing, on intra firm trade
  both_flows: expimp, turnover, two way trade
  balance: >-
    balance, balances, bal, tbg, net export, net exports, net import, net imports, net trade, deficit, surplus, solde,
    saldo, balanza
  gross: gross, general, total exports including re exports
  fob: fob, f o b, free on board, fas, f a s, customs value, customs basis
  cif: cif, c i f, caf, cost insurance freight, cost insurance and freight

  # In a header "value" is any figure. In a column of indicators it is money.
  value: value, values, val, vl, valeur, valeurs, valor, valores, wert
  amount: amount, amounts, trade, trd, flow, flows, volume, weight
  quantity: >-
    quantity, quantities, qty, qnt, quantite, cantidad, menge, net weight, gross weight, netweight, net wgt, wgt,
    net mass, supplementary quantity, sup quantity, poids, peso neto, gewicht, tonnage

  no_amount_even_in_titles: >-
    %, percent, per cent, percentage, percentages, pct, pourcentage, porcentaje, prozent, index, indices, indice,
    tariff rate, tariff rates, unit value, unit values, per capita, growth rate, growth rates
  no_amount: >-
    share, shares, tariff, tariffs, duty, duties, dutiable, rate, rates, ratio, growth, change, price, prices, per,
    average, mean, median, rank, ranking, number of, no of, count of, gdp, distance, rca, comparative advantage,
    concentration, penetration, intensity, log, ln, ahs, mfn, pc, shr, ivol, ivu, value added, part, croissance, participacion
  constant_prices: constant, constant prices, constant price, chained, chain linked, prix constants, precios constantes

  annual: annual, annually, yearly, year, per year, per annum, calendar year, annuel, annuelle, anual, jahrlich
  sub_annual: >-
    monthly, quarterly, weekly, daily, half yearly, semi annual, semiannual, year to date, ytd, mensuel, mensuelle,
    mensual, trimestriel, trimestrielle, trimestral, monatlich

  services: services, commercial services, servicios
  goods_and_services: goods and services, goods services, biens et services
  any_dollar: $, dollar, dollars, dolar, dolares

  in: in, en, em
  # In a title, a unit after one of these is not that of the figures.
  mention: >-
    above, below, over, under, than, at least, exceeding, exceed, exceeds, in excess of, up to, top, nearest,
    converted from, excluding, excludes, without, except

  # These change nothing.
  filler: >-
    /, of, the, and, by, to, from, at, on, for, with, de, d, di, des, du, a, total, obs, observation, primary, current,
    current prices, current price, nominal, us, goods, merchandise, merchandises, bilateral, partner, partners,
    country, countries, destination, origin, product, products, group, commodities, all, international, external,
    reported, statistical, unit, units, sum, scale, indicator, exchange rate converted, exc, euro area, euro zone,
    zone euro, sterling area, dollar area, top 5, by detailed hs codes 2 4 6 digit, mtn product category,
    balance of payments, head and mayer, head mayer, head and ries

scales:
  1e2: hundred, hundreds
  1e3: thousand, thousands, thous, thsd, ths, 000, 000s, 1000s, millier, milliers, miles de, tausend, tsd, milhares,
    migliaia, duizend
  1e4: ten thousand, ten thousands, tens of thousands
  1e5: lakh, lakhs, lac, lacs
  1e6: million, millions, mn, mln, mio, mil, mill, millones, millon, millionen, milhoes, milioni, miljoen
  1e7: crore, crores, ten million, tens of millions
  1e8: hundreds of millions
  1e9: billion, billions, bn, bln, bil, milliard, milliards, milliarden, mrd, mil millones, miles de millones, mld,
    bilhoes, miliardi, miljard
  1e12: trillion, trillions, tn, trn, billionen, billones

# These are scales only beside a currency, as in "$m" and "kUSD".
beside_money:
  1e3: k
  1e6: m, mm
  1e9: b, md, mds

# Other spellings than a currency's code and any name that it has in package measure.
currencies:
  USD: us $, $ us, u s $, us dollar, u s dollar, u s dollars, united states dollars, dollar us, dollars us, dollar eu,
    dollars eu, dolar americano, dolares americanos, dollar americain, dollars americains
  EUR: €, euro, ecu/euro, euro/ecu
  GBP: £, sterling, pound sterling, british pounds, british pound
  JPY: japanese yen
  CNY: rmb, renminbi, yuan renminbi, chinese yuan, cn ¥
  CHF: swiss franc
  CAD: canadian dollar, ca $, can $, c $, cdn $
  AUD: australian dollar, a $, au $
  NZD: new zealand dollar, nz $
  HKD: hong kong dollar, hk $
  SGD: singapore dollar, s $, sg $
  TWD: nt $, new taiwan dollar
  INR: ₹, indian rupee
  KRW: korean won
  BRL: r $, brazilian real
  MXN: mx $, mexican peso
  RUB: rubles, rouble, ruble
  XDR: sdr, sdrs
  ZAR: south african rand
  TRY: turkish lira
  SEK: swedish krona
  NOK: norwegian krone
  DKK: danish krone
  PLN: zloty
  CZK: czech koruna
  HUF: forint
  KES: kenyan shilling
  EGP: egyptian pound, egyptian pounds
  FJD: fiji dollar, fiji dollars, fijian dollars, fj $
  JMD: jamaican dollar, jamaican dollars, j $
  XCD: east caribbean dollar, east caribbean dollars, ec $
  TTD: tt $
  NAD: namibian dollar, namibian dollars

# Several currencies have each of these names. The setting `measure` may say which is meant.
vague:
  pesos: peso
  francs: franc
  rupees: rupee, rs
  dinars: dinar
  dirhams: dirham
  riyals: riyal, rials
  shillings: shilling
  kroner: krone, kronor, krona, crowns
  lire: lira, liras
  marks: deutsche mark, deutschmarks
  cents: us cents
  yen or yuan: ¥

# What follows one of these and a colon is a unit.
unit_labels: unit, units, currency, unite, einheit, unidad

# In a title these are units only where a unit would stand, and not in "the effect of the euro".
everyday: >-
  euro, dollar, sterling, yen, yuan, renminbi, peso, franc, rupee, lira, rouble, ruble, marks, crowns, cents, rs,
  head, heads,
  items, pieces, ton, tons, barrel, mt, kt

# A title that starts with one of these is about no amounts of trade.
subjects: tariff, tariffs, share, shares, log, ln, gdp, distance, prices

# Beside these, "mil" is a thousand.
iberian: >-
  exportacoes, exportacao, importacoes, importacao, exportaciones, exportacion, importaciones, importacion, dolares,
  toneladas, valor, valores, em, reais

national: national currency, domestic currency, local currency, local currency units, nac, xdc, lcu

# These are more often words or countries than currencies. They are currencies in a column of units, and the
# best known also beside a scale.
no_currency: >-
  all, top, try, cup, pen, mad, bob, sos, gel, won, rand, mop, bam, mmk, sit, rol, mtl, ats, che, chw, cou, nic,
  pes, ils, lak, bef, sur, bec, amd, zar, rub, ron, std, mru, ves, mvp, gns, ecs, arm, arp, bol, isl, alk, esp, tpe,
  bop, ban, bad, bel

quantities:
  tonnes: tonne, metric ton, metric tons, metric tonnes, toneladas, tonelada, tonnen
  tons: ton
  MT: mt # metric tonnes, or millions of them
  kt: kilotonnes
  kg: kgs, kilogram, kilograms, kilogramme, kilogrammes, kilos, kilogramos
  100 kg: 100 kilograms, quintal, quintals
  pounds: lb, lbs
  litres: litre, liter, liters
  hectolitres: hectolitre, hectoliters
  cubic metres: m 3, cubic metre, cubic meter, cubic meters
  square metres: m 2, square metre, square meter, square meters
  barrels: barrel, bbl
  bushels: bushel
  carats: carat
  head: heads
  items: number of items, pieces, pcs
  kWh: kwh
  MWh: mwh
  GWh: gwh
  TJ: terajoule, terajoules
  TEU: teus

# These count only in a column of units.
unit_codes:
  tonnes: t, tne
  kg: kgm
  grams: g, gram, grams
  litres: l
  metres: m, metre, metres, meters
  head: an, animals
  items: no, number, u, item, nr, count
  pairs: pair, pairs, 2 u

# These count only in a column of directions.
flow_codes:
  exports: x, e, ex
  imports: m, i, im
  re-exports: rx, dx, xip, xop, xif
  re-imports: rm, fm, mip, mop, mif
  balance: b, tb
  turnover: total, total trade, t, all, trade
