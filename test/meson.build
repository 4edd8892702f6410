cmocka = dependency('cmocka', required: false)
if not cmocka.found()
  subdir_done()
endif
fs = import('fs')

# The sources of each folder, tests apart. Folders with a CMakeLists.txt of their own, such as the
# ports' tests, are left to CMake.
tests = {}
shared = {}
foreach path : run_command(query, 'test/*/*.c', check: true).stdout().split()
  area = path.split('/')[1]
  if not fs.name(path).startswith('test_')
    shared += {area: shared.get(area, []) + ['..' / path]}
  elif not fs.exists(area / 'CMakeLists.txt')
    tests += {area: tests.get(area, []) + ['..' / path]}
  endif
endforeach

support_needs = [deps['bqgauge-sim'], deps['bqgauge-hdq'], deps['bqgauge-bridge'],
  deps['bqgauge-replay'], cmocka, libm]
test_support = declare_dependency(
  link_with: static_library('test_support', shared['support'], dependencies: support_needs),
  include_directories: 'support',
  dependencies: support_needs)

foreach area, sources : tests
  needs = area == 'cli' ? [cli_dep, test_support] : [test_support]
  helpers = []
  if area in shared
    helpers = static_library(area + '_support', shared[area], dependencies: needs)
  endif
  foreach source : sources
    program = executable(fs.stem(source), source, link_with: helpers, dependencies: needs)
    test(fs.stem(source), program, workdir: root, suite: area, timeout: 300)
  endforeach
endforeach
