# A made-up plant: ACM0006 (draft of June 2005), scenario 5. Every name, figure and source is invented.
format: 1
title: Added bagasse unit at a sugar mill (made-up example)
methodology: acm0006-2005
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Sugar Mill (made up)
  host_party: Brazil
  location: A made-up site in a cane-growing region
  pdd_version: "1.0"
  description: >-
    A sugar mill adds a high-pressure cogeneration unit beside its old one, and exports the extra
    power. Without the project it would have fired the same bagasse in a low-pressure unit of the
    kind usual in the region, so only the gain in electricity is credited, and no heat.
  technology: >-
    A travelling-grate boiler feeds an extraction turbine. Trucks bring part of the bagasse from an
    outlying store, and a little coal is co-fired when it is wet.

applicability:
  grid_connected:
    answer: yes
    justification: The mill exports to the interconnected grid through its own substation.
  same_residues:
    answer: yes
    justification: The old units and the new one all fire the mill’s own bagasse.
  only_residues:
    answer: yes
    justification: Bagasse from the mill's own crushing is the only biomass.
  residues_predominate:
    answer: yes
    justification: Coal gives about one part in a hundred of the energy fired.
  storage:
    answer: yes
    justification: All bagasse is fired before the next crushing season opens.
  process_unchanged:
    answer: yes
    justification: The crushing capacity and the range of products stay as they were.

