# A gas at Mach 2 meets a ramp of 15°, and an oblique shock forms. The mesh comes from ramp.geo, through Gmsh.
version: 1
parameters: { mach: 2, T: 2 }
time: { end: T, window: T/40 }
domains:
  gas:
    model: compressible
    mesh: { file: ramp.msh }
    initial: { density: 1.4, pressure: 1, velocity: [mach, 0] }
    boundaries:
      inlet: { inflow: { density: 1.4, pressure: 1, velocity: [mach, 0] } }
      outlet: outflow
      others: slip
output:
  probes: { behind: [0.9, 0.3] } # theory gives a pressure of 2.1947 and Mach 1.4457 here
  forces: [gas.ramp]
