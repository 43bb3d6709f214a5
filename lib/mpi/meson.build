# A library apart, so that libvariate never depends on MPI.
mpi_dep = dependency('mpi', language: 'c', include_type: 'system', required: get_option('mpi'))
if not mpi_dep.found()
  subdir_done()
endif

install_headers('../../include/variate/mpi.h', subdir: 'variate')

libvariate_mpi = library(
  'variate-mpi',
  'cluster.c',
  c_args: exact_args,
  link_args: exact_link_args,
  dependencies: [variate_dep, mpi_dep],
  gnu_symbol_visibility: 'hidden',
  override_options: target_options,
  version: meson.project_version(),
  soversion: soversion,
  install: true,
  install_rpath: installed_libdir,
)
variate_mpi_dep = declare_dependency(
  link_with: libvariate_mpi,
  dependencies: [variate_dep, mpi_dep],
)
meson.override_dependency('variate-mpi', variate_mpi_dep)

import('pkgconfig').generate(
  libvariate_mpi,
  description: 'Monte Carlo estimates across MPI ranks',
  libraries: libvariate,
)
