# A made-up plant: BM EN01, heat and electricity. Every name, figure and source here is invented.
format: 1
title: Bagasse and cane trash cogeneration at a sugar mill (made-up example)
methodology: bm-en01-v1.0
scheme: india-ccts
crediting_period:
  start: 2025-01-01
  end: 2028-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Sugar Mill (made up)
  host_party: India
  location: A made-up site in a cane-growing district
  pdd_version: "1.0"
  description: >-
    The mill raised its steam from bagasse and coal, and generated part of its own power. The
    project adds a high-pressure cogeneration plant that also fires cane trash, which would have
    been burnt in the field, and exports its surplus power. The four years differ widely, so that
    each takes another path through the baseline.
  technology: >-
    A high-pressure travelling-grate boiler, an extraction-condensing turbine, and balers and a
    shredder for the trash. A little coal is co-fired when the fuel is wet.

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
    P1: {status: investment, reason: "Without credits, the plant does not reach the benchmark."}
    P2: {status: selected, reason: The two turbines are sound and need no investment.}
    P3: {status: unrealistic, reason: Nothing would change how the turbines are run.}
    P4: {status: investment, reason: A retrofit at the old steam pressure would not repay its cost.}
    P5: {status: investment, reason: The mill needs no more power for itself.}
    P6: {status: unrealistic, reason: No plant nearby has a line to the mill.}
    P7: {status: selected, reason: The grid supplies whatever the turbines do not.}
    P8: {status: unrealistic, reason: The project uses no solar heat.}
    P9: {status: unrealistic, reason: A power-only plant would leave the mill without steam.}
    P10: {status: unrealistic, reason: The project uses no solar heat.}
  heat:
    H1: {status: investment, reason: "Without credits, the plant does not reach the benchmark."}
    H2: {status: selected, reason: The two boilers meet the whole demand and are lawful.}
    H3: {status: barrier, reason: The old bagasse boiler cannot fire trash.}
    H4: {status: investment, reason: The savings of coal would not repay a retrofit.}
    H5: {status: investment, reason: The boilers have many years of life left.}
    H6: {status: unrealistic, reason: No plant nearby has heat to spare.}
    H7: {status: unrealistic, reason: The district has no heat network.}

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
  methane: included
  wastewater: no
  processing_method: none

