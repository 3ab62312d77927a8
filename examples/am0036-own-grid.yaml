# A made-up plant on a made-up grid, whose factor TOOL07 works out from a table of power plants.
format: 1
title: Sawdust heater at a tea factory, on its own grid (made-up example)
methodology: am0036-v06.0
scheme: cdm
crediting_period:
  start: 2022-01-01
  end: 2024-12-31
  type: fixed
details:
  notice: This factory and its grid are made up. All figures and sources are invented.
  participants: Example Tea Estates (made up)
  host_party: A made-up country
  location: A made-up estate in the hills
  pdd_version: "1.0"
  description: >-
    The factory dried its tea with air heated by fuel oil. The project converts the heater to
    sawdust from the estate's own sawmill, which dumped it. The country publishes no grid factor,
    so that of the new fans and conveyors is calculated from the utility's plant records.
  technology: A sawdust burner with a silo, a screw conveyor and a cyclone.

applicability:
  needs_investment: {answer: yes, justification: The oil burner cannot fire sawdust.}
  biomass_types: {answer: yes, justification: Sawdust is the only biomass.}
  not_processed: {answer: yes, justification: The sawdust is fired as it leaves the saw.}
  storage: {answer: yes, justification: The silo holds four days of fuel.}
  process_unchanged: {answer: yes, justification: The sawmill cuts no more timber than before.}
  tools_apply: {answer: yes, justification: The utility keeps records for each plant.}

scenarios:
  heat:
    H1: {status: investment, reason: The burner does not pay back without credits.}
    H2: {status: selected, reason: The oil-fired heater is lawful and needs no investment.}
    H3: {status: unrealistic, reason: No other fuel is delivered to the hills.}
    H4: {status: investment, reason: The heater was overhauled recently.}
    H5: {status: unrealistic, reason: One heater meets the whole demand.}
    H6: {status: investment, reason: The heater is sound.}

choices:
  project_type: fuel_switch
  generates_power: no
  residues_from_process: yes
  replaces_equipment: yes
  biomass_before: {answer: no, justification: The ledgers show only fuel oil.}
  methane: excluded
  wastewater: no
  grid_method: plants
  grid_plants_year: 2020
  grid_annex_i: none
  grid_imports: in_margin
  grid_om_method: simple
  grid_om_vintage: ex_ante
  grid_must_run_data: totals
  # Additionality. Every figure and source is made up.
  additionality_route: investment
  additionality_measure: fuel_switch
  required_by_law:
    answer: no
    justification: "No law limits the fuels of this plant, and it meets its emission limits."
  prior_notice: yes
  investment_method:
    answer: benchmark
    justification: "The project earns more than credits, and the owner need not invest at all."
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: project
  currency: USD
  cash_flow_terms: real
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: HG_PJ_total
  tax_losses: offset
  residual_basis: book_value
  depreciation_method: straight_line
  loan: equal_principal
  benchmark_kind:
    answer: lending_rate
    justification: Banks lent to the sector at this made-up rate when the board decided.
  benchmark_tax: post_tax
  benchmark_terms: real
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: GJ/h
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.

