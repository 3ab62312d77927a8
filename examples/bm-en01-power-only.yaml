# A made-up plant: BM EN01, electricity only. Every name, figure and source here is invented.
format: 1
title: Rice husk power at a rice mill (made-up example)
methodology: bm-en01-v1.0
scheme: india-ccts
crediting_period:
  start: 2025-01-01
  end: 2027-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Rice Mill (made up)
  host_party: India
  location: A made-up site in a rice-growing district
  pdd_version: "1.0"
  description: >-
    The mill generated power in a small plant on its own husk and in a coal plant. The project adds
    a larger plant that also fires surplus husk from other mills, and exports what the mill does
    not use. Its output displaces the coal plant and the grid.
  technology: A fluidised-bed boiler and a condensing turbine. A little coal is co-fired.

applicability:
  no_cogeneration:
    answer: yes
    justification: All the site's steam goes to condensing turbines.
  biomass_types:
    answer: yes
    justification: Rice husk is a residue of milling.
  not_processed:
    answer: yes
    justification: The husk is fired as it comes.
  storage:
    answer: yes
    justification: The silos hold six weeks of fuel.
  process_unchanged:
    answer: yes
    justification: The mill's intake of paddy and its products stay as they were.

scenarios:
  power:
    P1: {status: investment, reason: "Without credits, the plant does not reach the benchmark."}
    P2: {status: selected, reason: Both plants are sound and need no investment.}
    P3: {status: barrier, reason: The coal plant's grate cannot fire husk.}
    P4: {status: investment, reason: The plants are too small to repay a retrofit.}
    P5: {status: investment, reason: The mill needs no more power for itself.}
    P6: {status: unrealistic, reason: No plant nearby has a line to the mill.}
    P7: {status: selected, reason: The grid supplies whatever the two plants do not.}
    P8: {status: unrealistic, reason: The project uses no solar heat.}
    P9: {status: barrier, reason: The district's surplus would not feed a larger plant.}
    P10: {status: unrealistic, reason: The project uses no solar heat.}

choices:
  route: power
  project_type: expansion
  other_heat: no
  residues_from_process: yes
  grid_connection: connected
  fossil_power_before:
    answer: yes
    justification: The coal plant ran in each of the three years.
  fossil_factor: B
  methane: excluded
  wastewater: no
  processing_method: none
  # Additionality. Every figure and source is made up.
  additionality_route: investment
  additionality_measure: technology_switch
  required_by_law:
    answer: no
    justification: "No law requires power from husk, and the coal plant meets its limits."
  required_or_supported:
    answer: no
    justification: No obligation or support scheme with a target covers this made-up site.
  lock_in:
    answer: no
    justification: "The plant fires residues that are in surplus, and displaces coal."
  investment_method:
    answer: benchmark
    justification: "The project earns more than credits, and the owner need not invest at all."
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: equity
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
    answer: cost_of_equity
    justification: "The return on equity is tested, and others could build the project."
  equity_source: table
  equity_country: india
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
  rated_power: {value: 20, unit: MW, origin: supplier, source: Made-up nameplates}
  EL_PJ_gross:
    unit: MWh
    values: {2025: 118600, 2026: 64900, 2027: 109300}
    origin: estimate
    source: Generation plan
  EL_PJ_aux:
    unit: MWh
    values: {2025: 11420, 2026: 7130, 2027: 10680}
    origin: estimate
    source: Motor ratings and running hours
  eta_BL_FF: {value: 0.295, unit: ratio, origin: supplier, source: The maker's heat balance}
  EF_grid:
    value: 0.9229
    unit: t/MWh
    origin: published
    source: Combined margin of the Indian grid, CEA CO2 Baseline Database v15
  # Additionality. Every figure and source is made up.
  investment_decision: {value: 2024-11-18, origin: estimate, source: Made-up board minutes}
  project_start: {value: 2025-01-01, origin: estimate, source: Made-up equipment order}
  construction_years: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
  assessment_years: {value: 20, unit: yr, origin: estimate, source: Made-up feasibility study}
  technical_lifetime: {value: 20, unit: yr, origin: supplier, source: Made-up design life}
  tax_rate: {value: 25, unit: "%", origin: estimate, source: Made-up feasibility study}
  depreciation_rate: {value: 15, unit: "%", origin: estimate, source: Made-up feasibility study}
  loan_share: {value: 60, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_rate: {value: 10.5, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_years: {value: 8, unit: yr, origin: estimate, source: Made-up term sheet}
  loan_grace_years: {value: 1, unit: yr, origin: estimate, source: Made-up term sheet}
  credit_price: {value: 800, unit: INR/tCO2e, origin: estimate, source: Made-up buyer's offer}
  inflation: {value: 4, unit: "%", origin: estimate, source: Made-up forecast}
  practice_capacity: {value: 15, unit: MW, origin: supplier, source: Made-up design}

tables:
  # Additionality. Every figure and source is made up.
  similar_plants:
    origin: published
    source: Made-up register of plants
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Plant A (made up),12,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Plant B (made up),18,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Plant C (made up),16.5,2015-10-01,none,feedstock,It fires its own bagasse at no cost
      Plant D (made up),13.5,2016-02-01,none,investment_climate,Built with a capital subsidy that has ended
      Plant E (made up),19.5,2014-05-01,registered,none,
      Plant F (made up),37.5,2009-09-01,none,none,
      Plant G (made up),15,2025-06-01,none,none,

lists:
  biomass:
    - id: own-husk
      name: Own husk
      choices:
        kind: residue
        fate:
          answer: B5
          justification: The mill has always fired all its husk for power.
        basis: dry
        transport: none
      parameters:
        BF:
          unit: t
          values: {2025: 24300, 2026: 22700, 2027: 25100}
          origin: estimate
          source: Milling plan
        NCV: {value: 14.95, unit: GJ/t, origin: measured, source: Laboratory reports}
    - id: bought-husk
      name: Bought husk
      choices:
        kind: residue
        fate:
          answer: B1
          justification: Small mills leave it in heaps to rot.
        fired_before: no
        surplus_proof:
          answer: survey
          justification: A survey of the district found far more husk than anyone uses.
        basis: dry
        transport: defaults
        vehicle: heavy
      parameters:
        BF:
          unit: t
          values: {2025: 88600, 2026: 39400, 2027: 79200}
          origin: estimate
          source: Fuel plan
        NCV: {value: 14.75, unit: GJ/t, origin: measured, source: Laboratory reports}
        D: {value: 73.5, unit: km, origin: measured, source: Odometer readings}
        FR:
          unit: t
          values: {2025: 99550, 2026: 44270, 2027: 88990}
          origin: estimate
          source: Supply contracts
  existing_equipment:
    - id: husk-plant
      name: Husk plant
      parameters:
        end_of_life: {value: 2037-01-01, origin: supplier, source: The maker's design life}
    - id: coal-plant
      name: Coal plant
      parameters:
        end_of_life: {value: 2039-07-01, origin: supplier, source: The maker's design life}
  plant_fuels:
    - id: coal
      name: Coal
      parameters:
        FC:
          unit: t
          values: {2025: 2140, 2026: 1365, 2027: 1890}
          origin: estimate
          source: Fuel plan
        NCV: {value: 19.65, unit: GJ/t, origin: supplier, source: Invoices}
        EF_CO2: {value: 0.0958, unit: t/GJ, origin: supplier, source: Invoices}
  baseline_plants:
    - id: husk-plant
      name: Husk plant
      choices: {fires: biomass}
      parameters:
        eta_BL_BR: {value: 0.187, unit: ratio, origin: measured, source: Best of three years' records}
    - id: coal-plant
      name: Coal plant
      choices: {fires: fossil}
      parameters:
        CAP_FF: {value: 6.5, unit: MW, origin: supplier, source: Nameplate}
        LF: {value: 0.835, unit: ratio, origin: supplier, source: The plant's design}
  past_fossil_plants:
    - id: coal-plant
      name: Coal plant
      choices: {record: metered}
      parameters:
        EG_FF:
          unit: MWh
          values: {2022: 23400, 2023: 19850, 2024: 21700}
          origin: measured
          source: The plant's own meter
  site_fuels: []
  # Additionality. Every figure and source is made up.
  investments:
    - id: boiler-plant
      name: Boiler and fuel handling
      parameters:
        outlay: {value: 720, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: turbines
      name: Turbine and generator
      parameters:
        outlay: {value: 480, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
  revenues:
    - id: power-sold
      name: Electricity sold and saved, per unit generated
      choices: {line_basis: EL_PJ_gross}
      parameters:
        price: {value: 2.7, unit: INR/kWh, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
  running_costs:
    - id: husk-bought
      name: Husk bought
      choices: {line_basis: biomass/BF, line_item: bought-husk}
      parameters:
        price: {value: 1900, unit: INR/t, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
    - id: upkeep
      name: Operation and maintenance
      choices: {line_basis: share_of_investment}
      parameters:
        share_of_investment: {value: 5.5, unit: "%", origin: estimate, source: Made-up feasibility study}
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
    text: The rice mill is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      In its first year the site is expected to generate {{parameters.EL_PJ_gross@2025}}, of which
      its auxiliaries take {{parameters.EL_PJ_aux@2025}}.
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
      The boundary takes in all the mill's power plants, the roads from the other mills, and the
      power plants on the grid.
  baseline:
    complete: yes
    text: >-
      The mill would have kept both its plants, and the grid would have supplied the rest, at
      {{parameters.EF_grid}}. Baseline emissions average {{average.baseline}} a year.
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
    text: The start is marked by the order for the boiler.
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
      | Noise from the turbine | An acoustic enclosure |
  impact_assessment:
    complete: yes
    text: >-
      In this example the authority asked for no full assessment, and issued a permit on the
      measures in section D.1.
  consultation:
    complete: yes
    text: >-
      A made-up meeting was held at the rice mill, announced by letter and in the local paper.
      Comments could also be sent in writing.
  comments:
    complete: yes
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will there be more dust? |
      | Suppliers | Will purchases last beyond one season? |
  responses:
    complete: yes
    text: |-
      1. Dust is measured at the fence, and the results are posted at the gate.
      2. Suppliers are offered contracts of several years.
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
