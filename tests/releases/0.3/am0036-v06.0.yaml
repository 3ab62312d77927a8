format: 1
title: More biomass at a board mill (made-up example)
methodology: am0036-v06.0
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  description: The mill co-fired its own bark with fuel oil. The project adds its own sawdust, which went
    to a deep dump, and bought chips, which others would have used. The chips bear leakage, which in the
    first year outweighs the gain. The mill generates no power.
  host_party: Malaysia
  location: A made-up site in a timber district
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Board Mill (made up)
  pdd_version: 1.0
  technology: A suspension burner for sawdust and a larger grate are fitted to the existing heater. The
    wood is washed before firing, and the wash water goes to an open lagoon.
applicability:
  needs_investment:
    answer: yes
    justification: The old grate was at its limit with the bark. A new burner and grate were needed.
  biomass_types:
    answer: yes
    justification: Bark, sawdust and chips are all residues of wood processing.
  not_processed:
    answer: yes
    justification: The wood is only washed, screened and shredded.
  storage:
    answer: yes
    justification: The yard holds at most two months of fuel.
  process_unchanged:
    answer: yes
    justification: The mill's log intake and its products stay as they were.
  tools_apply:
    answer: yes
    justification: The dump is a disposal site under TOOL04, and freight is not the main activity.
scenarios:
  heat:
    H1:
      status: investment
      reason: Without credits, the retrofit does not reach the benchmark.
    H2:
      status: selected
      reason: It needs no investment, is lawful and is the cheapest.
    H3:
      status: barrier
      reason: No gas or coal is supplied to the district.
    H4:
      status: investment
      reason: The savings of oil would not repay an upgrade.
    H5:
      status: unrealistic
      reason: The existing heater meets the mill's whole demand.
    H6:
      status: investment
      reason: The heater has many years of life left.
choices:
  project_type: fuel_switch
  generates_power: no
  residues_from_process: yes
  replaces_equipment: yes
  biomass_before:
    answer: yes
    justification: Bark was co-fired in each of the three years before the project.
  methane: included
  allocation:
    answer: pro_rata
    justification: The three residues are mixed in the yard and fired together.
  wastewater: yes
  additionality_route: investment
  additionality_measure: fuel_switch
  prior_notice: yes
  required_by_law:
    answer: no
    justification: No law limits the fuels of this plant, and it meets its emission limits.
  investment_method:
    answer: benchmark
    justification: The project earns more than credits, and the owner need not invest at all.
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: project
  currency: MYR
  cash_flow_terms: nominal
  cash_flow_tax: pre_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: HG_PJ_total
  residual_basis: book_value
  depreciation_method: straight_line
  loan: annuity
  benchmark_kind:
    answer: lending_rate
    justification: Banks lent to the sector at this made-up rate when the board decided.
  benchmark_tax: pre_tax
  benchmark_terms: nominal
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: GJ/h
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.
parameters:
  rated_heat:
    value: 90
    unit: GJ/h
    origin: supplier
    source: Made-up nameplates
  HG_PJ_total:
    values:
      2021: 561200
      2022: 642800
      2023: 587300
    unit: GJ
    origin: estimate
    source: Heat demand in the mill's production plan
  eta_heat_FF:
    value: 0.884
    unit: ratio
    origin: measured
    source: Highest result of the heater's efficiency tests on oil
  HG_total_historic:
    values:
      2018: 598400
      2019: 611900
      2020: 604700
    unit: GJ
    origin: measured
    source: Heat meter logs
  V_WW:
    values:
      2021: 12400
      2022: 13850
      2023: 13120
    unit: m3
    origin: estimate
    source: Design flow of the washer
  COD_WW:
    values:
      2021: 0.0042
      2022: 0.0045
      2023: 0.0039
    unit: t/m3
    origin: measured
    source: Laboratory reports
  B_o_WW:
    value: 0.25
    unit: t CH4/t COD
    origin: published
    source: 2006 IPCC Guidelines
  MCF_WW:
    value: 0.72
    unit: ratio
    origin: estimate
    source: Depth and loading of the lagoon
  GWP_CH4:
    value: 28
    unit: t/t
    origin: published
    source: IPCC Fifth Assessment Report
  EC_PJ:
    values:
      2021: 1210
      2022: 1385
      2023: 1296
    unit: MWh
    origin: estimate
    source: Motor ratings and running hours
  EF_grid:
    value: 0.6824
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  EF_CO2_LE:
    value: 0.1012
    unit: t/GJ
    origin: published
    source: Lignite in the national inventory (invented)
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
    value: 7.5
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
    value: 45
    unit: MYR/tCO2e
    origin: estimate
    source: Made-up buyer's offer
  benchmark:
    value: 7.5
    unit: '%'
    origin: estimate
    source: Made-up term sheet
  practice_capacity:
    value: 90
    unit: GJ/h
    origin: supplier
    source: Made-up design
