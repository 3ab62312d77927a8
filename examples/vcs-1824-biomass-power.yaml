# The published baseline of a registered plant, recomputed on BM EN01's power-only route.
#
# Published, in its project design document: 157,860 MWh net a year, a grid factor of 0.78795
# t/MWh, 178,198 t of wet residues a year (80% cane leaf at 13.6% moisture, 20% mulberry leaf at
# 26.7%), the default methane factor with a GWP of 21, and a first period of July to December.
# Its baseline is 130,565 t a year, and 65,283 t in that first period.
#
# Assumed: everything else, including the years. Each assumption says so where it stands.
format: 1
title: Liucheng biomass power, VCS 1824 (published baseline only)
methodology: bm-en01-v1.0
scheme: other
crediting_period:
  start: 2025-07-01
  end: 2026-12-31
  type: fixed
  part_years: months
details:
  notice: >-
    Only the baseline here is the real project's. It was registered under a version of ACM0006, not
    under BM EN01, whose power-only route has the same baseline equations. The years, the answers
    and the project emissions are assumptions, so the reductions and credits are not its own.
  host_party: China
  location: Liucheng
  description: >-
    A new plant generates power for the grid from cane leaf and mulberry leaf. Its published
    baseline is 124,386 t a year from electricity and 6,179 t from methane.

applicability:
  no_cogeneration: {answer: yes, justification: Assumed. The published baseline has no heat.}
  biomass_types: {answer: yes, justification: The two published fuels are crop residues.}
  not_processed: {answer: yes, justification: Assumed.}
  storage: {answer: yes, justification: Assumed.}

scenarios:
  power:
    P1: {status: investment, reason: Assumed. The project's own argument is not reproduced.}
    P2: {status: unrealistic, reason: The plant is a greenfield project.}
    P3: {status: unrealistic, reason: The plant is a greenfield project.}
    P4: {status: unrealistic, reason: The plant is a greenfield project.}
    P5: {status: unrealistic, reason: Assumed.}
    P6: {status: unrealistic, reason: Assumed.}
    P7: {status: selected, reason: The published baseline takes all the electricity from the grid.}
    P8: {status: unrealistic, reason: Assumed.}
    P9: {status: unrealistic, reason: Assumed.}
    P10: {status: unrealistic, reason: Assumed.}

choices:
  route: power
  project_type: greenfield
  grid_connection: connected
  methane: included
  # Assumed:
  other_heat: no
  residues_from_process: no
  wastewater: no
  processing_method: none

parameters:
  EL_PJ_gross:
    value: 157860
    unit: MWh
    origin: published
    source: VCS 1824, project design document. This is the net figure, so no auxiliary use is deducted
  EL_PJ_aux:
    value: 0
    unit: MWh
    origin: estimate
    source: Entered as zero, because the published electricity is already net
  EF_grid: {value: 0.78795, unit: t/MWh, origin: published, source: "VCS 1824, project design document"}
  GWP_CH4: {value: 21, unit: t/t, origin: published, source: "VCS 1824, project design document"}

lists:
  biomass:
    - id: cane-leaf
      name: Cane leaf
      choices:
        kind: residue
        fate:
          answer: B3
          justification: Assumed. The published methane is that of B1 or B3, which give the same.
        surplus_proof: {answer: survey, justification: Assumed.}
        basis: as_received
        transport: {answer: none, justification: Left out. The real plant's haulage is not reproduced.}
      parameters:
        BF_wet:
          value: 142558.4
          unit: t
          origin: published
          source: 80% of the 178,198 t in VCS 1824's project design document
        moisture: {value: 13.6, unit: "%", origin: published, source: "VCS 1824, project design document"}
        NCV: {value: 15, unit: GJ/t, origin: estimate, source: Assumed. It does not affect the baseline}
    - id: mulberry-leaf
      name: Mulberry leaf
      choices:
        kind: residue
        fate:
          answer: B3
          justification: Assumed. The published methane is that of B1 or B3, which give the same.
        surplus_proof: {answer: survey, justification: Assumed.}
        basis: as_received
        transport: {answer: none, justification: Left out. The real plant's haulage is not reproduced.}
      parameters:
        BF_wet:
          value: 35639.6
          unit: t
          origin: published
          source: 20% of the 178,198 t in VCS 1824's project design document
        moisture: {value: 26.7, unit: "%", origin: published, source: "VCS 1824, project design document"}
        NCV: {value: 15, unit: GJ/t, origin: estimate, source: Assumed. It does not affect the baseline}
  # Left out: the real plant's use of fossil fuel is not reproduced.
  plant_fuels: []
  site_fuels: []
