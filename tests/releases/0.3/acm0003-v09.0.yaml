format: 1
title: Tyres, plastics and rice husk in a clinker kiln (made-up example)
methodology: acm0003-v09.0
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  description: The kiln fired only coal and petroleum coke. The project replaces about a quarter of their
    heat with scrap tyres that would have been landfilled, plastics that would have been incinerated with
    no use of their energy, and surplus rice husk that would have been burnt in the open.
  host_party: Indonesia
  location: A made-up site between a city and a rice-growing district
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Cement Works (made up)
  pdd_version: 1.0
  technology: A shredder, a covered store and a weighing and feeding line are added to the precalciner
    of a dry-process kiln. Heavy trucks bring the fuels, diesel machines shred and move them, and the
    new conveyors and fans draw power from the grid.
applicability:
  existing_plant:
    answer: yes
    justification: The kiln has run since 2009, and goes on firing coal and petroleum coke.
  needs_investment:
    answer: yes
    justification: The plant had no means to store, shred or feed coarse fuels.
  combustion_only:
    answer: yes
    justification: The raw meal is unchanged, and nothing is claimed for it.
  no_efficiency_measures:
    answer: yes
    justification: The preheater, kiln and cooler stay as they were.
  not_processed:
    answer: yes
    justification: The husk is fired as it is delivered.
  storage:
    answer: yes
    justification: The store is ventilated and holds two weeks of husk.
  biomass_tool_applies:
    answer: yes
    justification: The husk is a residue of known origin, and no biomass is cultivated.
scenarios:
  fuel_mix:
    F1:
      status: investment
      reason: Without credits, the fuel saved does not repay the new line.
    F2:
      status: selected
      reason: It needs no investment and is lawful. It would fire about 150,000 t of fuel a year.
    F3:
      status: barrier
      reason: The clinker's limit on sulphur bars more coke; there is no gas line.
    F4:
      status: barrier
      reason: No other waste arises nearby in steady quantities.
    F5:
      status: investment
      reason: The kiln has decades of life left and meets the demand.
choices:
  product: clinker
  earlier_use:
    answer: none
    justification: The fuel logs for 2018 to 2020 show only coal and petroleum coke.
  methane: included
  additional_electricity:
    answer: yes
    justification: The conveyors, feeders and fans of the new line have their own meter.
  additionality_route: investment
  additionality_measure: fuel_switch
  prior_notice: yes
  required_by_law:
    answer: no
    justification: No law requires a kiln to fire waste or biomass.
  investment_method:
    answer: benchmark
    justification: The project earns more than credits, and the owner need not invest at all.
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: project
  currency: USD
  cash_flow_terms: real
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: P
  tax_losses: offset
  residual_basis: book_value
  depreciation_method: straight_line
  loan: equal_principal
  benchmark_kind:
    answer: wacc
    justification: Others could build the project, so the figures are those of the market.
  equity_source: table
  equity_country: indonesia
  equity_sector: group-2
  cost_of_debt_terms: real
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: t/d
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.
parameters:
  P_historic:
    values:
      2018: 1092000
      2019: 1175400
      2020: 1148700
    unit: t
    origin: measured
    source: Production logs
  capacity:
    value: 2000000
    unit: t
    origin: published
    source: The plant's operating permit
  daily_capacity:
    value: 6000
    unit: t/d
    origin: supplier
    source: Made-up nameplates
  P:
    values:
      2021: 1184000
      2022: 1226500
      2023: 1201300
    unit: t
    origin: estimate
    source: Production plan
  GWP_CH4:
    value: 28
    unit: t/t
    origin: published
    source: IPCC Fifth Assessment Report
  EC_PJ:
    values:
      2021: 2460
      2022: 2785
      2023: 2614
    unit: MWh
    origin: estimate
    source: Motor ratings and running hours
  EC_PJ_TDL:
    value: 12.5
    unit: '%'
    origin: published
    source: The utility's yearly report (invented)
  EF_grid:
    value: 0.7318
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  investment_decision:
    value: 2020-11-19
    origin: estimate
    source: Made-up board minutes
  project_start:
    value: 2020-12-10
    origin: estimate
    source: Made-up equipment order
  notice_to_host:
    value: 2020-12-21
    origin: estimate
    source: Made-up letter
  notice_to_secretariat:
    value: 2020-12-21
    origin: estimate
    source: Made-up letter
  construction_years:
    value: 1
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  assessment_years:
    value: 15
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  technical_lifetime:
    value: 15
    unit: yr
    origin: supplier
    source: Made-up design life
  tax_rate:
    value: 22
    unit: '%'
    origin: estimate
    source: Made-up feasibility study
  depreciation_years:
    value: 15
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  loan_share:
    value: 60
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  loan_rate:
    value: 6
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  loan_years:
    value: 8
    unit: yr
    origin: estimate
    source: Made-up term sheet
  loan_grace_years:
    value: 1
    unit: yr
    origin: estimate
    source: Made-up term sheet
  credit_price:
    value: 10
    unit: USD/tCO2e
    origin: estimate
    source: Made-up buyer's offer
  cost_of_debt:
    value: 6
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  practice_capacity:
    value: 3800
    unit: t/d
    origin: supplier
    source: Made-up design
