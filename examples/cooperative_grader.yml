machine: grader
title: Grader with a large hopper
customer: Example Growers' Cooperative
document: CD-0163
revision: A
inputs:
  potato_layer: 60 mm
  machine_mass: 0,64 t
  hopper_volume: 90 l
  drum_torque: 28 Nm
  elevator_speed: 120 rpm
