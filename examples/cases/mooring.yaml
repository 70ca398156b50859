# A sea column under forcing from CSV files: a calm, sunny day makes a warm layer, and a rising wind mixes it away.
version: 1
time: { origin: 2024-06-01T00:00Z, end: 2 d, window: 30 min }
domains:
  sea:
    model: column
    fluid: water
    z: [-60, 0]
    stretch: 10
    viscosity: 1e-4
    diffusivity: 1e-5
    richardson: { neutral: 0.01 }
    coriolis: 1e-4
    initial:
      temperature: { file: mooring-profile.csv, column: temperature }
      salinity: { file: mooring-profile.csv, column: salinity }
    stress: [{ file: mooring-forcing.csv, column: stress }, 0]
    sunlight: { file: mooring-forcing.csv, column: sunlight }
    heatFlux: { file: mooring-forcing.csv, column: heat flux }
output: { every: 1 h }
