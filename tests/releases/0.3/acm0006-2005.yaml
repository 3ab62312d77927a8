format: 1
title: Rice-husk cogeneration plant (made-up example)
methodology: acm0006-2005
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  description: A new cogeneration plant fires rice husk from the mills around it, which dump or burn what
    they cannot sell. It exports its power to the grid, and sends steam to a neighbouring food factory
    that raised its own from fuel oil. No power was generated at the site before.
  host_party: Thailand
  location: A made-up site in a rice-growing province
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Husk Power (made up)
  pdd_version: 1.0
  technology: A suspension-fired boiler feeds an extraction-condensing turbine. Husk arrives by truck
    and is kept under cover. Diesel is burnt for start-up and in the loaders.
applicability:
  grid_connected:
    answer: yes
    justification: The plant sells to the national grid under a power purchase agreement.
  only_residues:
    answer: yes
    justification: Rice husk, a residue of milling, is the only biomass.
  residues_predominate:
    answer: yes
    justification: Diesel is fired only to start the boiler.
  storage:
    answer: yes
    justification: The store holds two months of husk and is emptied in order of arrival.
  process_unchanged:
    answer: yes
    justification: The rice mills are independent, and the harvest sets what they take in.
scenarios:
  power:
    P1:
      status: investment
      reason: Without credits, the return is below the sector's benchmark.
    P2:
      status: investment
      reason: No change in tariffs or costs is in sight that would alter that.
    P3:
      status: investment
      reason: A less efficient plant would earn still less from the same husk.
    P4:
      status: unrealistic
      reason: The developer has no licence or fuel supply for another plant.
    P5:
      status: selected
      reason: The grid meets this demand today and goes on being extended.
    P6:
      status: unrealistic
      reason: The site has no existing power plant.
  heat:
    H1:
      status: investment
      reason: Without credits, the return is below the sector's benchmark.
    H2:
      status: investment
      reason: No change in tariffs or costs is in sight that would alter that.
    H3:
      status: investment
      reason: A less efficient plant would earn still less from the same husk.
    H4:
      status: unrealistic
      reason: No other cogeneration plant is within reach of a steam line.
    H5:
      status: barrier
      reason: The factory has no room for a husk store or for handling ash.
    H6:
      status: selected
      reason: The factory's oil-fired boiler is lawful and in good order.
    H7:
      status: unrealistic
      reason: The province has no district heat.
    H8:
      status: barrier
      reason: Neither heat pumps nor solar collectors reach the steam's temperature.
