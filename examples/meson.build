foreach source : run_command(query, 'examples/*.c', check: true).stdout().split()
  name = import('fs').stem(source)
  example = executable(name, '..' / source, dependencies: [deps['bqgauge-sim'], deps['bqgauge-hdq']])
  test('example_' + name, example, workdir: root)
endforeach

# The tool. All but main() is a library, for its tests.
libm = cc.find_library('m', required: false)
cli_dep = disabler()
sources = []
foreach source : run_command(query, 'examples/cli/**/*.c', check: true).stdout().split()
  if not source.endswith('/main.c')
    sources += '..' / source
  endif
endforeach
if sources.length() > 0 and 'bqgauge-linux' in deps
  cli_needs = declare_dependency(
    compile_args: '-D_POSIX_C_SOURCE=200809L',
    include_directories: 'cli',
    dependencies: [deps['bqgauge-sim'], deps['bqgauge-linux'], libm])
  cli_dep = declare_dependency(
    link_with: static_library('bqgauge_cli', sources, dependencies: cli_needs),
    dependencies: cli_needs)
  executable('bqgauge', 'cli/main.c', dependencies: cli_dep, install: top_level)
endif