tables:
  similar_plants:
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Mill A (made up),72,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Mill B (made up),108,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Mill C (made up),99,2015-10-01,none,feedstock,It fires its own waste wood at no cost
      Mill D (made up),81,2016-02-01,none,none,
      Mill E (made up),117,2014-05-01,registered,none,
      Mill F (made up),225,2009-09-01,none,none,
      Mill G (made up),90,2022-06-01,none,none,
    origin: published
    source: Made-up register of plants
lists:
  biomass:
    - id: bark
      name: Bark
      choices:
        kind: residue
        fired_before: yes
        fate:
          answer: B5
          justification: The mill has always fired all its bark.
        basis: dry
        firing_class: wood-waste
        transport: none
      parameters:
        BF:
          values:
            2021: 9150
            2022: 9630
            2023: 9410
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 17.42
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        BF_historic:
          values:
            2018: 8720
            2019: 9260
            2020: 8940
          unit: t
          origin: measured
          source: Belt scale and moisture logs
    - id: sawdust
      name: Sawdust
      choices:
        kind: residue
        fired_before: no
        fate:
          answer: B2
          justification: It went to the mill's unmanaged dump, which is over 5 m deep.
        surplus_proof:
          answer: site_evidence
          justification: The dump's records show all the sawdust arriving, and none being taken away.
        basis: dry
        firing_class: wood-waste
        transport: none
      parameters:
        BF:
          values:
            2021: 2140
            2022: 24870
            2023: 23260
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 18.63
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        DOC:
          value: 0.43
          unit: ratio
          origin: published
          source: TOOL04, wood
        k:
          value: 0.035
          unit: 1/yr
          origin: published
          source: TOOL04, wood in the wet tropics
        DOC_f:
          value: 0.5
          unit: ratio
          origin: measured
          source: Fermentation tests
        MCF:
          value: 0.8
          unit: ratio
          origin: published
          source: TOOL04, deep unmanaged site
        phi:
          value: 0.85
          unit: ratio
          origin: published
          source: TOOL04, humid climate
        f:
          value: 0
          unit: ratio
          origin: measured
          source: The dump captures no gas
        OX:
          value: 0.1
          unit: ratio
          origin: published
          source: TOOL04
        F:
          value: 0.5
          unit: ratio
          origin: published
          source: TOOL04
    - id: chips
      name: Chips
      choices:
        kind: residue
        fired_before: no
        fate:
          answer: B4
          justification: The chips have other buyers in the district.
        basis: dry
        firing_class: wood-waste
        transport: defaults
        vehicle: heavy
      parameters:
        BF:
          values:
            2021: 21480
            2022: 4320
            2023: 1870
          unit: t
          origin: estimate
          source: Fuel plan
        NCV:
          value: 18.21
          unit: GJ/t
          origin: measured
          source: Laboratory reports
        D:
          value: 126.5
          unit: km
          origin: measured
          source: Odometer readings
        FR:
          values:
            2021: 30690
            2022: 6170
            2023: 2670
          unit: t
          origin: estimate
          source: Supply contract
  existing_equipment:
    - id: heater
      name: Thermal-oil heater
      parameters:
        end_of_life:
          value: 2036-01-01
          origin: supplier
          source: The maker's design life
  fossil_fuels:
    - id: oil
      name: Fuel oil
      choices:
        fuel_type: residual-fuel-oil
      parameters:
        NCV:
          value: 40.35
          unit: GJ/t
          origin: supplier
          source: Invoices
        FC:
          values:
            2021: 2815
            2022: 2460
            2023: 2385
          unit: t
          origin: estimate
          source: Fuel plan
        EF_CO2:
          value: 0.0776
          unit: t/GJ
          origin: supplier
          source: Invoices
        FC_historic:
          values:
            2018: 13890
            2019: 14020
            2020: 13960
          unit: t
          origin: measured
          source: Fuel ledger
  site_fuels: []
  investments:
    - id: burner
      name: Burner and grate
      parameters:
        outlay:
          value: 9.5
          unit: million MYR
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: washer
      name: Wood washing plant
      parameters:
        outlay:
          value: 2.5
          unit: million MYR
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
  revenues:
    - id: oil-saved
      name: Fuel oil saved, net of the wood
      choices:
        line_basis: biomass/BF
      parameters:
        price:
          value: 42
          unit: MYR/t
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2.5
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
  running_costs:
    - id: power-bought
      name: Extra electricity
      choices:
        line_basis: EC_PJ
      parameters:
        price:
          value: 0.3
          unit: MYR/kWh
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2.5
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
    - id: upkeep
      name: Operation and maintenance
      choices:
        line_basis: share_of_investment
      parameters:
        share_of_investment:
          value: 3
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 2.5
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
narrative:
  description:
    text: The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
    complete: yes
  location:
    text: The board mill is made up, so no coordinates are given.
    complete: yes
  technology:
    text: In its first year the heater is expected to deliver {{parameters.HG_PJ_total@2021}} of heat,
      and washing to give {{parameters.V_WW@2021}} of wastewater.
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
    text: The boundary takes in the heater, the wood yard, the lagoon, the roads by which the chips come,
      and the dump that took the sawdust.
    complete: yes
  baseline:
    text: The mill would have gone on co-firing its bark with fuel oil, and dumping its sawdust. That
      is lawful and needs no investment. Baseline emissions average {{average.baseline}} a year.
    complete: yes
  sampling:
    text: Samples of the wood are drawn from across each lot, mixed, and sent to an outside laboratory
      as often as section B.7.1 says.
    complete: yes
  monitoring_plan:
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
    complete: yes
  start_date:
    text: The start is marked by the order for the burner.
    complete: yes
  lifetime:
    text: The supplier expects the new equipment to outlast the crediting period.
    complete: yes
  environmental_impacts:
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Dust from handling the fuel | Covered stores and conveyors |
      | Wash water | A lined lagoon |
      | More trucks on the access road | Covered loads, by day only |
    complete: yes
  impact_assessment:
    text: In this example the authority asked for no full assessment, and issued a permit on the measures
      in section D.1.
    complete: yes
  consultation:
    text: A made-up meeting was held at the board mill, announced by letter and in the local paper. Comments
      could also be sent in writing.
    complete: yes
  comments:
    text: |-
      | From | Comment |
      | --- | --- |
      | Fishers | Wash water must not reach the river. |
      | Village council | Trucks should not pass the school. |
    complete: yes
  responses:
    text: |-
      1. The lagoon is lined and has no outfall.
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
  - table: tool12-freight
    key: heavy
    label: Heavy vehicles, gross mass over 26 t
    value: 129.0
    unit: gCO2/(t km)
    source: CDM TOOL12 v01.1.0, option B
    confirmed: yes
    version: 1
  - table: conservativeness
    key: project/over-100
    label: Conservativeness factor for a project emission, uncertainty over 100%
    value: 1.37
    unit: ratio
    source: AM0036 v06.0 (draft), table 5
    confirmed: yes
    version: 1
  - table: biomass-methane
    key: wood-waste
    label: Methane from firing wood waste
    value: 30.0
    unit: kgCH4/TJ
    source: 2006 IPCC Guidelines, Vol. 2, Ch. 2, Tables 2.2 to 2.6
    confirmed: yes
    version: 1
evidence:
  - name: note.txt
    for: choices.project_type
    base64: |
      TWFkZSB1cC4=
    sha256: f97426fda0c8c241307031fecaad9a598776bf081736c25947cf75e3f5aa422e
