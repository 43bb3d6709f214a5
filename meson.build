project(
  'variate',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'default_library=both'],
)

cc = meson.get_compiler('c')
fs = import('fs')

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_DEFAULT_SOURCE',
  # A product and a sum fuse only where the source says so: that keeps CPU paths bit-identical.
  '-ffp-contract=off',
  '-fno-math-errno',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

if host_machine.system() == 'darwin'
  # Its names for _DEFAULT_SOURCE, and for lgamma_r.
  add_project_arguments('-D_DARWIN_C_SOURCE', '-D_REENTRANT', language: 'c')
endif

m_dep = cc.find_library('m', required: false)
gsl_dep = dependency('gsl', version: '>=2.5')
sleef_dep = dependency('sleef', version: '>=3.5', include_type: 'system')
if sleef_dep.version().version_compare('>=4')
  add_project_arguments('-DVRI_SLEEF_UNPREFIXED', language: 'c')
endif
dl_dep = cc.find_library('dl', required: false)
openmp_dep = dependency('openmp')
threads_dep = dependency('threads')

# The Sobol direction numbers are compiled in, and their licence goes where they go.
install_data(
  'data/sobol/LICENSE',
  rename: 'LICENSE.sobol',
  install_dir: get_option('datadir') / 'doc/variate',
)

subdir('include')
subdir('lib')
subdir('apps')
subdir('tests')
