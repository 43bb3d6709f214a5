if not get_option('bench').disable_auto_if(meson.is_subproject()).allowed()
  subdir_done()
endif

bench_sources = files(
  'calls.c',
  'continuous.c',
  'compose.c',
  'core.c',
  'discrete.c',
  'estimate.c',
  'harness.c',
  'inversion.c',
  'main.c',
  'multivariate.c',
  'numpy.c',
  'rejection.c',
  'sizes.c',
  'unuran.c',
)

# Peers other than GSL are timed where they are installed.
unuran_dep = cc.find_library('unuran', has_headers: 'unuran.h', required: false)
rmath_dep = dependency('libRmath', required: false)
bench_python = find_program('/usr/bin/python3', 'python3')
bench_args = ['-DBENCH_PYTHON="@0@"'.format(bench_python.full_path())]
bench_args += unuran_dep.found() ? ['-DHAVE_UNURAN'] : []
bench_args += rmath_dep.found() ? ['-DHAVE_RMATH'] : []

bench_exe = executable(
  'bench',
  bench_sources,
  dependencies: [variate_dep, unuran_dep, rmath_dep],
  build_by_default: get_option('bench').enabled(),
  kwargs: app_program + {'c_args': exact_args + bench_args},
)
