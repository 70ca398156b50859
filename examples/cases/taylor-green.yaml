# The Taylor-Green vortex breaks down into turbulence, in an implicit large-eddy simulation.
version: 1
parameters: { N: 64, Re: 1600 }
time: { end: 10, window: 0.2 }
domains:
  box:
    model: implicit-les
    grid: { x: [0, 2*pi], y: [0, 2*pi], z: [0, 2*pi], cells: N }
    viscosity: 1/Re
    initial: [0, cos(x)*sin(y)*cos(z), -cos(x)*cos(y)*sin(z)]
output:
  every: 2
  # The file has 19 rows, rounded, of the 512³ simulation by Dairay, Lamballais, Laizet and Vassilicos,
  # J. Comput. Phys. 337 (2017) 252-274, as distributed with Incompact3d.
  plots:
    Rate of decay:
      of: box.dissipation
      references: [{ label: DNS at Re = 1600, file: taylor-green-dns.csv, x: t, y: dissipation }]
    Decay:
      of: box.meanKineticEnergy
      references: [{ label: DNS at Re = 1600, file: taylor-green-dns.csv, x: t, y: energy }]
    Spectrum: { of: box.spectrum, log: both, y: [1e-5, 0.1] }
