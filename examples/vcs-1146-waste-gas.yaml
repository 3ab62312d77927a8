# A registered project, recomputed from the yearly figures in its project description.
# Whatever that description was not seen to say is marked "Assumed" or "Inferred".
format: 1
title: Waste gas to power at a Korean steel works (VCS 1146, recomputed)
methodology: acm0012-v05.0
scheme: other
crediting_period:
  start: 2011-01-01  # Assumed: only the length, ten years, is published
  end: 2020-12-31
  type: fixed
details:
  notice: >-
    This is a recomputation, not the project's own document. Published: the capacity, the three
    gases, the ten-year period, and a full year's electricity, grid factor, auxiliary fuel and
    electricity use. Inferred: that the cap and the waste-energy share are both 1, and that only
    grid electricity is credited. Assumed: all dates, and the answers on applicability and the
    baseline.
  host_party: Republic of Korea
  description: >-
    VCS project 1146 generates electricity from the by-product gases of a steel works. It was
    registered under ACM0012 v04.0, whose equations for this path are those of v05.0. For a full
    year it publishes baseline emissions of 1,463,205 t, project emissions of 21,525 t and
    reductions of 1,441,680 t. Unrounded, the reductions are 1,441,679.55 t, which gives 1,441,679
    credits. Here, ten full calendar years are assumed.
  technology: A 400 MW power plant on blast-furnace gas, coke-oven gas and converter gas.

applicability:
  not_required:
    answer: yes
    justification: Assumed, because the project was registered. Its evidence was not seen.
  not_single_cycle:
    answer: yes
    justification: The published sources of the waste energy are the gases of a steel works.
  tools_apply:
    answer: yes
    justification: Assumed, because the project was registered.
  proof_balance:
    answer: yes
    justification: Assumed. Which kind of proof the project gave was not seen.
  no_earlier_equipment:
    answer: yes
    justification: Assumed. The project's baseline pages were not seen.
  boundary_extended:
    answer: yes
    justification: Assumed. The project's boundary was not seen.
  no_fall_expected:
    answer: yes
    justification: Assumed. No energy balance of the works was seen.

scenarios:
  waste_energy:
    W1: {status: unrealistic, reason: Assumed. It would give the same result as W2.}
    W2: {status: selected, reason: Assumed. The published baseline deducts no earlier recovery.}
    W3: {status: unrealistic, reason: Assumed. The methodology would not apply otherwise.}
    W4: {status: unrealistic, reason: Assumed. The methodology would not apply otherwise.}
    W5: {status: unrealistic, reason: Assumed. The published baseline deducts no earlier recovery.}
    W6: {status: unrealistic, reason: Assumed. The methodology would not apply otherwise.}

choices:
  facility:
    answer: existing
    justification: Assumed. With the cap at 1, a greenfield facility would give the same result.
  category:
    answer: "1"
    justification: Inferred. The published baseline deducts no earlier recovery.
  proof_of_waste:
    answer: balance
    justification: Assumed. It has no effect on the result.
  gases_interchangeable:
    answer: yes
    justification: Assumed, as these three gases are the methodology's own example.
  gas_balance:
    answer: elsewhere
    justification: No figures for the works' other uses of gas were seen.
  f_cap_method:
    answer: stated
    justification: The data behind the project's cap were not seen.
  f_wcm_method:
    answer: stated
    justification: The data behind the project's waste-energy share were not seen.
  abnormal_operation:
    answer: left_out
    justification: Inferred. The published baseline deducts nothing for abnormal hours.
  uses_electricity:
    answer: yes
    justification: The project publishes the electricity that it consumes.

parameters:
  rated_power: {value: 400, unit: MW, origin: published, source: VCS 1146 project description}
  end_of_life:
    value: 2021-01-01
    origin: estimate
    source: Assumed only to outlast the crediting period. The real date was not seen.
  h_abnormal: {value: 0, unit: h, origin: estimate, source: Assumed. No figure was seen.}
  f_cap:
    value: 1
    origin: estimate
    source: Inferred, as the published baseline is exactly the electricity times the grid factor
  f_wcm:
    value: 1
    origin: estimate
    source: Inferred, as the published baseline is exactly the electricity times the grid factor
  EC_PJ: {value: 18922, unit: MWh, origin: published, source: VCS 1146 project description}
  EC_PJ_TDL: {value: 20, unit: "%", origin: published, source: VCS 1146 project description}
  EF_grid:
    value: 0.6345
    unit: t/MWh
    origin: published
    source: >-
      VCS 1146 project description, as applied there (operating margin 0.7177, build margin 0.5514)

lists:
  waste_streams:
    - id: gases
      name: Blast-furnace, coke-oven and converter gas
      choices:
        form: gas
        flaring:
          answer: none
          justification: Inferred. The published baseline holds nothing for flaring.
  recipients:
    - id: grid
      name: The grid
      choices: {role: grid}
      scenarios:
        grid_power:
          P1: {status: unrealistic, reason: "Assumed, because the project was registered."}
          P10: {status: selected, reason: Inferred. The published baseline uses the grid factor.}
      parameters:
        EG: {value: 2306076, unit: MWh, origin: published, source: VCS 1146 project description}
  auxiliary_fuels:
    - id: fuel
      name: Auxiliary fuel
      choices: {measured_by: normal_volume}
      parameters:
        FC: {value: 3099000, unit: Nm3, origin: published, source: VCS 1146 project description}
        NCV: {value: 39.4, unit: MJ/Nm3, origin: published, source: VCS 1146 project description}
        EF_CO2: {value: 58.3, unit: t/TJ, origin: published, source: VCS 1146 project description}
