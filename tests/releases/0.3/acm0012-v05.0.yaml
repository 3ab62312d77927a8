format: 1
title: More waste heat to cogeneration at a carbon-black plant (made-up example)
methodology: acm0012-v05.0
scheme: cdm
crediting_period:
  start: 2021-01-01
  end: 2023-12-31
  type: fixed
details:
  description: The plant recovered part of the heat in its reactors' off-gas for the tyre factory next
    door, and released the rest. The project recovers most of it. Without the project, the factory would
    go on getting the extra electricity, steam and motor power from a coal-fired cogeneration plant.
  host_party: India
  location: A made-up industrial estate
  notice: This plant is made up. Its figures and sources are invented, to show the calculation.
  participants: Example Carbon Black and Example Tyres (both made up)
  pdd_version: 1.0
  technology: A larger waste-heat boiler feeds an extraction turbine-generator and a back-pressure turbine
    on the factory's air compressor. A little fuel oil is fired in the same boiler to steady it.
applicability:
  not_required:
    answer: yes
    justification: No regulation sets a level of heat recovery for carbon-black plants.
  same_energy:
    answer: yes
    justification: The old recovery also gave electricity, steam and shaft power.
  no_reaction_recovery:
    answer: yes
    justification: The steam heats curing presses, and drives no reaction.
  not_single_cycle:
    answer: yes
    justification: The heat comes from carbon-black reactors.
  tools_apply:
    answer: yes
    justification: The fuel oil is metered, and its supplier states its properties.
  proof_efficiency:
    answer: yes
    justification: The old boiler's tests and its output from 2018 to 2020 show the low recovery.
  no_earlier_equipment:
    answer: yes
    justification: The drawings show the rest of the off-gas bypassing the old boiler to the stack.
  investment_analysis:
    answer: yes
    justification: The options are compared by the cost of the energy, with the heat at no price.
scenarios:
  waste_energy:
    W1:
      status: law
      reason: The permit requires the off-gas to be incinerated.
    W2:
      status: investment
      reason: Shutting the old boiler down would raise costs.
    W3:
      status: barrier
      reason: The hot gas cannot be piped to a buyer.
    W4:
      status: investment
      reason: Without credits, recovering it all does not pay.
    W5:
      status: selected
      reason: It is the present practice and needs no investment.
    W6:
      status: investment
      reason: The export tariff does not cover the cost.
choices:
  facility: existing
  category: 2
  proof_of_waste: efficiency
  streams_interchangeable: no
  f_cap_method: method_2
  no_waste_history:
    answer: yes
    justification: The bypass to the stack had no meter.
  f_wcm_method:
    answer: charged
    justification: The oil is fired in the waste-heat boiler itself, so its steam cannot be told apart.
  abnormal_operation: left_out
  eta_cogeneration_method: optimal
  production_basis:
    answer: design
    justification: The reactor’s records were lost in a change of owner.
  uses_electricity:
    answer: no
    justification: The auxiliaries run on the plant's own output, which is metered net.
  additionality_route: investment
  additionality_measure: technology_switch
  prior_notice: yes
  required_by_law:
    answer: no
    justification: No law requires more of the heat to be recovered.
  investment_method:
    answer: benchmark
    justification: The project earns more than credits, and the owner need not invest at all.
  baseline_needs_investment: no
  investment_indicator: irr
  return_on: equity
  currency: INR
  cash_flow_terms: nominal
  cash_flow_tax: post_tax
  valid_at_decision:
    answer: yes
    justification: Every figure is from the study that the board saw. All of them are made up.
  levelised_output: EG_PJ
  tax_losses: carried_forward
  residual_basis: book_value
  depreciation_method: declining
  loan: equal_principal
  benchmark_kind:
    answer: cost_of_equity
    justification: The return on equity is tested, and others could build the project.
  equity_source: table
  equity_country: india
  equity_sector: group-1
  inflation_source: forecast
  benchmark_sector: power
  practice_area:
    answer: country
    justification: The whole country was searched.
  practice_size: MW
  plants_found:
    answer: yes
    justification: A made-up register of plants was searched. None of these plants exists.
parameters:
  end_of_life:
    value: 2036-01-01
    origin: supplier
    source: The reactors' design life
  h_abnormal:
    value: 0
    unit: h
    origin: estimate
    source: None are planned
  rated_power:
    value: 12
    unit: MW
    origin: supplier
    source: Made-up nameplates
  EG_PJ:
    values:
      2021: 74200
      2022: 81900
      2023: 78600
    unit: MWh
    origin: estimate
    source: Feasibility study
  EG_BL:
    values:
      2018: 21300
      2019: 22850
      2020: 21940
    unit: MWh
    origin: measured
    source: The old generator's meter
  rated_heat:
    value: 40
    unit: MW
    origin: supplier
    source: Made-up nameplates
  cogeneration_EF_CO2:
    value: 95.3
    unit: t/TJ
    origin: supplier
    source: Coal invoices
  eta_cogeneration:
    value: 0.815
    origin: measured
    source: Test at the best operating point
  cogeneration_end_of_life:
    value: 2034-07-01
    origin: supplier
    source: The maker's design life
  Q_BL_product:
    value: 86500
    unit: t
    origin: supplier
    source: The licensor's design data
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
  inflation:
    value: 4
    unit: '%'
    origin: estimate
    source: Made-up forecast
  practice_capacity:
    value: 12
    unit: MW
    origin: supplier
    source: Made-up design