tables:
  similar_plants:
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Kiln A (made up),3040,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Kiln B (made up),4560,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Kiln C (made up),4180,2015-10-01,none,feedstock,It is paid to destroy hazardous waste
      Kiln D (made up),3420,2016-02-01,none,none,
      Kiln E (made up),4940,2014-05-01,registered,none,
      Kiln F (made up),9500,2009-09-01,none,none,
      Kiln G (made up),3800,2022-06-01,none,none,
    origin: published
    source: Made-up register of plants
lists:
  wastes:
    - id: tyres
      name: Scrap tyres
      scenarios:
        fate:
          W1:
            status: unrealistic
            reason: The city's incinerator does not accept tyres.
          W2:
            status: unrealistic
            reason: No incinerator in the region recovers energy.
          W3:
            status: selected
            reason: The city's garages send about 30 kt a year to its landfill.
          W4:
            status: barrier
            reason: No other plant within reach is licensed to fire tyres.
          W5:
            status: unrealistic
            reason: These are the tyres that retreaders have turned down.
          W6:
            status: investment
            reason: Without credits, the fuel saved does not repay the new line.
      choices:
        transport: defaults
        vehicle: heavy
      parameters:
        FC:
          values:
            2021: 9840
            2022: 11320
            2023: 10470
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 28.35
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        EF_CO2:
          value: 0.0853
          unit: t/GJ
          origin: measured
          source: Laboratory reports
        D:
          value: 243
          unit: km
          origin: measured
          source: Odometer readings
    - id: plastics
      name: Plastics
      scenarios:
        fate:
          W1:
            status: selected
            reason: An industrial estate sends about 8 kt a year to be incinerated.
          W2:
            status: unrealistic
            reason: No incinerator in the region recovers energy.
          W3:
            status: law
            reason: The estate's permit bars it from landfilling this waste.
          W4:
            status: barrier
            reason: No other plant within reach is licensed to fire plastics.
          W5:
            status: barrier
            reason: The films are laminated and soiled; recyclers refuse them.
          W6:
            status: investment
            reason: Without credits, the fuel saved does not repay the new line.
      choices:
        transport: defaults
        vehicle: heavy
      parameters:
        FC:
          values:
            2021: 4160
            2022: 5230
            2023: 4890
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 24.75
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        D:
          value: 167
          unit: km
          origin: measured
          source: Odometer readings
  biomass:
    - id: husk
      name: Rice husk
      scenarios:
        fate:
          B1:
            status: unrealistic
            reason: The mills have no land on which to leave it.
          B2:
            status: unrealistic
            reason: None of it reaches a landfill.
          B3:
            status: selected
            reason: The district's mills burn about 120 kt a year in the open.
          B4:
            status: unrealistic
            reason: Other users take only a small part of the husk.
          B5:
            status: unrealistic
            reason: The plant has no other use for husk.
          B6:
            status: investment
            reason: Without credits, the fuel saved does not repay the new line.
      choices:
        kind: residue
        surplus_proof:
          answer: survey
          justification: A survey of the district finds far more husk than all its users take.
        basis: dry
        transport: defaults
        vehicle: heavy
      parameters:
        FC:
          values:
            2021: 36700
            2022: 42900
            2023: 39800
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 14.85
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        D:
          value: 88.5
          unit: km
          origin: measured
          source: Odometer readings
        FR:
          values:
            2021: 41240
            2022: 48200
            2023: 44720
          unit: t
          origin: estimate
          source: Supply contracts
  cleaner_fuels: []
  fossil_fuels:
    - id: coal
      name: Coal
      choices:
        fuel_type: other-bituminous-coal
      parameters:
        FC_historic:
          values:
            2018: 108300
            2019: 112900
            2020: 109700
          unit: t
          origin: measured
          source: Fuel logs
        NCV_historic:
          value: 25.04
          unit: GJ/t
          origin: supplier
          source: Invoices for 2018 to 2020
        EF_CO2_historic:
          value: 0.0943
          unit: t/GJ
          origin: supplier
          source: Invoices for 2018 to 2020
        FC:
          values:
            2021: 86400
            2022: 93700
            2023: 61250
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          values:
            2021: 25.12
            2022: 24.93
            2023: 25.27
          unit: GJ/t
          origin: supplier
          source: Supply contracts
        EF_CO2:
          value: 0.0943
          unit: t/GJ
          origin: supplier
          source: Supply contracts
    - id: petcoke
      name: Petroleum coke
      choices:
        fuel_type: petroleum-coke
      parameters:
        FC_historic:
          values:
            2018: 31900
            2019: 35600
            2020: 36100
          unit: t
          origin: measured
          source: Fuel logs
        NCV_historic:
          value: 32.52
          unit: GJ/t
          origin: supplier
          source: Invoices for 2018 to 2020
        EF_CO2_historic:
          value: 0.0978
          unit: t/GJ
          origin: supplier
          source: Invoices for 2018 to 2020
        FC:
          values:
            2021: 31250
            2022: 21400
            2023: 47900
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          values:
            2021: 32.41
            2022: 32.66
            2023: 32.38
          unit: GJ/t
          origin: supplier
          source: Supply contracts
        EF_CO2:
          value: 0.0978
          unit: t/GJ
          origin: supplier
          source: Supply contracts
  site_fuels:
    - id: diesel
      name: Diesel for shredding and handling
      choices:
        fuel_type: gas-diesel-oil
      parameters:
        FC:
          values:
            2021: 96.4
            2022: 108.7
            2023: 101.9
          unit: t
          origin: estimate
          source: Machine hours and consumption
        NCV:
          value: 43.15
          unit: GJ/t
          origin: supplier
          source: Invoices
        EF_CO2:
          value: 0.0747
          unit: t/GJ
          origin: supplier
          source: Invoices
  investments:
    - id: shredder
      name: Shredder and store
      parameters:
        outlay:
          value: 4.6
          unit: million USD
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: feeding
      name: Weighing and feeding line
      parameters:
        outlay:
          value: 3.2
          unit: million USD
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
  revenues:
    - id: saved-by-wastes
      name: Coal saved by the wastes, net of their cost
      choices:
        line_basis: wastes/FC
      parameters:
        price:
          value: 38
          unit: USD/t
          origin: estimate
          source: Made-up feasibility study
    - id: saved-by-husk
      name: Coal saved by the husk, net of its cost
      choices:
        line_basis: biomass/FC
      parameters:
        price:
          value: 14
          unit: USD/t
          origin: estimate
          source: Made-up feasibility study
  running_costs:
    - id: power-bought
      name: Extra electricity
      choices:
        line_basis: EC_PJ
      parameters:
        price:
          value: 75
          unit: USD/MWh
          origin: estimate
          source: Made-up feasibility study
    - id: upkeep
      name: Operation and maintenance
      choices:
        line_basis: share_of_investment
      parameters:
        share_of_investment:
          value: 4
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
narrative:
  description:
    text: The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
    complete: yes
  location:
    text: The cement works is made up, so no coordinates are given.
    complete: yes
  technology:
    text: In its first year the kiln is expected to make {{parameters.P@2021}} of clinker.
    complete: yes
  public_funding:
    text: The project receives no public funding.
    complete: yes
  history:
    text: No project at this site has been registered or rejected under any scheme.
    complete: yes
  debundling:
    text: This does not apply, as no small-scale methodology is used.
    complete: yes
  boundary:
    text: The boundary takes in the kiln and its precalciner, the stores, the roads by which the fuels
      come, and the places where the husk would have been burnt.
    complete: yes
  baseline:
    text: The kiln would have gone on firing its fossil fuels ({{lists.fossil_fuels}}). That is lawful
      and needs no investment. Baseline emissions average {{average.baseline}} a year.
    complete: yes
  sampling:
    text: Samples of the alternative fuel are drawn from across each lot, mixed, and sent to an outside
      laboratory as often as section B.7.1 says.
    complete: yes
  monitoring_plan:
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
    complete: yes
  start_date:
    text: The start is marked by the order for the feeding line.
    complete: yes
  lifetime:
    text: The supplier expects the new equipment to outlast the crediting period.
    complete: yes
  environmental_impacts:
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Changed stack emissions | Continuous monitoring |
      | Fire in the tyre store | Separate bays, with sprinklers |
      | More trucks on the access road | Covered loads, by day only |
    complete: yes
  impact_assessment:
    text: In this example the authority asked for no full assessment, and issued a permit on the measures
      in section D.1.
    complete: yes
  consultation:
    text: A made-up meeting was held at the cement works, announced by letter and in the local paper.
      Comments could also be sent in writing.
    complete: yes
  comments:
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will burning tyres and plastics smell? |
      | Village council | Trucks should not pass the school. |
    complete: yes
  responses:
    text: |-
      1. The stack is monitored, and the results are posted at the gate.
      2. Trucks take the bypass.
    complete: yes
  approval:
    text: No approval has been sought, as the project is made up.
    complete: yes
  contacts:
    text: |-
      | Organisation | {{details.participants}} |
      | --- | --- |
      | Country | {{details.host_party}} |
      | Address and contact | None, as this is an example |
    complete: yes
