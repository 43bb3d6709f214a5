if not (mpi_dep.found() and is_variable('variate_cli_dep'))
  subdir_done()
endif

variate_mpi_exe = executable(
  'variate-mpi',
  'main.c',
  dependencies: [variate_cli_dep, variate_mpi_dep],
  install: true,
  install_rpath: installed_libdir,
  kwargs: app_program,
)
