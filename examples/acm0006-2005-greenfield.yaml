# A made-up plant: ACM0006 (draft of June 2005), scenario 2. Every name, figure and source is invented.
format: 1
title: Rice-husk cogeneration plant (made-up example)
methodology: acm0006-2005
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Husk Power (made up)
  host_party: Thailand
  location: A made-up site in a rice-growing province
  pdd_version: "1.0"
  description: >-
    A new cogeneration plant fires rice husk from the mills around it, which dump or burn what they
    cannot sell. It exports its power to the grid, and sends steam to a neighbouring food factory
    that raised its own from fuel oil. No power was generated at the site before.
  technology: >-
    A suspension-fired boiler feeds an extraction-condensing turbine. Husk arrives by truck and is
    kept under cover. Diesel is burnt for start-up and in the loaders.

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
    P1: {status: investment, reason: "Without credits, the return is below the sector's benchmark."}
    P2: {status: investment, reason: No change in tariffs or costs is in sight that would alter that.}
    P3: {status: investment, reason: A less efficient plant would earn still less from the same husk.}
    P4: {status: unrealistic, reason: The developer has no licence or fuel supply for another plant.}
    P5: {status: selected, reason: The grid meets this demand today and goes on being extended.}
    P6: {status: unrealistic, reason: The site has no existing power plant.}
  heat:
    H1: {status: investment, reason: "Without credits, the return is below the sector's benchmark."}
    H2: {status: investment, reason: No change in tariffs or costs is in sight that would alter that.}
    H3: {status: investment, reason: A less efficient plant would earn still less from the same husk.}
    H4: {status: unrealistic, reason: No other cogeneration plant is within reach of a steam line.}
    H5: {status: barrier, reason: The factory has no room for a husk store or for handling ash.}
    H6: {status: selected, reason: The factory's oil-fired boiler is lawful and in good order.}
    H7: {status: unrealistic, reason: The province has no district heat.}
    H8: {status: barrier, reason: Neither heat pumps nor solar collectors reach the steam's temperature.}

choices:
  project_type: greenfield
  cogeneration: yes
  residues_from_process: yes
  grid_factor_basis: combined_margin
  boiler_efficiency_basis: higher
  transport: load
  methane: included

parameters:
  capacity: {value: 22, unit: MW, origin: supplier, source: The generator's nameplate}
  EG_project_plant:
    unit: MWh
    values: {2021: 131450, 2022: 139870, 2023: 136240}
    origin: estimate
    source: Feasibility study
  EF_grid:
    value: 0.5483
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  Q:
    unit: GJ
    values: {2021: 214300, 2022: 226800, 2023: 219500}
    origin: estimate
    source: Steam supply contract
  epsilon_measured: {value: 0.892, unit: ratio, origin: measured, source: The boiler's last test}
  epsilon_manufacturer: {value: 0.892, unit: ratio, origin: supplier, source: The boiler's data sheet}
  boiler_COEF: {value: 3.108, unit: t CO2/t, origin: supplier, source: Analysis of the fuel oil}
  boiler_NCV: {value: 40.19, unit: GJ/t, origin: supplier, source: Analysis of the fuel oil}
  AVD:
    unit: km
    values: {2021: 96.3, 2022: 104.8, 2023: 99.1}
    origin: estimate
    source: Road distances to the contracted mills
  TL: {value: 14.6, unit: t, origin: estimate, source: The haulier's fleet list}
  EF_km: {value: 0.001097, unit: t/km, origin: published, source: National road freight data (invented)}
  GWP_CH4: {value: 21, unit: t/t, origin: published, source: IPCC Second Assessment Report}
  leakage_COEF:
    value: 0.1012
    unit: t/GJ
    origin: published
    source: Lignite, in the national inventory (invented)

lists:
  residues:
    - id: husk
      name: Rice husk
      scenarios:
        fate:
          B1: {status: selected, reason: The mills dump or burn the husk that they cannot sell.}
          B2: {status: unrealistic, reason: Nothing at the site fired husk before the project.}
          B3: {status: barrier, reason: The nearest husk-fired power plant is too far for haulage to pay.}
          B4: {status: unrealistic, reason: The boilers nearby already get all the husk that they need.}
          B5: {status: unrealistic, reason: Poultry farms and brickworks take only a small part.}
      choices:
        anthropogenic:
          answer: yes
          justification: The mills heap the husk up and set fire to it.
        leakage_approach:
          answer: L3
          justification: >-
            Most of the husk comes from mills that end each season with some unsold, as do the mills
            of a random sample within 50 km. The rest is bought on the spot market and is charged.
      parameters:
        BF:
          unit: t
          values: {2021: 152400, 2022: 160900, 2023: 157300}
          origin: estimate
          source: Fuel plan
        NCV:
          unit: GJ/t
          values: {2021: 13.61, 2022: 13.48, 2023: 13.72}
          origin: measured
          source: Laboratory reports, as received
        B_3:
          unit: t
          values: {2021: 149800, 2022: 142100, 2023: 156900}
          origin: estimate
          source: Contracts with the mills that have a surplus
        BU: {value: 37000, unit: t, origin: estimate, source: Survey of the sampled mills}
  site_fuels:
    - id: diesel
      name: Diesel
      parameters:
        F_on_site:
          unit: t
          values: {2021: 182, 2022: 171, 2023: 176}
          origin: estimate
          source: Planned starts and loader hours
        COEF: {value: 3.186, unit: t CO2/t, origin: published, source: National inventory (invented)}

# The narrative is made up too.
narrative:
  description:
    complete: yes
    text: >-
      The project is expected to reduce emissions by {{average.reductions}} a year on average, and
      to earn {{total.credits}} from {{period.start}} to {{period.end}}.
  location:
    complete: yes
    text: The power plant is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      The plant has a capacity of {{parameters.capacity}}. In its first year it is expected to
      generate {{parameters.EG_project_plant@2021}}, and to deliver {{parameters.Q@2021}} of heat.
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
      The boundary takes in the plant, the roads from the rice mills, the places where the husk
      would have been dumped or burnt, the food factory's boiler, and the power plants on the grid.
  baseline:
    complete: yes
    text: >-
      The grid would have supplied the power, at {{parameters.EF_grid}}, and the factory would have
      kept its oil-fired boiler. Surplus husk would have been dumped or burnt. Baseline emissions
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
      | More trucks on the access road | Covered loads, by day only |
  impact_assessment:
    complete: yes
    text: >-
      In this example the authority asked for no full assessment, and issued a permit on the
      measures in section D.1.
  consultation:
    complete: yes
    text: >-
      A made-up meeting was held at the power plant, announced by letter and in the local paper.
      Comments could also be sent in writing.
  comments:
    complete: yes
    text: |-
      | From | Comment |
      | --- | --- |
      | Village council | Trucks should not pass the school. |
      | Suppliers | Will purchases last beyond one season? |
  responses:
    complete: yes
    text: |-
      1. Trucks take the bypass.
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
