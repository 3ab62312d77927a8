format: 1
title: Bagasse and cane trash cogeneration at a sugar mill (made-up example)
methodology: bm-en01-v1.0
scheme: india-ccts
crediting_period:
  start: 2025-01-01
  end: 2028-12-31
  type: fixed
details:
  description: The mill raised its steam from bagasse and coal, and generated part of its own power. The
    project adds a high-pressure cogeneration plant that also fires cane trash, which would have been
    burnt in the field, and exports its surplus power. The four years differ widely, so that each takes
    another path through the baseline.
  host_party: India
  location: A made-up site in a cane-growing district
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Sugar Mill (made up)
  pdd_version: 1.0
  technology: A high-pressure travelling-grate boiler, an extraction-condensing turbine, and balers and
    a shredder for the trash. A little coal is co-fired when the fuel is wet.
applicability:
  biomass_types:
    answer: yes
    justification: Bagasse and cane trash are both residues of sugar production.
  not_processed:
    answer: yes
    justification: The trash is only baled and shredded.
  storage:
    answer: yes
    justification: The yard is emptied before each crushing season.
  process_unchanged:
    answer: yes
    justification: The mill's crushing capacity and its products stay as they were.
scenarios:
  power:
    P1:
      status: investment
      reason: Without credits, the plant does not reach the benchmark.
    P2:
      status: selected
      reason: The two turbines are sound and need no investment.
    P3:
      status: unrealistic
      reason: Nothing would change how the turbines are run.
    P4:
      status: investment
      reason: A retrofit at the old steam pressure would not repay its cost.
    P5:
      status: investment
      reason: The mill needs no more power for itself.
    P6:
      status: unrealistic
      reason: No plant nearby has a line to the mill.
    P7:
      status: selected
      reason: The grid supplies whatever the turbines do not.
    P8:
      status: unrealistic
      reason: The project uses no solar heat.
    P9:
      status: unrealistic
      reason: A power-only plant would leave the mill without steam.
    P10:
      status: unrealistic
      reason: The project uses no solar heat.
  heat:
    H1:
      status: investment
      reason: Without credits, the plant does not reach the benchmark.
    H2:
      status: selected
      reason: The two boilers meet the whole demand and are lawful.
    H3:
      status: barrier
      reason: The old bagasse boiler cannot fire trash.
    H4:
      status: investment
      reason: The savings of coal would not repay a retrofit.
    H5:
      status: investment
      reason: The boilers have many years of life left.
    H6:
      status: unrealistic
      reason: No plant nearby has heat to spare.
    H7:
      status: unrealistic
      reason: The district has no heat network.
