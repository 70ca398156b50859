# A Fortran ocean column under a built-in atmosphere. Build the program first, in this folder:
#   gfortran -O2 -o column column.f ../../adapters/halocline.f90 ../../adapters/halocline.c driver.f90
version: 1
parameters: { steps: 64 }
time: { end: 1, window: 1/steps }
scheme: deferred-correction
domains:
  air:
    model: convection-diffusion
    mesh: { interval: { x: [0, 1], cells: 16 } }
    diffusivity: 0.2
    initial: 1 - cos(pi*x)
    boundaries: { left: interface, right: insulated }
  sea:
    model: external
    command: [./column]
interfaces:
  - between: [air.left, sea.surface]
    law: { type: linear, kappa: 0.5 }
