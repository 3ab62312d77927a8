# A made-up plant: AM0036, case A. Every name, figure and source here is invented.
format: 1
title: Rice-husk boiler at a paper mill (made-up example)
methodology: am0036-v06.0
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Paper Mill (made up)
  host_party: India
  location: A made-up site in a rice-growing district
  pdd_version: "1.0"
  description: >-
    The mill raised its process steam from coal and a little fuel oil, and fired no biomass. The
    project converts its boiler to rice husk bought from mills nearby, where surplus husk is burnt
    in the open. A little fossil fuel is still co-fired for start-up and in wet weather. The mill
    generates no power.
  technology: >-
    A fluidised-bed furnace is fitted to the existing boiler, with a covered husk store, conveyors
    and a bag filter. Diesel loaders move the husk on site.

applicability:
  needs_investment:
    answer: yes
    justification: The old grate cannot fire husk. A new furnace, store and conveyors were needed.
  biomass_types:
    answer: yes
    justification: Rice husk, a residue of milling, is the only biomass.
  not_processed:
    answer: yes
    justification: The husk is fired as it is delivered.
  storage:
    answer: yes
    justification: The store holds three weeks of husk and is emptied in order of arrival.
  process_unchanged:
    answer: yes
    justification: The rice mills are independent, and their capacity does not depend on this project.
  tools_apply:
    answer: yes
    justification: Fuels are metered, and freight is not the project's main activity.