choices:
  project_type: greenfield
  cogeneration: yes
  residues_from_process: yes
  grid_factor_basis: combined_margin
  boiler_efficiency_basis: higher
  transport: load
  methane: included
  additionality_route: investment
  additionality_measure: technology_switch
  prior_notice: yes
  required_by_law:
    answer: no
    justification: No law requires power from husk, or forbids the grid and the oil boiler.
  investment_method:
    answer: benchmark
    justification: The project earns more than credits, and the owner need not invest at all.
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: equity
  currency: THB
  cash_flow_terms: nominal
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: EG_project_plant
  tax_losses: carried_forward
  residual_basis: book_value
  depreciation_method: straight_line
  loan: annuity
  benchmark_kind:
    answer: cost_of_equity
    justification: The return on equity is tested, and others could build the project.
  equity_source: table
  equity_country: thailand
  equity_sector: group-1
  inflation_source: forecast
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: MW
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.
parameters:
  capacity:
    value: 22
    unit: MW
    origin: supplier
    source: The generator's nameplate
  EG_project_plant:
    values:
      2021: 131450
      2022: 139870
      2023: 136240
    unit: MWh
    origin: estimate
    source: Feasibility study
  EF_grid:
    value: 0.5483
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  rated_heat:
    value: 12
    unit: MW
    origin: supplier
    source: Made-up nameplates
  Q:
    values:
      2021: 214300
      2022: 226800
      2023: 219500
    unit: GJ
    origin: estimate
    source: Steam supply contract
  epsilon_measured:
    value: 0.892
    unit: ratio
    origin: measured
    source: The boiler's last test
  epsilon_manufacturer:
    value: 0.892
    unit: ratio
    origin: supplier
    source: The boiler's data sheet
  boiler_COEF:
    value: 3.108
    unit: t CO2/t
    origin: supplier
    source: Analysis of the fuel oil
  boiler_NCV:
    value: 40.19
    unit: GJ/t
    origin: supplier
    source: Analysis of the fuel oil
  AVD:
    values:
      2021: 96.3
      2022: 104.8
      2023: 99.1
    unit: km
    origin: estimate
    source: Road distances to the contracted mills
  TL:
    value: 14.6
    unit: t
    origin: estimate
    source: The haulier's fleet list
  EF_km:
    value: 0.001097
    unit: t/km
    origin: published
    source: National road freight data (invented)
  GWP_CH4:
    value: 21
    unit: t/t
    origin: published
    source: IPCC Second Assessment Report
  leakage_COEF:
    value: 0.1012
    unit: t/GJ
    origin: published
    source: Lignite, in the national inventory (invented)
  investment_decision:
    value: 2018-11-19
    origin: estimate
    source: Made-up board minutes
  project_start:
    value: 2018-12-10
    origin: estimate
    source: Made-up equipment order
  notice_to_host:
    value: 2019-02-04
    origin: estimate
    source: Made-up letter
  notice_to_secretariat:
    value: 2019-02-04
    origin: estimate
    source: Made-up letter
  construction_years:
    value: 2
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
    value: 20
    unit: '%'
    origin: estimate
    source: Made-up feasibility study
  depreciation_years:
    value: 20
    unit: yr
    origin: estimate
    source: Made-up feasibility study
  loan_share:
    value: 60
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  loan_rate:
    value: 6.5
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
    value: 350
    unit: THB/tCO2e
    origin: estimate
    source: Made-up buyer's offer
  inflation:
    value: 2
    unit: '%'
    origin: estimate
    source: Made-up forecast
  practice_capacity:
    value: 20
    unit: MW
    origin: supplier
    source: Made-up design
tables:
  similar_plants:
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Plant A (made up),16,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Plant B (made up),24,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Plant C (made up),22,2015-10-01,none,feedstock,It fires its own bagasse at no cost
      Plant D (made up),18,2016-02-01,none,none,
      Plant E (made up),26,2014-05-01,registered,none,
      Plant F (made up),50,2009-09-01,none,none,
      Plant G (made up),20,2020-06-01,none,none,
    origin: published
    source: Made-up register of plants
