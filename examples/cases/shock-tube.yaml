# Sod's shock tube in a plane channel, by limited k-exact finite volumes.
version: 1
parameters: { N: 200, rows: 4, degree: 2 }
time: { end: 0.2, window: 0.01 }
domains:
  gas:
    model: compressible
    mesh: { rectangle: { x: [0, 1], y: [0, 0.1], cells: [N, rows], shape: quadrilateral } }
    degree: degree
    initial: { density: "if(x < 0.5, 1, 0.125)", pressure: "if(x < 0.5, 1, 0.1)" }
    boundaries: { others: slip }
output:
  # The exact densities here at the end are 0.42632 and 0.26557.
  probes: { expanded: [0.58, 0.05], shocked: [0.78, 0.05] }
