# A made-up plant: ACM0012, baseline scenario 1. Every name, figure and source here is invented.
format: 1
title: Waste gas to power, heat and shaft power at a steel works (made-up example)
methodology: acm0012-v05.0
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Steel Works and Example Rolling Mill (both made up)
  host_party: India
  location: A made-up industrial estate
  pdd_version: "1.0"
  description: >-
    The works flared all its furnace gas, with steam to keep the flame clean. The project burns the
    gas to raise steam instead. The works takes electricity, in place of its coal-fired captive
    plant and the grid, and heat that two boilers used to make. A mill next door takes electricity
    that it bought from the grid, and shaft power for a blower that a motor used to drive.
  technology: >-
    A gas-cleaning plant and a gas-fired boiler feed a steam header that a coal boiler shares. The
    header supplies a turbine-generator, a turbine on the mill's blower and the works' process
    steam.

applicability:
  not_required:
    answer: yes
    justification: The works' permit requires the gas to be flared, not to be used.
  not_single_cycle:
    answer: yes
    justification: The gas comes from the works' furnace.
  tools_apply:
    answer: yes
    justification: The works is on the grid, and all electricity is metered.
  proof_measurements:
    answer: yes
    justification: The flare's meter recorded the gas from 2018 to 2020.
  no_earlier_equipment:
    answer: yes
    justification: The piping drawings show the gas main running only to the flare.
  investment_analysis:
    answer: yes
    justification: The options are compared by the cost of the energy, with the gas at no price.