defaults:
  - table: biomass-methane
    key: open-burning
    label: Methane from burning residues in the open
    value: 0.0027
    unit: tCH4/t
    source: 2006 IPCC Guidelines, Vol. 4, Table 2.5 (agricultural residues)
    confirmed: yes
    version: 1
  - table: acm0003-methane
    key: open-burning
    label: Conservativeness factor for methane from open burning
    value: 0.73
    unit: ratio
    source: ACM0003 v09.0 (draft), paragraph 62
    confirmed: yes
    version: 1
  - table: tool12-freight
    key: heavy
    label: Heavy vehicles, gross mass over 26 t
    value: 129.0
    unit: gCO2/(t km)
    source: CDM TOOL12 v01.1.0, option B
    confirmed: yes
    version: 1
  - table: tool27-equity
    key: indonesia
    label: Indonesia
    value: 11.1
    unit: '%'
    source: CDM TOOL27 v06.0 (2015), default cost of equity, group 1
    confirmed: yes
    version: 1
  - table: tool27-sectors
    key: group-2
    label: 'Group 2: manufacturing and other industry'
    value: 1.0
    unit: '%'
    source: CDM TOOL27 v06.0 (2015), default cost of equity
    confirmed: yes
    note: Sectoral scopes 4 to 12 and 16, with cement and metals.
    version: 1
  - table: tool27-financing
    key: debt-share
    label: Share of debt in the cost of capital
    value: 50.0
    unit: '%'
    source: CDM TOOL27 v06.0 (2015), benchmarks
    confirmed: yes
    version: 1
evidence:
  - name: note.txt
    for: choices.product
    base64: |
      TWFkZSB1cC4=
    sha256: f97426fda0c8c241307031fecaad9a598776bf081736c25947cf75e3f5aa422e