choices:
  route: cogeneration
  project_type: expansion
  residues_from_process: yes
  grid_connection: connected
  mechanical_power: no
  fossil_power:
    answer: yes
    justification: The condensing turbine could run on steam from the coal boiler.
  fossil_power_before:
    answer: yes
    justification: It did so outside the crushing season.
  fossil_factor: B
  processing_method: none
  wastewater: no
  methane: included
  additionality_route: investment
  additionality_measure: technology_switch
  required_by_law:
    answer: no
    justification: No law requires high-pressure cogeneration or the collection of trash.
  required_or_supported:
    answer: no
    justification: No obligation or support scheme with a target covers this made-up site.
  lock_in:
    answer: no
    justification: The plant fires residues that are in surplus, and displaces coal.
  investment_method:
    answer: benchmark
    justification: The project earns more than credits, and the owner need not invest at all.
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: project
  currency: INR
  cash_flow_terms: nominal
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: EL_PJ_gross
  tax_losses: offset
  residual_basis: book_value
  depreciation_method: declining
  loan: equal_principal
  benchmark_kind:
    answer: wacc
    justification: Others could build the project, so the figures are those of the market.
  equity_source: table
  equity_country: india
  equity_sector: group-1
  cost_of_debt_terms: nominal
  inflation_source: forecast
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: MW
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.
parameters:
  rated_power:
    value: 24
    unit: MW
    origin: supplier
    source: Made-up nameplates
  rated_heat:
    value: 70
    unit: MW
    origin: supplier
    source: Made-up nameplates
  EL_PJ_gross:
    values:
      2025: 121400
      2026: 128900
      2027: 124700
      2028: 41300
    unit: MWh
    origin: estimate
    source: Generation plan
  EL_PJ_aux:
    values:
      2025: 11650
      2026: 12280
      2027: 11940
      2028: 5320
    unit: MWh
    origin: estimate
    source: Motor ratings and running hours
  EL_PJ_imp:
    values:
      2025: 1240
      2026: 1130
      2027: 1185
      2028: 1670
    unit: MWh
    origin: estimate
    source: Demand during start-ups and overhauls
  HC_BL:
    values:
      2025: 742000
      2026: 498000
      2027: 811000
      2028: 655000
    unit: GJ
    origin: estimate
    source: Steam balance of the production plan
  LOC:
    values:
      2025: 5830
      2026: 6120
      2027: 5960
      2028: 5710
    unit: h
    origin: estimate
    source: Production plan
  h_HIGH:
    value: 3.215
    unit: GJ/t
    origin: measured
    source: Steam tables at the header's state
  h_LOW:
    value: 2.745
    unit: GJ/t
    origin: measured
    source: Steam tables at the process's state
  eta_BL_FF:
    value: 0.285
    unit: ratio
    origin: supplier
    source: The maker's heat balance on coal
  EF_grid:
    value: 0.9229
    unit: t/MWh
    origin: published
    source: Combined margin of the Indian grid, CEA CO2 Baseline Database v15
  GWP_CH4:
    value: 28
    unit: t/t
    origin: published
    source: IPCC Fifth Assessment Report
  investment_decision:
    value: 2024-11-18
    origin: estimate
    source: Made-up board minutes
  project_start:
    value: 2025-01-01
    origin: estimate
    source: Made-up equipment order
  construction_years:
    value: 1
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  assessment_years:
    value: 20
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  technical_lifetime:
    value: 20
    unit: yr
    origin: supplier
    source: Made-up design life
  tax_rate:
    value: 25
    unit: '%'
    origin: estimate
    source: Made-up feasibility study
  depreciation_rate:
    value: 15
    unit: '%'
    origin: estimate
    source: Made-up feasibility study
  loan_share:
    value: 60
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  loan_rate:
    value: 10.5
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
    value: 800
    unit: INR/tCO2e
    origin: estimate
    source: Made-up buyer's offer
  cost_of_debt:
    value: 10.5
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  inflation:
    value: 4
    unit: '%'
    origin: estimate
    source: Made-up forecast
  practice_capacity:
    value: 24
    unit: MW
    origin: supplier
    source: Made-up design
tables:
  similar_plants:
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Mill A (made up),19.2,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Mill B (made up),28.8,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Mill C (made up),26.4,2015-10-01,none,feedstock,It fires bagasse alone
      Mill D (made up),21.6,2016-02-01,none,investment_climate,Built with a capital subsidy that has ended
      Mill E (made up),31.2,2014-05-01,registered,none,
      Mill F (made up),60,2009-09-01,none,none,
      Mill G (made up),24,2025-06-01,none,none,
    origin: published
    source: Made-up register of plants
