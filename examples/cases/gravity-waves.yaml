# A packet of gravity waves climbs through an isothermal atmosphere, and grows as the air thins.
version: 1
parameters:
  cells: 32 # to a wavelength, which is 1 km along x and along z
  amplitude: 0.1 # 1 would overturn
  depth: 60000
  width: 5000
  k: 2*pi/1000
  N: 9.81/sqrt(1004.5*300)
  b: amplitude*N^2/k
  speed: b/(sqrt(2)*N)
time: { end: 1 h, window: 5 min }
domains:
  air:
    model: pseudo-incompressible
    step: 10
    grid: { x: [0, 1000], z: [0, depth], cells: [cells, cells*depth/1000] }
    background: { type: isothermal, temperature: 300 }
    boundaries: { bottom: no-slip, top: no-slip }
    initial:
      velocity:
        - -speed*exp(-((z - depth/2)/width)^2/2)*sin(k*(x + z))
        - speed*exp(-((z - depth/2)/width)^2/2)*sin(k*(x + z))
      buoyancy: b*exp(-((z - depth/2)/width)^2/2)*cos(k*(x + z))
output:
  every: 30 min
  plots:
    # Linear theory, for the parameters above: the envelope climbs at the group speed c, and grows by exp(c t / 2H).
    Amplitude of the buoyancy:
      of: air.harmonic1
      at: [0, 30 min, 1 h]
      x: [12000, 52000]
      references:
        - { file: gravity-waves-theory.csv, x: z, y: start, label: theory at 0 s }
        - { file: gravity-waves-theory.csv, x: z, y: halfway, label: theory at 1800 s }
        - { file: gravity-waves-theory.csv, x: z, y: end, label: theory at 3600 s }
    Height of the packet:
      of: air.waveHeight
      references: [{ x: [0, 1800, 3600], y: [28576, 30386, 32196], label: linear theory }]
    Second harmonic: { of: air.harmonic2 }
    Third harmonic: { of: air.harmonic3 }