tables:
  similar_plants:
    value: |
      name,capacity,started,carbon_status,difference,explanation
      Plant A (made up),9.6,2011-03-01,none,investment_climate,Built with a capital subsidy that has ended
      Plant B (made up),14.4,2013-07-15,none,investment_climate,Built with a capital subsidy that has ended
      Plant C (made up),13.2,2015-10-01,none,feedstock,It burns tail gas of a far higher heating value
      Plant D (made up),10.8,2016-02-01,none,none,
      Plant E (made up),15.6,2014-05-01,registered,none,
      Plant F (made up),30,2009-09-01,none,none,
      Plant G (made up),12,2022-06-01,none,none,
    origin: published
    source: Made-up register of plants
lists:
  waste_streams:
    - id: off-gas
      name: Reactor off-gas
      choices:
        form: heat
        measured_by: energy
      parameters:
        Q_WCM:
          values:
            2021: 1342
            2022: 1489
            2023: 1417
          unit: TJ
          origin: estimate
          source: Production plan
        q_wcm_per_t:
          value: 0.0162
          unit: TJ/t
          origin: supplier
          source: The licensor's design data
  recipients:
    - id: factory
      name: Tyre factory
      scenarios:
        power:
          P1:
            status: investment
            reason: Without credits, its power costs more than coal's.
          P2:
            status: selected
            reason: The cogeneration plant has capacity to spare.
          P3:
            status: investment
            reason: The existing plant has years of life left.
          P4:
            status: unrealistic
            reason: There is no such plant nearby.
          P5:
            status: barrier
            reason: The district has too little biomass.
          P6:
            status: unrealistic
            reason: The factory has no power-only plant.
          P7:
            status: unrealistic
            reason: There is no such plant nearby.
          P8:
            status: investment
            reason: Power alone costs more than cogeneration.
          P9:
            status: barrier
            reason: Wind and sun cannot carry a steady load here.
          P10:
            status: barrier
            reason: The grid connection is too small.
          P11:
            status: unrealistic
            reason: The old recovery cogenerates.
          P12:
            status: selected
            reason: The old recovery would go on supplying its part.
        heat:
          H1:
            status: investment
            reason: Without credits, its steam costs more than coal's.
          H2:
            status: selected
            reason: The cogeneration plant has capacity to spare.
          H3:
            status: investment
            reason: The existing plant has years of life left.
          H4:
            status: unrealistic
            reason: There is no such plant nearby.
          H5:
            status: barrier
            reason: The district has too little biomass.
          H6:
            status: unrealistic
            reason: The factory has no heat-only boiler.
          H7:
            status: investment
            reason: Steam alone costs more than cogeneration.
          H8:
            status: unrealistic
            reason: There is no such boiler nearby.
          H9:
            status: barrier
            reason: The district has too little biomass.
          H10:
            status: unrealistic
            reason: The estate has no heat network.
          H11:
            status: barrier
            reason: Heat pumps and solar heat cannot reach the temperature.
          H12:
            status: unrealistic
            reason: The old recovery cogenerates.
          H13:
            status: selected
            reason: The old recovery would go on supplying its part.
          H14:
            status: unrealistic
            reason: The presses need steam and cannot be fired.
        mechanical:
          M1:
            status: investment
            reason: The turbine would not pay without credits.
          M2:
            status: unrealistic
            reason: No turbine at the factory runs on fossil steam.
          M3:
            status: investment
            reason: A boiler for one compressor would not pay.
          M4:
            status: barrier
            reason: The old waste-heat boiler has no steam to spare.
          M5:
            status: barrier
            reason: The district has too little biomass.
          M6:
            status: unrealistic
            reason: The off-gas has too little pressure.
          M7:
            status: selected
            reason: The compressor's motor is in good order.
          M8:
            status: investment
            reason: The motor has years of life left.
      choices:
        role: other
        standing: existing
        receives_electricity: yes
        receives_heat: yes
        receives_mechanical: yes
      parameters:
        F:
          value: 100
          unit: '%'
          origin: estimate
          source: The factory is the only recipient
        HG_BL_MAX:
          value: 1650
          unit: TJ
          origin: supplier
          source: Ratings of the cogeneration plant and the old waste-heat boiler
  heat_uses:
    - id: presses
      name: Steam for the curing presses
      choices:
        recipient: factory
        process_heat: net
      parameters:
        HG_process:
          values:
            2021: 683
            2022: 741
            2023: 712
          unit: TJ
          origin: estimate
          source: Feasibility study
        HG_BL:
          values:
            2018: 214
            2019: 229
            2020: 221
          unit: TJ
          origin: measured
          source: The old boiler's steam meter
  drives:
    - id: compressor
      name: Air compressor
      choices:
        recipient: factory
        displaces: motor
        case: 2a
      parameters:
        end_of_life:
          value: 2032-01-01
          origin: supplier
          source: The maker's design life
        MG_PJ:
          values:
            2021: 31.7
            2022: 35.2
            2023: 33.4
          unit: TJ
          origin: estimate
          source: The compressor's performance curve
        MG_BL:
          values:
            2018: 8.3
            2019: 9.1
            2020: 8.7
          unit: TJ
          origin: measured
          source: The old turbine's steam records
        MG_BL_MAX:
          value: 17500
          unit: MWh
          origin: supplier
          source: The motor's rating
        eta_mech:
          value: 0.945
          origin: supplier
          source: The motor's data sheet
  auxiliary_fuels:
    - id: oil
      name: Fuel oil
      choices:
        fuel_type: residual-fuel-oil
      parameters:
        EF_CO2:
          value: 0.0776
          unit: t/GJ
          origin: supplier
          source: Invoices
        NCV:
          value: 40.35
          unit: GJ/t
          origin: supplier
          source: Invoices
        FC:
          values:
            2021: 271
            2022: 194
            2023: 231
          unit: t
          origin: estimate
          source: Fuel plan
  investments:
    - id: boiler-plant
      name: Waste-heat boiler
      parameters:
        outlay:
          value: 820
          unit: million INR
          origin: supplier
          source: Made-up quotation
        outlay_year:
          value: 0
          unit: yr
          origin: estimate
          source: Made-up feasibility study
    - id: turbines
      name: Turbines and generator
      parameters:
        outlay:
          value: 680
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
      name: Electricity sold, net of what was recovered before
      choices:
        line_basis: EG_PJ
      parameters:
        price:
          value: 1.4
          unit: INR/kWh
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 4
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
    - id: steam-sold
      name: Steam sold, net of what was recovered before
      choices:
        line_basis: heat_uses/HG_process
      parameters:
        price:
          value: 70
          unit: INR/GJ
          origin: estimate
          source: Made-up feasibility study
        escalation:
          value: 4
          unit: '%'
          origin: estimate
          source: Made-up feasibility study
  running_costs:
    - id: oil-bought
      name: Fuel oil
      choices:
        line_basis: auxiliary_fuels/FC
      parameters:
        price:
          value: 38000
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
          value: 4.5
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
    text: The carbon-black plant is made up, so no coordinates are given.
    complete: yes
  technology:
    text: In its first year the plant is expected to generate {{parameters.EG_PJ@2021}}.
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
    text: The boundary takes in the reactors that give off the gas, the recovery plant, and the tyre factory
      with its cogeneration plant.
    complete: yes
  baseline:
    text: The old recovery would have gone on, and the rest of the heat would have been released. The
      coal-fired cogeneration plant, with an efficiency of {{parameters.eta_cogeneration}}, would have
      met the rest of the factory's demand. Baseline emissions average {{average.baseline}} a year.
    complete: yes
  sampling:
    text: Flows are metered in full. Any analysis of the gas is made as section B.7.1 says.
    complete: yes
  monitoring_plan:
    text: |-
      - **Shift operators** log the meters.
      - **The plant engineer** checks the logs against invoices, and has the meters calibrated.
      - **The manager** signs each report, and keeps the records for verification.
    complete: yes
  start_date:
    text: The start is marked by the order for the waste-heat boiler.
    complete: yes
  lifetime:
    text: The supplier expects the new equipment to outlast the crediting period.
    complete: yes
  environmental_impacts:
    text: |-
      | Impact | Measure |
      | --- | --- |
      | Noise from the turbine | An acoustic enclosure |
      | Boiler blowdown | It is treated, and used again on site |
    complete: yes
  impact_assessment:
    text: In this example the authority asked for no full assessment, and issued a permit on the measures
      in section D.1.
    complete: yes
  consultation:
    text: A made-up meeting was held at the carbon-black plant, announced by letter and in the local paper.
      Comments could also be sent in writing.
    complete: yes
  comments:
    text: |-
      | From | Comment |
      | --- | --- |
      | Neighbours | Will it be heard at night? |
      | Workers' committee | New jobs should go to local people. |
    complete: yes
  responses:
    text: |-
      1. Noise is measured at the fence at night.
      2. Vacancies are advertised locally first.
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
evidence:
  - name: note.txt
    for: choices.facility
    base64: |
      TWFkZSB1cC4=
    sha256: f97426fda0c8c241307031fecaad9a598776bf081736c25947cf75e3f5aa422e