lists:
  biomass:
    - id: bagasse
      name: Bagasse
      choices:
        kind: residue
        fate:
          answer: B5
          justification: No year's bagasse exceeds the most that the mill fired before.
        fired_before: yes
        basis: dry
        transport: none
      parameters:
        BF:
          values:
            2025: 51400
            2026: 68300
            2027: 74900
            2028: 93800
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 16.35
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        BF_historic:
          values:
            2022: 91200
            2023: 94600
            2024: 88900
          unit: t
          origin: measured
          source: Belt scale and moisture logs
    - id: trash
      name: Cane trash
      choices:
        kind: residue
        fate:
          answer: B3
          justification: Growers burn it in the field after the harvest.
        fired_before: no
        surplus_proof:
          answer: survey
          justification: A survey of the cane area found far more trash than anyone uses.
        basis: dry
        transport: defaults
        vehicle: heavy
      parameters:
        BF:
          values:
            2025: 63200
            2026: 41800
            2027: 48600
            2028: 1250
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 15.85
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        D:
          value: 46.5
          unit: km
          origin: measured
          source: Odometer readings
        FR:
          values:
            2025: 74350
            2026: 49180
            2027: 57170
            2028: 1470
          unit: t
          origin: estimate
          source: Supply contracts
  existing_equipment:
    - id: boilers
      name: The two boilers
      parameters:
        end_of_life:
          value: 2038-04-01
          origin: supplier
          source: The makers' design lives
    - id: turbines
      name: The two turbines
      parameters:
        end_of_life:
          value: 2040-10-01
          origin: supplier
          source: The makers' design lives
  plant_fuels:
    - id: coal
      name: Coal
      parameters:
        NCV:
          value: 19.65
          unit: GJ/t
          origin: supplier
          source: Invoices
        FC:
          values:
            2025: 1830
            2026: 1240
            2027: 1515
            2028: 640
          unit: t
          origin: estimate
          source: Fuel plan
        EF_CO2:
          value: 0.0958
          unit: t/GJ
          origin: supplier
          source: Invoices
  heat_generators:
    - id: bagasse-boiler
      name: Bagasse boiler
      choices:
        fires: biomass
      parameters:
        CAP_HG:
          value: 265
          unit: GJ/h
          origin: supplier
          source: Nameplate
        LFC_HG:
          value: 0.915
          unit: ratio
          origin: measured
          source: Boiler logs
        eta_BR:
          value: 0.685
          unit: ratio
          origin: measured
          source: Best of its efficiency tests
    - id: coal-boiler
      name: Coal boiler
      choices:
        fires: fossil
        fuel: coal
      parameters:
        CAP_HG:
          value: 185
          unit: GJ/h
          origin: supplier
          source: Nameplate
        LFC_HG:
          value: 0.905
          unit: ratio
          origin: measured
          source: Boiler logs
        eta_FF:
          value: 0.825
          unit: ratio
          origin: measured
          source: Best of its efficiency tests
  cogeneration_engines:
    - id: back-pressure
      name: Back-pressure turbine
      choices:
        hpr_basis: design
      parameters:
        CAP_EG_CG:
          value: 5.6
          unit: MW
          origin: supplier
          source: Nameplate
        LFC_EG_CG:
          value: 0.895
          unit: ratio
          origin: measured
          source: Turbine logs
        eta_CG:
          value: 0.935
          unit: ratio
          origin: supplier
          source: The maker's heat balance
        HPR:
          value: 5.35
          unit: ratio
          origin: supplier
          source: The maker's heat balance
  power_engines:
    - id: condensing
      name: Condensing turbine
      parameters:
        CAP_EG_PO:
          value: 4.2
          unit: MW
          origin: supplier
          source: Nameplate
        LFC_EG_PO:
          value: 0.855
          unit: ratio
          origin: measured
          source: Turbine logs
        eta_PO:
          value: 0.0615
          unit: MWh/GJ
          origin: supplier
          source: The maker's heat balance
  site_fuels: []
  investments:
    - id: boiler-plant
      name: Boiler and trash handling
      parameters:
        outlay:
          value: 1150
          unit: million INR
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: turbines
      name: Turbine and generator
      parameters:
        outlay:
          value: 750
          unit: million INR
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
  revenues:
    - id: power-sold
      name: Extra electricity sold, per unit generated
      choices:
        line_basis: EL_PJ_gross
      parameters:
        price:
          value: 2.1
          unit: INR/kWh
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 4
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
  running_costs:
    - id: trash-collected
      name: Collecting the trash
      choices:
        line_basis: biomass/BF
        line_item: trash
      parameters:
        price:
          value: 1400
          unit: INR/t
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 4
          unit: '%'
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
        escalation:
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
    text: The sugar mill is made up, so no coordinates are given.
    complete: yes
  technology:
    text: In its first year the site is expected to generate {{parameters.EL_PJ_gross@2025}}, of which
      its auxiliaries take {{parameters.EL_PJ_aux@2025}}.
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
    text: The boundary takes in all the mill's boilers and turbines, the fields and roads from which the
      trash comes, and the power plants on the grid.
    complete: yes
  baseline:
    text: The mill would have kept its boilers and turbines, and the grid would have supplied the rest,
      at {{parameters.EF_grid}}. The trash would have been burnt in the field. Baseline emissions average
      {{average.baseline}} a year.
    complete: yes
  sampling:
    text: Samples of the biomass are drawn from across each lot, mixed, and sent to an outside laboratory
      as often as section B.7.1 says.
    complete: yes
  monitoring_plan:
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
    complete: yes
  start_date:
    text: The start is marked by the order for the boiler.
    complete: yes
  lifetime:
    text: The supplier expects the new equipment to outlast the crediting period.
    complete: yes
  environmental_impacts:
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Fly ash | It is caught from the flue gas and sent to brickworks |
      | Noise from the turbine | An acoustic enclosure |
      | More trucks on the access road | Covered loads, by day only |
    complete: yes
  impact_assessment:
    text: In this example the authority asked for no full assessment, and issued a permit on the measures
      in section D.1.
    complete: yes
  consultation:
    text: A made-up meeting was held at the sugar mill, announced by letter and in the local paper. Comments
      could also be sent in writing.
    complete: yes
  comments:
    text: |-
      | From | Comment |
      | --- | --- |
      | Suppliers | Will purchases last beyond one season? |
      | Village council | Trucks should not pass the school. |
    complete: yes
  responses:
    text: |-
      1. Suppliers are offered contracts of several years.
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
  - table: bm-en01-factors
    key: generator-losses
    label: Losses of the turbine, couplings and generator
    value: 0.05
    unit: ratio
    source: BM EN01 v1.0 (draft), eq. 11
    confirmed: yes
    version: 1
  - table: biomass-methane
    key: open-burning
    label: Methane from burning residues in the open
    value: 0.0027
    unit: tCH4/t
    source: 2006 IPCC Guidelines, Vol. 4, Table 2.5 (agricultural residues)
    confirmed: yes
    version: 1
  - table: bm-en01-factors
    key: open-burning
    label: Conservativeness factor for methane from open burning
    value: 0.73
    unit: ratio
    source: BM EN01 v1.0 (draft), para. 97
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
  - table: bm-en01-factors
    key: firing
    label: Conservativeness factor for methane from firing
    value: 1.37
    unit: ratio
    source: BM EN01 v1.0 (draft), para. 187
    confirmed: yes
    version: 1
  - table: biomass-methane
    key: other-solid
    label: Methane from firing other solid biomass
    value: 30.0
    unit: kgCH4/TJ
    source: 2006 IPCC Guidelines, Vol. 2, Ch. 2, Tables 2.2 to 2.6
    confirmed: yes
    version: 1
  - table: tool27-equity
    key: india
    label: India
    value: 11.1
    unit: '%'
    source: CDM TOOL27 v06.0 (2015), default cost of equity, group 1
    confirmed: yes
    version: 1
  - table: tool27-sectors
    key: group-1
    label: 'Group 1: energy and waste'
    value: 0.0
    unit: '%'
    source: CDM TOOL27 v06.0 (2015), default cost of equity
    confirmed: yes
    note: Sectoral scopes 1 to 3 and 13.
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
    for: choices.route
    base64: |
      TWFkZSB1cC4=
    sha256: f97426fda0c8c241307031fecaad9a598776bf081736c25947cf75e3f5aa422e