scenarios:
  power:
    P1: {status: investment, reason: "Without credits, the export tariff does not repay high pressure."}
    P2: {status: investment, reason: No rise in the tariff is in sight that would alter that.}
    P3: {status: selected, reason: A low-pressure unit is the cheapest and is what other mills build.}
    P4: {status: investment, reason: Any bought fuel costs more than the mill's own bagasse.}
    P5: {status: unrealistic, reason: The mill has to fire its bagasse for steam in any case.}
    P6: {status: unrealistic, reason: The old unit alone cannot take all the bagasse.}
  heat:
    H1: {status: investment, reason: "Without credits, the export tariff does not repay high pressure."}
    H2: {status: investment, reason: No rise in the tariff is in sight that would alter that.}
    H3: {status: unrealistic, reason: A low-pressure unit would give no less heat from the same bagasse.}
    H4: {status: unrealistic, reason: No other cogeneration plant is within reach of a steam line.}
    H5: {status: selected, reason: The mill has always raised its process steam from bagasse.}
    H6: {status: investment, reason: Any bought fuel costs more than the mill's own bagasse.}
    H7: {status: unrealistic, reason: The region has no district heat.}
    H8: {status: barrier, reason: Neither heat pumps nor solar collectors can meet the mill's load.}

choices:
  project_type: expansion
  cogeneration: yes
  residues_from_process: yes
  grid_factor_basis: average
  transport: fuel
  # Additionality. Every figure and source is made up.
  additionality_route: investment
  additionality_measure: technology_switch
  required_by_law:
    answer: no
    justification: No law sets the pressure or efficiency of such a unit.
  prior_notice: yes
  investment_method:
    answer: comparison
    justification: "The mill has to add a unit in any case, so the two designs are compared."
  investment_indicator: npv
  return_on: project
  currency: BRL
  cash_flow_terms: real
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  tax_losses: offset
  residual_basis: book_value
  depreciation_method: straight_line
  loan: equal_principal
  benchmark_kind:
    answer: wacc
    justification: "Others could build the project, so the figures are those of the market."
  equity_source: table
  equity_country: brazil
  equity_sector: group-1
  cost_of_debt_terms: real
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: MW
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.

parameters:
  capacity: {value: 14, unit: MW, origin: supplier, source: The new generator's nameplate}
  EG_project_plant:
    unit: MWh
    values: {2021: 58320, 2022: 61470, 2023: 55890}
    origin: estimate
    source: Feasibility study
  epsilon_other_plants:
    value: 16.4
    unit: MWh/TJ
    origin: published
    source: Survey of the grid's bagasse cogeneration plants (invented)
  EF_grid_average:
    value: 0.2677
    unit: t/MWh
    origin: published
    source: The grid operator's yearly statistics (invented)
  # Additionality. Every figure and source is made up.
  investment_decision: {value: 2018-11-19, origin: estimate, source: Made-up board minutes}
  project_start: {value: 2018-12-10, origin: estimate, source: Made-up equipment order}
  notice_to_host: {value: 2019-02-04, origin: estimate, source: Made-up letter}
  notice_to_secretariat: {value: 2019-02-04, origin: estimate, source: Made-up letter}
  construction_years: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
  assessment_years: {value: 20, unit: yr, origin: estimate, source: Made-up feasibility study}
  technical_lifetime: {value: 20, unit: yr, origin: supplier, source: Made-up design life}
  tax_rate: {value: 34, unit: "%", origin: estimate, source: Made-up feasibility study}
  depreciation_years: {value: 20, unit: yr, origin: estimate, source: Made-up feasibility study}
  loan_share: {value: 60, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_rate: {value: 6, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_years: {value: 8, unit: yr, origin: estimate, source: Made-up term sheet}
  loan_grace_years: {value: 1, unit: yr, origin: estimate, source: Made-up term sheet}
  credit_price: {value: 60, unit: BRL/tCO2e, origin: estimate, source: Made-up buyer's offer}
  cost_of_debt: {value: 6, unit: "%", origin: estimate, source: Made-up term sheet}
  practice_capacity: {value: 15, unit: MW, origin: supplier, source: Made-up design}

tables:
  # Additionality. Every figure and source is made up.
  similar_plants:
    origin: published
    source: Made-up register of plants
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Mill A (made up),12,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Mill B (made up),18,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Mill C (made up),16.5,2015-10-01,none,feedstock,It also fires bought wood all year
      Mill D (made up),13.5,2016-02-01,none,none,
      Mill E (made up),19.5,2014-05-01,registered,none,
      Mill F (made up),37.5,2009-09-01,none,none,
      Mill G (made up),15,2020-06-01,none,none,

lists:
  residues:
    - id: bagasse
      name: Bagasse
      scenarios:
        fate:
          B1: {status: unrealistic, reason: The mill needs its bagasse for steam and dumps none.}
          B2: {status: selected, reason: The mill has always fired all its bagasse itself.}
          B3: {status: investment, reason: Haulage to the nearest plant costs more than it would pay.}
          B4: {status: unrealistic, reason: No boiler nearby buys bagasse.}
          B5: {status: unrealistic, reason: The region has no pulp or board mill.}
      parameters:
        BF:
          unit: t
          values: {2021: 171300, 2022: 178900, 2023: 166200}
          origin: estimate
          source: Crushing plan
        NCV:
          unit: GJ/t
          values: {2021: 7.62, 2022: 7.71, 2023: 7.55}
          origin: measured
          source: The mill's laboratory reports, as fired
  site_fuels:
    - id: coal
      name: Coal
      parameters:
        F_on_site:
          unit: t
          values: {2021: 415, 2022: 362, 2023: 448}
          origin: estimate
          source: Fuel plan
        COEF: {value: 2.407, unit: t CO2/t, origin: supplier, source: The supplier's analysis}
  transport_fuels:
    - id: diesel
      name: Diesel
      parameters:
        F_trans:
          unit: t
          values: {2021: 23.4, 2022: 25.1, 2023: 22.7}
          origin: estimate
          source: Planned trips and the trucks' consumption
        COEF: {value: 3.186, unit: t CO2/t, origin: published, source: National inventory (invented)}
  # Additionality. Every figure and source is made up.
  compared_alternatives:
    - id: low-pressure
      name: A low-pressure unit
      choices: {compared_scenario: P3}
  investments:
    - id: high-unit
      name: High-pressure unit
      parameters:
        outlay: {value: 92, unit: million BRL, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: low-unit
      name: Low-pressure unit
      choices: {belongs_to: low-pressure}
      parameters:
        outlay: {value: 34, unit: million BRL, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
  revenues:
    - id: power-sold
      name: Electricity sold
      choices: {line_basis: EG_project_plant}
      parameters:
        price: {value: 170, unit: BRL/MWh, origin: estimate, source: Made-up feasibility study}
    - id: less-power
      name: Electricity from the low-pressure unit
      choices: {line_basis: yearly_sum, belongs_to: low-pressure}
      parameters:
        yearly_sum: {value: 6.9, unit: million BRL, origin: estimate, source: Made-up feasibility study}
  running_costs:
    - id: upkeep
      name: Operation and maintenance
      choices: {line_basis: share_of_investment, belongs_to: "*"}
      parameters:
        share_of_investment: {value: 3, unit: "%", origin: estimate, source: Made-up feasibility study}

# The narrative is made up too.
narrative:
  description:
    complete: yes
    text: >-
      The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
  location:
    complete: yes
    text: The sugar mill is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      The new unit has a capacity of {{parameters.capacity}}, and is expected to generate
      {{parameters.EG_project_plant@2021}} in its first year.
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
      The boundary takes in the mill's power house, the road from the outlying store, and the power
      plants on the grid.
  baseline:
    complete: yes
    text: >-
      The mill would have built a low-pressure unit, as other mills do, and fired the same bagasse
      in it. The grid would have supplied the difference. Baseline emissions average
      {{average.baseline}} a year.
  sampling:
    complete: yes
    text: >-
      Samples of the bagasse are drawn from across each lot, mixed, and sent to an outside
      laboratory as often as section B.7.1 says.
  monitoring_plan:
    complete: yes
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
  start_date:
    complete: yes
    text: The start is marked by the order for the boiler.
  lifetime:
    complete: yes
    text: The supplier expects the new equipment to outlast the crediting period.
  environmental_impacts:
    complete: yes
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Fly ash | It is caught from the flue gas and sent to brickworks |
      | Noise from the turbine | An acoustic enclosure |
      | Boiler blowdown | It is treated, and used again on site |
  impact_assessment:
    complete: yes
    text: >-
      In this example the authority asked for no full assessment, and issued a permit on the
      measures in section D.1.
  consultation:
    complete: yes
    text: >-
      A made-up meeting was held at the sugar mill, announced by letter and in the local paper.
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