parameters:
  EL_PJ_gross:
    unit: MWh
    values: {2025: 121400, 2026: 128900, 2027: 124700, 2028: 41300}
    origin: estimate
    source: Generation plan
  EL_PJ_aux:
    unit: MWh
    values: {2025: 11650, 2026: 12280, 2027: 11940, 2028: 5320}
    origin: estimate
    source: Motor ratings and running hours
  EL_PJ_imp:
    unit: MWh
    values: {2025: 1240, 2026: 1130, 2027: 1185, 2028: 1670}
    origin: estimate
    source: Demand during start-ups and overhauls
  HC_BL:
    unit: GJ
    values: {2025: 742000, 2026: 498000, 2027: 811000, 2028: 655000}
    origin: estimate
    source: Steam balance of the production plan
  LOC:
    unit: h
    values: {2025: 5830, 2026: 6120, 2027: 5960, 2028: 5710}
    origin: estimate
    source: Production plan
  h_HIGH: {value: 3.215, unit: GJ/t, origin: measured, source: Steam tables at the header's state}
  h_LOW: {value: 2.745, unit: GJ/t, origin: measured, source: Steam tables at the process's state}
  eta_BL_FF: {value: 0.285, unit: ratio, origin: supplier, source: The maker's heat balance on coal}
  EF_grid:
    value: 0.9229
    unit: t/MWh
    origin: published
    source: Combined margin of the Indian grid, CEA CO2 Baseline Database v15
  GWP_CH4: {value: 28, unit: t/t, origin: published, source: IPCC Fifth Assessment Report}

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
          unit: t
          values: {2025: 51400, 2026: 68300, 2027: 74900, 2028: 93800}
          origin: estimate
          source: Fuel plan
        BF_historic:
          unit: t
          values: {2022: 91200, 2023: 94600, 2024: 88900}
          origin: measured
          source: Belt scale and moisture logs
        NCV: {value: 16.35, unit: GJ/t, origin: measured, source: Laboratory reports}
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
          unit: t
          values: {2025: 63200, 2026: 41800, 2027: 48600, 2028: 1250}
          origin: estimate
          source: Fuel plan
        NCV: {value: 15.85, unit: GJ/t, origin: measured, source: Laboratory reports}
        D: {value: 46.5, unit: km, origin: measured, source: Odometer readings}
        FR:
          unit: t
          values: {2025: 74350, 2026: 49180, 2027: 57170, 2028: 1470}
          origin: estimate
          source: Supply contracts
  existing_equipment:
    - id: boilers
      name: The two boilers
      parameters:
        end_of_life: {value: 2038-04-01, origin: supplier, source: The makers' design lives}
    - id: turbines
      name: The two turbines
      parameters:
        end_of_life: {value: 2040-10-01, origin: supplier, source: The makers' design lives}
  plant_fuels:
    - id: coal
      name: Coal
      parameters:
        FC:
          unit: t
          values: {2025: 1830, 2026: 1240, 2027: 1515, 2028: 640}
          origin: estimate
          source: Fuel plan
        NCV: {value: 19.65, unit: GJ/t, origin: supplier, source: Invoices}
        EF_CO2: {value: 0.0958, unit: t/GJ, origin: supplier, source: Invoices}
  heat_generators:
    - id: bagasse-boiler
      name: Bagasse boiler
      choices: {fires: biomass}
      parameters:
        CAP_HG: {value: 265, unit: GJ/h, origin: supplier, source: Nameplate}
        LFC_HG: {value: 0.915, unit: ratio, origin: measured, source: Boiler logs}
        eta_BR: {value: 0.685, unit: ratio, origin: measured, source: Best of its efficiency tests}
    - id: coal-boiler
      name: Coal boiler
      choices: {fires: fossil, fuel: coal}
      parameters:
        CAP_HG: {value: 185, unit: GJ/h, origin: supplier, source: Nameplate}
        LFC_HG: {value: 0.905, unit: ratio, origin: measured, source: Boiler logs}
        eta_FF: {value: 0.825, unit: ratio, origin: measured, source: Best of its efficiency tests}
  cogeneration_engines:
    - id: back-pressure
      name: Back-pressure turbine
      choices: {hpr_basis: design}
      parameters:
        CAP_EG_CG: {value: 5.6, unit: MW, origin: supplier, source: Nameplate}
        LFC_EG_CG: {value: 0.895, unit: ratio, origin: measured, source: Turbine logs}
        eta_CG: {value: 0.935, unit: ratio, origin: supplier, source: The maker's heat balance}
        HPR: {value: 5.35, unit: ratio, origin: supplier, source: The maker's heat balance}
  power_engines:
    - id: condensing
      name: Condensing turbine
      parameters:
        CAP_EG_PO: {value: 4.2, unit: MW, origin: supplier, source: Nameplate}
        LFC_EG_PO: {value: 0.855, unit: ratio, origin: measured, source: Turbine logs}
        eta_PO: {value: 0.0615, unit: MWh/GJ, origin: supplier, source: The maker's heat balance}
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
    text: The sugar mill is made up, so no coordinates are given.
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
      The boundary takes in all the mill's boilers and turbines, the fields and roads from which the
      trash comes, and the power plants on the grid.
  baseline:
    complete: yes
    text: >-
      The mill would have kept its boilers and turbines, and the grid would have supplied the rest,
      at {{parameters.EF_grid}}. The trash would have been burnt in the field. Baseline emissions
      average {{average.baseline}} a year.
  sampling:
    complete: yes
    text: >-
      Samples of the biomass are drawn from across each lot, mixed, and sent to an outside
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
      | More trucks on the access road | Covered loads, by day only |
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
      | Suppliers | Will purchases last beyond one season? |
      | Village council | Trucks should not pass the school. |
  responses:
    complete: yes
    text: |-
      1. Suppliers are offered contracts of several years.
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