parameters:
  rated_heat: {value: 10, unit: GJ/h, origin: supplier, source: Made-up nameplates}
  HG_PJ_total: {value: 61000, unit: GJ, origin: estimate, source: Drying plan}
  eta_heat_FF: {value: 0.88, unit: ratio, origin: supplier, source: The maker's data sheet}
  EC_PJ: {value: 410, unit: MWh, origin: estimate, source: Motor ratings}
  grid_sample_date: {value: 2021-06-30, source: Submission for validation}
  # Additionality. Every figure and source is made up.
  investment_decision: {value: 2021-11-19, origin: estimate, source: Made-up board minutes}
  project_start: {value: 2021-12-10, origin: estimate, source: Made-up equipment order}
  notice_to_host: {value: 2021-12-21, origin: estimate, source: Made-up letter}
  notice_to_secretariat: {value: 2021-12-21, origin: estimate, source: Made-up letter}
  construction_years: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
  assessment_years: {value: 10, unit: yr, origin: estimate, source: Made-up feasibility study}
  technical_lifetime: {value: 15, unit: yr, origin: supplier, source: Made-up design life}
  tax_rate: {value: 30, unit: "%", origin: estimate, source: Made-up feasibility study}
  depreciation_years: {value: 15, unit: yr, origin: estimate, source: Made-up feasibility study}
  loan_share: {value: 60, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_rate: {value: 9, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_years: {value: 8, unit: yr, origin: estimate, source: Made-up term sheet}
  loan_grace_years: {value: 1, unit: yr, origin: estimate, source: Made-up term sheet}
  credit_price: {value: 12, unit: USD/tCO2e, origin: estimate, source: Made-up buyer's offer}
  benchmark: {value: 9, unit: "%", origin: estimate, source: Made-up term sheet}
  practice_capacity: {value: 10, unit: GJ/h, origin: supplier, source: Made-up design}

tables:
  grid_plants:
    origin: published
    source: The utility's yearly reports (invented)
    value: |
      year,name,unit,type,commissioned,cdm_project,net_generation_gwh,fuel,fuel_quantity,fuel_unit,efficiency
      2018,Ashford Coal,1,coal,1998-06-01,,1310,other-bituminous-coal,642,kt,
      2018,Ashford Coal,2,coal,2004-03-15,,1620,other-bituminous-coal,729,kt,
      2018,Blue Gorge,,hydro,1987-09-01,,1480,,,,
      2018,Cape Diesel,,diesel,2001-11-20,,95,gas-diesel-oil,22,kt,
      2018,Delta Gas,1,gas,2013-05-10,,880,natural-gas,,,0.52
      2018,Delta Gas,2,gas,2016-08-01,,790,natural-gas,,,0.52
      2018,East Ridge,,wind,2017-02-14,yes,210,,,,
      2018,Fort Coal,1,coal,2018-04-01,,420,other-bituminous-coal,164,kt,
      2018,Northern link,,import,,,150,,,,
      2019,Ashford Coal,1,coal,1998-06-01,,1275,other-bituminous-coal,625,kt,
      2019,Ashford Coal,2,coal,2004-03-15,,1655,other-bituminous-coal,745,kt,
      2019,Blue Gorge,,hydro,1987-09-01,,1210,,,,
      2019,Cape Diesel,,diesel,2001-11-20,,120,gas-diesel-oil,28,kt,
      2019,Delta Gas,1,gas,2013-05-10,,905,natural-gas,,,0.52
      2019,Delta Gas,2,gas,2016-08-01,,860,natural-gas,,,0.52
      2019,East Ridge,,wind,2017-02-14,yes,225,,,,
      2019,Fort Coal,1,coal,2018-04-01,,830,other-bituminous-coal,324,kt,
      2019,Glen Solar,,solar,2019-01-20,,105,,,,
      2019,Hill Falls,,hydro,2019-10-05,,30,,,,
      2019,Northern link,,import,,,180,,,,
      2020,Ashford Coal,1,coal,1998-06-01,,1190,other-bituminous-coal,583,kt,
      2020,Ashford Coal,2,coal,2004-03-15,,1600,other-bituminous-coal,720,kt,
      2020,Blue Gorge,,hydro,1987-09-01,,1545,,,,
      2020,Cape Diesel,,diesel,2001-11-20,,70,gas-diesel-oil,16,kt,
      2020,Delta Gas,1,gas,2013-05-10,,910,natural-gas,,,0.52
      2020,Delta Gas,2,gas,2016-08-01,,905,natural-gas,,,0.52
      2020,East Ridge,,wind,2017-02-14,yes,218,,,,
      2020,Fort Coal,1,coal,2018-04-01,,880,other-bituminous-coal,343,kt,
      2020,Glen Solar,,solar,2019-01-20,,118,,,,
      2020,Hill Falls,,hydro,2019-10-05,,140,,,,
      2020,Northern link,,import,,,120,,,,
  grid_totals:
    origin: published
    source: The utility's yearly reports (invented)
    value: |
      year,total_generation_gwh,must_run_generation_gwh
      2016,5890,1395
      2017,6370,1720
      2018,6805,1690
      2019,7215,1570
      2020,7576,2021
  # Additionality. Every figure and source is made up.
  similar_plants:
    origin: published
    source: Made-up register of plants
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Factory A (made up),8,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Factory B (made up),12,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Factory C (made up),11,2015-10-01,none,feedstock,It fires its own waste wood at no cost
      Factory D (made up),9,2016-02-01,none,none,
      Factory E (made up),13,2014-05-01,registered,none,
      Factory F (made up),25,2009-09-01,none,none,
      Factory G (made up),10,2022-06-01,none,none,

lists:
  biomass:
    - id: sawdust
      name: Sawdust
      choices:
        kind: residue
        fate: {answer: B1, justification: The sawmill tipped it in a shallow heap to rot.}
        surplus_proof: {answer: survey, justification: A survey found no buyer in the district.}
        basis: as_received
        transport: none
      parameters:
        BF_wet: {value: 6400, unit: t, origin: estimate, source: Sawmill records}
        moisture: {value: 30, unit: "%", origin: measured, source: Oven tests}
        NCV: {value: 17.6, unit: GJ/t, origin: measured, source: Bomb calorimeter}
  existing_equipment:
    - id: heater
      name: Oil-fired air heater
      parameters:
        end_of_life: {value: 2035-01-01, origin: supplier, source: The maker's data sheet}
  fossil_fuels:
    - id: oil
      name: Fuel oil
      choices: {fuel_type: residual-fuel-oil}
      parameters:
        FC: {value: 12, unit: t, origin: estimate, source: Start-up only}
        FC_historic: {value: 1700, unit: t, origin: measured, source: Purchase ledger}
  site_fuels: []
  # Additionality. Every figure and source is made up.
  investments:
    - id: burner
      name: Sawdust burner and cyclone
      parameters:
        outlay: {value: 820, unit: thousand USD, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: silo
      name: Silo and conveyor
      parameters:
        outlay: {value: 240, unit: thousand USD, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
  revenues:
    - id: oil-saved
      name: Fuel oil saved, net of handling the sawdust
      choices: {line_basis: biomass/BF_wet}
      parameters:
        price: {value: 24, unit: USD/t, origin: estimate, source: Made-up feasibility study}
  running_costs:
    - id: power-bought
      name: Extra electricity
      choices: {line_basis: EC_PJ}
      parameters:
        price: {value: 0.11, unit: USD/kWh, origin: estimate, source: Made-up feasibility study}
    - id: upkeep
      name: Operation and maintenance
      choices: {line_basis: share_of_investment}
      parameters:
        share_of_investment: {value: 3.5, unit: "%", origin: estimate, source: Made-up feasibility study}

# The narrative is made up too.
narrative:
  description:
    complete: yes
    text: >-
      The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
  location:
    complete: yes
    text: The tea factory is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      The heater is expected to deliver {{parameters.HG_PJ_total}} a year, and its fans and
      conveyors to use {{parameters.EC_PJ}}.
  public_funding:
    complete: yes
    text: The project receives no public funding.
  history:
    complete: yes
    text: No project at this site has been registered or rejected under any scheme.
  debundling:
    complete: yes
    text: This does not apply, as no small-scale methodology is used.
  boundary:
    complete: yes
    text: The boundary takes in the heater, the silo, and the road from the sawmill.
  baseline:
    complete: yes
    text: >-
      The factory would have gone on firing fuel oil, in a heater with an efficiency of
      {{parameters.eta_heat_FF}}. That is lawful and needs no investment. Baseline emissions average
      {{average.baseline}} a year.
  sampling:
    complete: yes
    text: >-
      Samples of the sawdust are drawn from across each lot, mixed, and sent to an outside
      laboratory as often as section B.7.1 says.
  monitoring_plan:
    complete: yes
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
  start_date:
    complete: yes
    text: The start is marked by the order for the burner.
  lifetime:
    complete: yes
    text: The supplier expects the new equipment to outlast the crediting period.
  environmental_impacts:
    complete: yes
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Dust from handling the fuel | Covered stores and conveyors |
      | Fly ash | It is caught in the cyclone and spread on the estate |
  impact_assessment:
    complete: yes
    text: >-
      In this example the authority asked for no full assessment, and issued a permit on the
      measures in section D.1.
  consultation:
    complete: yes
    text: >-
      A made-up meeting was held at the tea factory, announced by letter and in the local paper.
      Comments could also be sent in writing.
  comments:
    complete: yes
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will there be more dust? |
      | Workers' committee | New jobs should go to local people. |
  responses:
    complete: yes
    text: |-
      1. Dust is measured at the fence, and the results are posted at the gate.
      2. Vacancies are advertised locally first.
  approval:
    complete: yes
    text: No approval has been sought, as the project is made up.
  contacts:
    complete: yes
    text: |-
      | Organisation | {{details.participants}} |
      | --- | --- |
      | Country | {{details.host_party}} |
      | Address and contact | None, as this is an example |
