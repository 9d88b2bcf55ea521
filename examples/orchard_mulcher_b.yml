machine: mulcher
title: Orchard mulcher, 2.2 m
customer: Example Orchards
document: CD-0142
revision: B
previous: orchard_mulcher.yml
inputs:
  tractor_power: 75 PS
  working_width: 2,2 m
  gearbox_rated_power: 62.3 kW
  gearbox_rated_torque: 356 Nm
  pto_shaft_rated_torque: 1100 Nm
