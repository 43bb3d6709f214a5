# A module uses only those before it. Each adds its files to `sources`, or to `kernel_sources` if
# they are written over the vector layer and so are compiled once for each CPU path.
modules = [
  'core',
  'simd',
  'special',
  'rng',
  'table',
  'dist',
  'family',
  'method/inversion',
  'method/rejection',
  'compose',
  'multivariate',
  'classic',
  'stats',
  'estimate',
  'bayes',
  'anneal',
  'lang',
]

sources = []
kernel_sources = []
foreach module : modules
  subdir(module)
endforeach

private_include = include_directories('.')
library_deps = [lapacke_dep, gsl_dep, sleef_dep, openmp_dep, dl_dep, m_dep]

cpu_paths = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  cpu_paths = {
    'nofma': [],
    # SLEEF declares its scalar FMA functions only under this macro, which Clang does not define.
    'portable': ['-mfma', '-DFP_FAST_FMA=1'],
    'avx2': ['-mavx2', '-mfma', '-mpopcnt'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw', '-mfma', '-mpopcnt'],
  }
endif

# A subproject inherits its parent's level, which by default is 0.
optimization = []
if meson.is_subproject() and get_option('optimize') and get_option('optimization') in ['0', 'g']
  optimization = ['optimization=3']
endif

kernels = []
foreach path, flags : cpu_paths
  kernels += static_library(
    'kernels_' + path,
    kernel_sources,
    c_args: flags + ['-DVRI_PATH=' + path, '-DVRI_PATH_' + path.to_upper()],
    include_directories: [public_include, private_include],
    dependencies: library_deps,
    gnu_symbol_visibility: 'hidden',
    override_options: optimization,
    pic: true,
  ).extract_all_objects(recursive: false)
endforeach

# Tests link this archive to reach internal functions; the installed libraries hide them.
internals = static_library(
  'internals',
  sources,
  objects: kernels,
  c_args: ['-DVRI_VERSION="@0@"'.format(meson.project_version()), '-fno-semantic-interposition'],
  include_directories: [public_include, private_include],
  dependencies: library_deps,
  gnu_symbol_visibility: 'hidden',
  override_options: optimization,
  pic: true,
)
internals_dep = declare_dependency(
  link_with: internals,
  include_directories: [public_include, private_include],
  dependencies: library_deps,
)

libvariate = library(
  'variate',
  link_whole: internals,
  # Idle OpenMP threads outlive a call, so dlclose must not unmap the code that they wait in.
  link_args: cc.get_supported_link_arguments('-Wl,-z,nodelete'),
  dependencies: library_deps,
  version: meson.project_version(),
  install: true,
)
variate_dep = declare_dependency(
  link_with: libvariate,
  include_directories: public_include,
  dependencies: [gsl_dep, m_dep],
)
meson.override_dependency('variate', variate_dep)

import('pkgconfig').generate(
  libvariate,
  description: 'Random variates and Monte Carlo estimation',
  requires: gsl_dep,
)

subdir('mpi')
