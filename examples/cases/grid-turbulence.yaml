# Turbulence decays behind a grid, as in Comte-Bellot and Corrsin's wind tunnel. Units are cm and s.
version: 1
# The box travels with the wind U, so it reaches the station s meshes behind the grid at t = s M/U.
parameters: { N: 64, seed: 0, M: 5.08, U: 1000, L: 10.8*M }
time: { end: 171*M/U, window: 3.5*M/U }
domains:
  box:
    model: implicit-les
    grid: { x: [0, L], y: [0, L], z: [0, L], cells: N }
    viscosity: U*M/34000
    initial:
      seed: seed
      # Measured at the first station, but for the first point, which continues them as k⁴.
      spectrum:
        [[0.1, 129/16], [0.2, 129], [0.25, 230], [0.3, 322], [0.4, 435], [0.5, 457], [0.7, 380], [1, 270],
         [1.5, 168], [2, 120], [2.5, 89.0], [3, 70.3], [4, 47.0], [6, 24.7]]
    # Random phases become eddies on the way to that station.
    hold: { until: 42*M/U }
output:
  every: 49*M/U
  # The file has values from Table 3 of Comte-Bellot and Corrsin, J. Fluid Mech. 48 (1971) 273-337.
  plots:
    Spectra:
      of: box.spectrum
      at: [42*M/U, 98*M/U, 171*M/U]
      log: both
      references:
        - { label: measured at 42 meshes, file: grid-turbulence-spectra.csv, x: k, y: E42 }
        - { label: measured at 98 meshes, file: grid-turbulence-spectra.csv, x: k, y: E98 }
        - { label: measured at 171 meshes, file: grid-turbulence-spectra.csv, x: k, y: E171 }
    Decay:
      of: box.meanKineticEnergy
      log: both
      x: [0.1, 1]
      # The line starts from the measured energy in the shells of the 64³ grid.
      references:
        - { label: the power -1.25 of time, x: [42*M/U, 171*M/U], y: [593, 593*(171/42)^(-1.25)], line: true }
