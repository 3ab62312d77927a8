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

parameters:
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
