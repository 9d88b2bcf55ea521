machine: mower
title: Meadow mower, 2.1 m
customer: Example Hill Farm
document: CD-0170
revision: A
inputs:
  working_width: 2.1 m
  oil_pressure: 120 bar
  tractor_power: 45 PS