scenarios:
  heat:
    H1: {status: investment, reason: "Without credits, husk steam costs more than coal steam."}
    H2: {status: selected, reason: "It needs no investment, is lawful and gives the cheapest steam."}
    H3: {status: barrier, reason: The gas line can supply only a small part of the load.}
    H4: {status: investment, reason: The boiler already has an economiser; more would not pay back.}
    H5: {status: unrealistic, reason: The existing boiler meets the mill's whole demand.}
    H6: {status: investment, reason: The boiler has many years of life left.}

choices:
  project_type: fuel_switch
  generates_power: no
  residues_from_process: yes
  replaces_equipment: yes
  biomass_before:
    answer: no
    justification: The fuel ledgers for 2018 to 2020 show only coal and fuel oil.
  methane: included
  wastewater: no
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
  currency: INR
  cash_flow_terms: nominal
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: HG_PJ_total
  tax_losses: offset
  residual_basis: book_value
  depreciation_method: declining
  loan: equal_principal
  benchmark_kind:
    answer: wacc
    justification: "Others could build the project, so the figures are those of the market."
  equity_source: table
  equity_country: india
  equity_sector: group-2
  cost_of_debt_terms: nominal
  inflation_source: forecast
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: t/h
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.

parameters:
  rated_heat: {value: 18, unit: MW, origin: supplier, source: Made-up nameplates}
  HG_PJ_total:
    unit: GJ
    values: {2021: 412350, 2022: 436120, 2023: 398740}
    origin: estimate
    source: Steam demand in the mill's production plan
  eta_heat_FF:
    value: 0.863
    unit: ratio
    origin: measured
    source: Highest result of the boiler's efficiency tests
  GWP_CH4:
    value: 28
    unit: t/t
    origin: published
    source: IPCC Fifth Assessment Report
  EC_PJ:
    unit: MWh
    values: {2021: 1832, 2022: 1905, 2023: 1764}
    origin: estimate
    source: Motor ratings and running hours
  EF_grid:
    value: 0.9137
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  # Additionality. Every figure and source is made up.
  investment_decision: {value: 2020-11-19, origin: estimate, source: Made-up board minutes}
  project_start: {value: 2020-12-10, origin: estimate, source: Made-up equipment order}
  notice_to_host: {value: 2020-12-21, origin: estimate, source: Made-up letter}
  notice_to_secretariat: {value: 2020-12-21, origin: estimate, source: Made-up letter}
  construction_years: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
  assessment_years: {value: 15, unit: yr, origin: estimate, source: Made-up feasibility study}
  technical_lifetime: {value: 15, unit: yr, origin: supplier, source: Made-up design life}
  tax_rate: {value: 25, unit: "%", origin: estimate, source: Made-up feasibility study}
  depreciation_rate: {value: 15, unit: "%", origin: estimate, source: Made-up feasibility study}
  loan_share: {value: 60, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_rate: {value: 10.5, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_years: {value: 8, unit: yr, origin: estimate, source: Made-up term sheet}
  loan_grace_years: {value: 1, unit: yr, origin: estimate, source: Made-up term sheet}
  credit_price: {value: 800, unit: INR/tCO2e, origin: estimate, source: Made-up buyer's offer}
  cost_of_debt: {value: 10.5, unit: "%", origin: estimate, source: Made-up term sheet}
  inflation: {value: 4, unit: "%", origin: estimate, source: Made-up forecast}
  practice_capacity: {value: 25, unit: t/h, origin: supplier, source: Made-up design}

tables:
  # Additionality. Every figure and source is made up.
  similar_plants:
    origin: published
    source: Made-up register of plants
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Mill A (made up),20,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Mill B (made up),30,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Mill C (made up),27.5,2015-10-01,none,feedstock,It fires its own waste wood at no cost
      Mill D (made up),22.5,2016-02-01,none,none,
      Mill E (made up),32.5,2014-05-01,registered,none,
      Mill F (made up),62.5,2009-09-01,none,none,
      Mill G (made up),25,2022-06-01,none,none,

lists:
  biomass:
    - id: husk
      name: Rice husk
      choices:
        kind: residue
        fate:
          answer: B3
          justification: The rice mills burn the husk that they cannot sell, in the open.
        surplus_proof:
          answer: survey
          justification: A survey of the district finds far more husk than all its users take.
        basis: as_received
        transport: defaults
        vehicle: heavy
      parameters:
        BF_wet:
          unit: t
          values: {2021: 38210, 2022: 40650, 2023: 35180}
          origin: estimate
          source: Fuel plan
        moisture:
          unit: "%"
          values: {2021: 11.2, 2022: 10.6, 2023: 12.4}
          origin: measured
          source: Laboratory reports
        NCV:
          unit: GJ/t
          values: {2021: 15.12, 2022: 15.31, 2023: 14.96}
          origin: measured
          source: Laboratory reports
        D: {value: 84.5, unit: km, origin: measured, source: Odometer readings}
  existing_equipment:
    - id: boiler
      name: Coal-fired boiler
      parameters:
        end_of_life: {value: 2037-04-01, origin: supplier, source: The maker's design life}
  fossil_fuels:
    - id: coal
      name: Coal
      choices: {fuel_type: other-bituminous-coal}
      parameters:
        FC:
          unit: t
          values: {2021: 1460, 2022: 1215, 2023: 985}
          origin: estimate
          source: Fuel plan
        FC_historic:
          unit: t
          values: {2018: 19820, 2019: 20430, 2020: 20110}
          origin: measured
          source: Fuel ledger
        NCV: {value: 25.31, unit: GJ/t, origin: supplier, source: Invoices}
        EF_CO2: {value: 0.0951, unit: t/GJ, origin: supplier, source: Invoices}
    - id: oil
      name: Fuel oil
      choices: {fuel_type: residual-fuel-oil}
      parameters:
        FC: {value: 0, unit: t, origin: estimate, source: The oil burners are removed}
        FC_historic:
          unit: t
          values: {2018: 312, 2019: 0, 2020: 265}
          origin: measured
          source: Fuel ledger
        NCV: {value: 40.35, unit: GJ/t, origin: supplier, source: Invoices}
        EF_CO2: {value: 0.0776, unit: t/GJ, origin: supplier, source: Invoices}
    - id: gas
      name: Natural gas
      choices: {fuel_type: natural-gas, measured_by: volume}
      parameters:
        FC:
          unit: m3
          values: {2021: 0, 2022: 0, 2023: 512300}
          origin: estimate
          source: Fuel plan
        FC_historic: {value: 0, unit: m3, origin: measured, source: The site had no gas line}
        NCV: {value: 0.0364, unit: GJ/m3, origin: supplier, source: Gas contract}
        EF_CO2: {value: 0.0562, unit: t/GJ, origin: supplier, source: Gas contract}
  site_fuels:
    - id: diesel
      name: Diesel for loaders
      choices: {fuel_type: gas-diesel-oil}
      parameters:
        FC:
          unit: t
          values: {2021: 41.5, 2022: 44.2, 2023: 39.8}
          origin: estimate
          source: Loader hours and consumption
        NCV: {value: 43.15, unit: GJ/t, origin: supplier, source: Invoices}
        EF_CO2: {value: 0.0747, unit: t/GJ, origin: supplier, source: Invoices}
  # Additionality. Every figure and source is made up.
  investments:
    - id: furnace
      name: Furnace and bag filter
      parameters:
        outlay: {value: 135, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: store
      name: Husk store and conveyors
      parameters:
        outlay: {value: 45, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
  revenues:
    - id: coal-saved
      name: Coal that the husk replaces
      choices: {line_basis: biomass/BF_wet}
      parameters:
        price: {value: 2450, unit: INR/t, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
  running_costs:
    - id: husk-bought
      name: Husk delivered
      choices: {line_basis: biomass/BF_wet}
      parameters:
        price: {value: 1850, unit: INR/t, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
    - id: power-bought
      name: Extra electricity
      choices: {line_basis: EC_PJ}
      parameters:
        price: {value: 3.2, unit: INR/kWh, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
    - id: upkeep
      name: Operation and maintenance
      choices: {line_basis: share_of_investment}
      parameters:
        share_of_investment: {value: 2.5, unit: "%", origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}

# The narrative is made up too.
narrative:
  description:
    complete: yes
    text: >-
      The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
  location:
    complete: yes
    text: The paper mill is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      In its first year the boiler is expected to deliver {{parameters.HG_PJ_total@2021}} of heat.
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
    text: >-
      The boundary takes in the boiler house, the husk store, the roads from the rice mills, and the
      places where the husk would have been burnt.
  baseline:
    complete: yes
    text: >-
      The mill would have gone on raising its steam from fossil fuel, in a boiler with an efficiency
      of {{parameters.eta_heat_FF}}. That is lawful and needs no investment. Baseline emissions
      average {{average.baseline}} a year.
  sampling:
    complete: yes
    text: >-
      Samples of the husk are drawn from across each lot, mixed, and sent to an outside laboratory
      as often as section B.7.1 says.
  monitoring_plan:
    complete: yes
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
  start_date:
    complete: yes
    text: The start is marked by the order for the furnace.
  lifetime:
    complete: yes
    text: The supplier expects the new equipment to outlast the crediting period.
  environmental_impacts:
    complete: yes
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Dust from handling the fuel | Covered stores and conveyors |
      | Fly ash | It is caught from the flue gas and sent to brickworks |
      | More trucks on the access road | Covered loads, by day only |
  impact_assessment:
    complete: yes
    text: >-
      In this example the authority asked for no full assessment, and issued a permit on the
      measures in section D.1.
  consultation:
    complete: yes
    text: >-
      A made-up meeting was held at the paper mill, announced by letter and in the local paper.
      Comments could also be sent in writing.
  comments:
    complete: yes
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will there be more dust? |
      | Village council | Trucks should not pass the school. |
  responses:
    complete: yes
    text: |-
      1. Dust is measured at the fence, and the results are posted at the gate.
      2. Trucks take the bypass.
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