scenarios:
  waste_energy:
    W1: {status: law, reason: The permit forbids venting a gas that holds carbon monoxide.}
    W2: {status: selected, reason: Flaring is the present practice and needs no investment.}
    W3: {status: barrier, reason: No buyer nearby can burn so lean a gas.}
    W4: {status: investment, reason: The works' furnaces would need new burners and gas cleaning.}
    W5: {status: investment, reason: A smaller plant costs more for each unit of energy.}
    W6: {status: investment, reason: The export tariff does not cover the cost.}

choices:
  facility: existing
  category: "1"
  proof_of_waste: measurements
  gases_interchangeable:
    answer: no
    justification: The works has only this one waste gas.
  f_cap_method: method_1
  f_wcm_method:
    answer: header
    justification: All the steam leaves one header, which a coal boiler also feeds.
  hourly_energy_unknown:
    answer: yes
    justification: The gas is analysed only as a yearly average.
  header_superheated:
    answer: yes
    justification: Both boilers have superheaters, and each has its own steam meter.
  abnormal_operation: left_out
  uses_electricity:
    answer: yes
    justification: The new gas-cleaning plant runs on the grid.
  # Additionality. Every figure and source is made up.
  additionality_route: investment
  additionality_measure: technology_switch
  required_by_law:
    answer: no
    justification: No law requires the gas to be used. Flaring it is permitted.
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
  levelised_output: recipients/EG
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
  benchmark_sector: core
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: MW
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.

parameters:
  rated_power: {value: 18, unit: MW, origin: supplier, source: Made-up nameplates}
  rated_heat: {value: 25, unit: MW, origin: supplier, source: Made-up nameplates}
  end_of_life: {value: 2039-07-01, origin: supplier, source: The furnace's design life}
  h_abnormal: {value: 0, unit: h, origin: estimate, source: None are planned}
  ST_whr:
    unit: TJ
    values: {2021: 1874, 2022: 2126, 2023: 2009}
    origin: estimate
    source: Steam balance in the feasibility study
  ST_vent: {value: 0, unit: TJ, origin: estimate, source: Steam balance in the feasibility study}
  ST_other:
    unit: TJ
    values: {2021: 236, 2022: 171, 2023: 204}
    origin: estimate
    source: Steam balance in the feasibility study
  t_ref: {value: 0, unit: °C, origin: published, source: "ACM0012, parameter table 3"}
  P_ref: {value: 10332, unit: kgf/m2, origin: published, source: One standard atmosphere}
  EC_PJ:
    unit: MWh
    values: {2021: 3140, 2022: 3475, 2023: 3308}
    origin: estimate
    source: Ratings of the gas-cleaning plant
  EC_PJ_TDL: {value: 12.5, unit: "%", origin: published, source: The utility's report (invented)}
  EF_grid:
    value: 0.8126
    unit: t/MWh
    origin: published
    source: The grid's combined margin (invented)
  # Additionality. Every figure and source is made up.
  investment_decision: {value: 2020-11-19, origin: estimate, source: Made-up board minutes}
  project_start: {value: 2020-12-10, origin: estimate, source: Made-up equipment order}
  notice_to_host: {value: 2020-12-21, origin: estimate, source: Made-up letter}
  notice_to_secretariat: {value: 2020-12-21, origin: estimate, source: Made-up letter}
  construction_years: {value: 2, unit: yr, origin: estimate, source: Made-up feasibility study}
  assessment_years: {value: 20, unit: yr, origin: estimate, source: Made-up feasibility study}
  technical_lifetime: {value: 20, unit: yr, origin: supplier, source: Made-up design life}
  tax_rate: {value: 25, unit: "%", origin: estimate, source: Made-up feasibility study}
  depreciation_rate: {value: 15, unit: "%", origin: estimate, source: Made-up feasibility study}
  loan_share: {value: 60, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_rate: {value: 10.5, unit: "%", origin: estimate, source: Made-up term sheet}
  loan_years: {value: 8, unit: yr, origin: estimate, source: Made-up term sheet}
  loan_grace_years: {value: 1, unit: yr, origin: estimate, source: Made-up term sheet}
  credit_price: {value: 800, unit: INR/tCO2e, origin: estimate, source: Made-up buyer's offer}
  cost_of_debt: {value: 10.5, unit: "%", origin: estimate, source: Made-up term sheet}
  inflation: {value: 4, unit: "%", origin: estimate, source: Made-up forecast}
  practice_capacity: {value: 18, unit: MW, origin: supplier, source: Made-up design}

tables:
  # Additionality. Every figure and source is made up.
  similar_plants:
    origin: published
    source: Made-up register of plants
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Works A (made up),14.4,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Works B (made up),21.6,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Works C (made up),19.8,2015-10-01,none,feedstock,It burns a far richer coke-oven gas
      Works D (made up),16.2,2016-02-01,none,none,
      Works E (made up),23.4,2014-05-01,registered,none,
      Works F (made up),45,2009-09-01,none,none,
      Works G (made up),18,2022-06-01,none,none,

lists:
  waste_streams:
    - id: gas
      name: Furnace gas
      choices:
        form: gas
        flaring: steam
        above_ambient_pressure: yes
        eta_boiler_method: optimal
      parameters:
        Q_WCM:
          unit: t
          values: {2021: 905300, 2022: 1012600, 2023: 968400}
          origin: estimate
          source: Production plan
        Cp: {value: 1.047, unit: kJ/(kg K), origin: published, source: Data book (invented)}
        t:
          unit: °C
          values: {2021: 142, 2022: 151, 2023: 147}
          origin: estimate
          source: Production plan
        NCV:
          unit: kJ/kg
          values: {2021: 2465, 2022: 2510, 2023: 2488}
          origin: estimate
          source: Production plan
        P:
          unit: kgf/m2
          values: {2021: 11460, 2022: 11720, 2023: 11590}
          origin: estimate
          source: Production plan
        d:
          unit: kg/m3
          values: {2021: 0.962, 2022: 0.951, 2023: 0.957}
          origin: published
          source: Data book (invented)
        Q_WCM_BL: {value: 941700, unit: t, origin: measured, source: The flare's meter}
        t_BL: {value: 145.5, unit: °C, origin: measured, source: Daily log of the gas main}
        NCV_BL: {value: 2493, unit: kJ/kg, origin: measured, source: Laboratory reports}
        P_BL: {value: 11530, unit: kgf/m2, origin: measured, source: Daily log of the gas main}
        d_BL: {value: 0.959, unit: kg/m3, origin: published, source: Data book (invented)}
        Q_WG_flared:
          unit: t
          values: {2018: 928400, 2019: 951200, 2020: 945500}
          origin: measured
          source: The flare's meter
        Q_st_flare:
          unit: TJ
          values: {2018: 18.4, 2019: 19.3, 2020: 18.9}
          origin: measured
          source: The flare's steam meter
        boiler_EF_CO2: {value: 77.2, unit: t/TJ, origin: supplier, source: Fuel oil invoices}
        eta_boiler: {value: 0.872, origin: measured, source: Test at the best operating point}
  recipients:
    - id: works
      name: Steel works
      choices:
        role: own
        standing: existing
        receives_electricity: yes
        receives_heat: yes
        receives_mechanical: no
        electricity_case:
          answer: 1b_ii
          justification: The captive plant always ran first, and the grid would make up the rest.
      scenarios:
        power:
          P1: {status: investment, reason: "Without credits, its power costs more than coal's."}
          P2: {status: unrealistic, reason: There is no cogeneration plant nearby.}
          P3: {status: investment, reason: It would replace plants that have years of life left.}
          P4: {status: unrealistic, reason: There is no such plant nearby.}
          P5: {status: barrier, reason: The district has too little biomass.}
          P6: {status: selected, reason: The captive plant gives the cheapest power.}
          P7: {status: unrealistic, reason: There is no such plant nearby.}
          P8: {status: investment, reason: The small extra load does not justify a new plant.}
          P9: {status: barrier, reason: Wind and sun cannot carry a steady load here.}
          P10: {status: selected, reason: The grid would supply what the captive plant cannot.}
          P11: {status: unrealistic, reason: No gas was recovered before.}
          P12: {status: unrealistic, reason: No gas was recovered before.}
        heat:
          H1: {status: investment, reason: "Without credits, its steam costs more than coal's."}
          H2: {status: unrealistic, reason: There is no cogeneration plant nearby.}
          H3: {status: investment, reason: It would replace plants that have years of life left.}
          H4: {status: unrealistic, reason: There is no such plant nearby.}
          H5: {status: barrier, reason: The district has too little biomass.}
          H6: {status: selected, reason: The two boilers meet the demand with no investment.}
          H7: {status: investment, reason: The boilers have years of life left.}
          H8: {status: unrealistic, reason: There is no such boiler nearby.}
          H9: {status: barrier, reason: The district has too little biomass.}
          H10: {status: unrealistic, reason: The estate has no heat network.}
          H11: {status: barrier, reason: Heat pumps and solar heat cannot reach the temperature.}
          H12: {status: unrealistic, reason: No gas was recovered before.}
          H13: {status: unrealistic, reason: No gas was recovered before.}
          H14: {status: unrealistic, reason: The processes need steam and cannot be fired.}
      parameters:
        EG:
          unit: MWh
          values: {2021: 88400, 2022: 104700, 2023: 97300}
          origin: estimate
          source: Power balance in the feasibility study
        HG_BL_MAX: {value: 760, unit: TJ, origin: supplier, source: The boilers' ratings}
    - id: mill
      name: Rolling mill
      choices:
        role: other
        standing: existing
        receives_electricity: yes
        receives_heat: no
        receives_mechanical: yes
      scenarios:
        power:
          P1: {status: investment, reason: The works would not build the plant without credits.}
          P2: {status: unrealistic, reason: There is no cogeneration plant nearby.}
          P3: {status: unrealistic, reason: The mill has no use for steam.}
          P4: {status: unrealistic, reason: There is no such plant nearby.}
          P5: {status: unrealistic, reason: The mill has no use for steam.}
          P6: {status: unrealistic, reason: The mill has no captive plant.}
          P7: {status: unrealistic, reason: There is no such plant nearby.}
          P8: {status: investment, reason: A plant so small costs more than the grid.}
          P9: {status: barrier, reason: Wind and sun cannot carry a steady load here.}
          P10: {status: selected, reason: The mill has always bought its power from the grid.}
          P11: {status: unrealistic, reason: No gas was recovered before.}
          P12: {status: unrealistic, reason: No gas was recovered before.}
        mechanical:
          M1: {status: investment, reason: The works would not build the plant without credits.}
          M2: {status: unrealistic, reason: The mill has no boiler.}
          M3: {status: investment, reason: A boiler for one blower would not pay.}
          M4: {status: unrealistic, reason: The mill has no boiler.}
          M5: {status: barrier, reason: The district has too little biomass.}
          M6: {status: unrealistic, reason: The gas has too little pressure.}
          M7: {status: selected, reason: The blower's motor is in good order.}
          M8: {status: investment, reason: The motor has years of life left.}
      parameters:
        EG:
          unit: MWh
          values: {2021: 21600, 2022: 23900, 2023: 22750}
          origin: estimate
          source: Supply contract
  heat_uses:
    - id: process
      name: Process steam
      choices: {recipient: works, process_heat: net, f_wcm_method: plant}
      parameters:
        HG_process:
          unit: TJ
          values: {2021: 412, 2022: 447, 2023: 431}
          origin: estimate
          source: Steam balance in the feasibility study
  drives:
    - id: blower
      name: Blower
      choices: {recipient: mill, displaces: motor, case: 2a, fed_by: grid}
      parameters:
        MG_PJ:
          unit: MWh
          values: {2021: 5240, 2022: 5810, 2023: 5490}
          origin: estimate
          source: The blower's performance curve
        MG_BL_MAX: {value: 10500, unit: MWh, origin: supplier, source: The motor's rating}
        eta_mech: {value: 0.945, origin: supplier, source: The motor's data sheet}
        end_of_life: {value: 2033-01-01, origin: supplier, source: The maker's design life}
  power_sources:
    - id: captive
      name: Coal-fired captive plant
      choices: {recipient: works, kind: captive}
      parameters:
        EG_BL_MAX: {value: 92500, unit: MWh, origin: supplier, source: The plant's rating}
        EF_CO2: {value: 95.3, unit: t/TJ, origin: supplier, source: Coal invoices}
        eta_plant: {value: 0.336, origin: measured, source: Highest result of the plant's tests}
        end_of_life: {value: 2036-04-01, origin: supplier, source: The maker's design life}
  heat_sources:
    - id: coal
      name: Coal boiler
      choices: {recipient: works, standing: existing, eta_EP_method: optimal}
      parameters:
        ws: {value: 0.68, origin: measured, source: The boilers' steam meters}
        EF_CO2: {value: 94.9, unit: t/TJ, origin: supplier, source: Coal invoices}
        eta_EP: {value: 0.835, origin: measured, source: Test at the best operating point}
        end_of_life: {value: 2035-01-01, origin: supplier, source: The maker's design life}
    - id: oil
      name: Oil boiler
      choices: {recipient: works, standing: existing, eta_EP_method: optimal}
      parameters:
        ws: {value: 0.32, origin: measured, source: The boilers' steam meters}
        EF_CO2: {value: 77.6, unit: t/TJ, origin: supplier, source: Fuel oil invoices}
        eta_EP: {value: 0.885, origin: measured, source: Test at the best operating point}
        end_of_life: {value: 2038-01-01, origin: supplier, source: The maker's design life}
  auxiliary_fuels: []
  # Additionality. Every figure and source is made up.
  investments:
    - id: cleaning
      name: Gas cleaning plant
      parameters:
        outlay: {value: 900, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 0, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: boiler-plant
      name: Boiler and steam header
      parameters:
        outlay: {value: 1100, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
    - id: turbines
      name: Turbines and generator
      parameters:
        outlay: {value: 1300, unit: million INR, origin: supplier, source: Made-up quotation}
        outlay_year: {value: 1, unit: yr, origin: estimate, source: Made-up feasibility study}
  revenues:
    - id: power-saved
      name: Electricity saved and sold
      choices: {line_basis: recipients/EG}
      parameters:
        price: {value: 2.4, unit: INR/kWh, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
    - id: heat-saved
      name: Boiler fuel saved
      choices: {line_basis: heat_uses/HG_process}
      parameters:
        price: {value: 110, unit: INR/GJ, origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
  running_costs:
    - id: upkeep
      name: Operation and maintenance
      choices: {line_basis: share_of_investment}
      parameters:
        share_of_investment: {value: 5, unit: "%", origin: estimate, source: Made-up feasibility study}
        escalation: {value: 4, unit: "%", origin: estimate, source: Made-up feasibility study}
    - id: staff
      name: Staff and insurance
      choices: {line_basis: yearly_sum}
      parameters:
        yearly_sum: {value: 28, unit: million INR, origin: estimate, source: Made-up feasibility study}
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
    text: The steel works is made up, so no coordinates are given.
  technology:
    complete: yes
    text: >-
      In its first year the gas-fired boiler is expected to put {{parameters.ST_whr@2021}} of steam
      into the header, and the coal boiler {{parameters.ST_other@2021}}.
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
      The boundary takes in the furnace that gives off the gas, the recovery plant, both recipients,
      and the power plants on the grid.
  baseline:
    complete: yes
    text: >-
      The gas would have been flared. The works and the mill would have kept their present sources
      of power, heat and shaft power, which needs no investment. Baseline emissions average
      {{average.baseline}} a year.
  sampling:
    complete: yes
    text: Flows are metered in full. Any analysis of the gas is made as section B.7.1 says.
  monitoring_plan:
    complete: yes
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
  start_date:
    complete: yes
    text: The start is marked by the order for the gas-fired boiler.
  lifetime:
    complete: yes
    text: The supplier expects the new equipment to outlast the crediting period.
  environmental_impacts:
    complete: yes
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Sludge from cleaning the gas | It is dried and returned to the sinter plant |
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
      A made-up meeting was held at the steel works, announced by letter and in the local paper.
      Comments could also be sent in writing.
  comments:
    complete: yes
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will it be heard at night? |
      | Workers' committee | New jobs should go to local people. |
  responses:
    complete: yes
    text: |-
      1. Noise is measured at the fence at night.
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
