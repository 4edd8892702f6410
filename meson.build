project('bqgauge', 'c',
  version: run_command('port/package/query.py', 'version', check: true).stdout().strip(),
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c99', 'warning_level=3'])

# Sources are found when Meson configures: after adding one, run `meson setup --reconfigure`.
query = find_program('port/package/query.py')
root = meson.current_source_dir()
cc = meson.get_compiler('c')
top_level = not meson.is_subproject()
extras = top_level and not meson.is_cross_build()

add_project_arguments(cc.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
  language: 'c')
if top_level
  add_project_arguments(cc.get_supported_arguments('-Wconversion'), language: 'c')
  install_subdir('include/bqgauge', install_dir: get_option('includedir'))
endif

# Name, sources, headers, and the library below it. Without the extras, a port is built only if
# something links it.
libraries = [
  ['bqgauge', 'src/**/*.c', 'include', []],
  ['bqgauge-sim', 'port/sim/**/*.c', 'port/sim', ['bqgauge']],
  ['bqgauge-hdq', 'port/hdq/*.c', 'port/hdq', ['bqgauge']],
]
if host_machine.system() == 'linux'
  libraries += [['bqgauge-linux', 'port/linux/*.c', 'port/linux', ['bqgauge-hdq']]]
endif

deps = {}
foreach row : libraries
  name = row[0]
  wanted = extras or name == 'bqgauge'
  below = []
  foreach other : row[3]
    below += deps[other]
  endforeach
  lib = static_library(name.underscorify(),
    run_command(query, row[1], check: true).stdout().split(),
    include_directories: row[2],
    dependencies: below,
    build_by_default: wanted,
    install: wanted and top_level)
  deps += {name: declare_dependency(link_with: lib, include_directories: row[2], dependencies: below)}
  meson.override_dependency(name, deps[name])
  if wanted and top_level
    install_headers(run_command(query, row[2] / 'bqg_*.h', check: true).stdout().split())
    import('pkgconfig').generate(lib, name: name, filebase: name,
      description: 'Host driver for TI\'s single-chip battery fuel gauges')
  endif
endforeach
bqgauge_dep = deps['bqgauge']

if extras
  subdir('examples')
  subdir('test')
endif