lists:
  residues:
    - id: husk
      name: Rice husk
      scenarios:
        fate:
          B1:
            status: selected
            reason: The mills dump or burn the husk that they cannot sell.
          B2:
            status: unrealistic
            reason: Nothing at the site fired husk before the project.
          B3:
            status: barrier
            reason: The nearest husk-fired power plant is too far for haulage to pay.
          B4:
            status: unrealistic
            reason: The boilers nearby already get all the husk that they need.
          B5:
            status: unrealistic
            reason: Poultry farms and brickworks take only a small part.
      choices:
        anthropogenic:
          answer: yes
          justification: The mills heap the husk up and set fire to it.
        leakage_approach:
          answer: L3
          justification: Most of the husk comes from mills that end each season with some unsold, as do
            the mills of a random sample within 50 km. The rest is bought on the spot market and is charged.
      parameters:
        BF:
          values:
            2021: 152400
            2022: 160900
            2023: 157300
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          values:
            2021: 13.61
            2022: 13.48
            2023: 13.72
          unit: GJ/t
          origin: measured
          source: Laboratory reports, as received
        B_3:
          values:
            2021: 149800
            2022: 142100
            2023: 156900
          unit: t
          origin: estimate
          source: Contracts with the mills that have a surplus
        BU:
          value: 37000
          unit: t
          origin: estimate
          source: Survey of the sampled mills
  site_fuels:
    - id: diesel
      name: Diesel
      parameters:
        F_on_site:
          values:
            2021: 182
            2022: 171
            2023: 176
          unit: t
          origin: estimate
          source: Planned starts and loader hours
        COEF:
          value: 3.186
          unit: t CO2/t
          origin: published
          source: National inventory (invented)
  investments:
    - id: land
      name: Land
      choices:
        asset_kind: not_depreciable
      parameters:
        outlay:
          value: 60
          unit: million THB
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: civil
      name: Civil works
      parameters:
        outlay:
          value: 520
          unit: million THB
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: plant
      name: Boiler and turbine
      parameters:
        outlay:
          value: 1420
          unit: million THB
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 1
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: overhaul
      name: Major overhaul
      parameters:
        outlay:
          value: 90
          unit: million THB
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 11
          unit: yr
          origin: estimate
          source: Made-up feasibility study
  revenues:
    - id: power-sold
      name: Electricity sold
      choices:
        line_basis: EG_project_plant
      parameters:
        price:
          value: 2.3
          unit: THB/kWh
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
    - id: steam-sold
      name: Steam sold
      choices:
        line_basis: Q
      parameters:
        price:
          value: 150
          unit: THB/GJ
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
  running_costs:
    - id: husk-bought
      name: Husk delivered
      choices:
        line_basis: residues/BF
      parameters:
        price:
          value: 950
          unit: THB/t
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2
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
          value: 2
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
narrative:
  description:
    text: The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
    complete: yes
  location:
    text: The power plant is made up, so no coordinates are given.
    complete: yes
  technology:
    text: The plant has a capacity of {{parameters.capacity}}. In its first year it is expected to generate
      {{parameters.EG_project_plant@2021}}, and to deliver {{parameters.Q@2021}} of heat.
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
    text: The boundary takes in the plant, the roads from the rice mills, the places where the husk would
      have been dumped or burnt, the food factory's boiler, and the power plants on the grid.
    complete: yes
  baseline:
    text: The grid would have supplied the power, at {{parameters.EF_grid}}, and the factory would have
      kept its oil-fired boiler. Surplus husk would have been dumped or burnt. Baseline emissions average
      {{average.baseline}} a year.
    complete: yes
  sampling:
    text: Samples of the husk are drawn from across each lot, mixed, and sent to an outside laboratory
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
      | Dust from handling the fuel | Covered stores and conveyors |
      | Fly ash | It is caught from the flue gas and sent to brickworks |
      | More trucks on the access road | Covered loads, by day only |
    complete: yes
  impact_assessment:
    text: In this example the authority asked for no full assessment, and issued a permit on the measures
      in section D.1.
    complete: yes
  consultation:
    text: A made-up meeting was held at the power plant, announced by letter and in the local paper. Comments
      could also be sent in writing.
    complete: yes
  comments:
    text: |-
      | From | Comment |
      | --- | --- |
      | Village council | Trucks should not pass the school. |
      | Suppliers | Will purchases last beyond one season? |
    complete: yes
  responses:
    text: |-
      1. Trucks take the bypass.
      2. Suppliers are offered contracts of several years.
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
  - table: acm0006-methane
    key: open-burning
    label: Methane from burning residues in the open
    value: 300.0
    unit: kgCH4/TJ
    source: Revised 1996 IPCC Guidelines, Reference Manual, Table 1-7, as quoted in ACM0006 (draft of
      22 June 2005)
    confirmed: yes
    note: Before the conservativeness factor
    version: 1
  - table: acm0006-conservativeness
    key: baseline/over-100
    label: Conservativeness factor for open burning, uncertainty over 100%
    value: 0.73
    unit: ratio
    source: ACM0006 (draft of 22 June 2005), table 4
    confirmed: yes
    version: 1
  - table: acm0006-methane
    key: firing
    label: Methane from firing residues, with its conservativeness factor
    value: 21.55
    unit: kgCH4/TJ
    source: ACM0006 (draft of 22 June 2005), from the Revised 1996 IPCC Guidelines, Reference Manual,
      Table 1-16
    confirmed: yes
    note: As prescribed, although 15 × 1.37 is 20.55
    version: 1
  - table: tool27-equity
    key: thailand
    label: Thailand
    value: 10.2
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
evidence:
  - name: note.txt
    for: choices.project_type
    base64: |
      TWFkZSB1cC4=
    sha256: f97426fda0c8c241307031fecaad9a598776bf081736c25947cf75e3f5aa422e
