project('consumer', 'c')

executable('main', 'main.c', dependencies: dependency('bqgauge', fallback: 'bqgauge'))
executable('simulated', 'simulated.c', build_by_default: false,
  dependencies: dependency('bqgauge-sim', fallback: 'bqgauge'))
