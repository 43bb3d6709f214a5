data_sources = files(
  'cell.c',
  'columns.c',
  'comments.c',
  'data.c',
  'delimiter.c',
  'encoding.c',
  'job.c',
  'layout.c',
  'npy.c',
  'rows.c',
  'sample.c',
  'table.c',
  'words.c',
)
data_deps = [cc.find_library('csv', has_headers: 'csv.h'), dependency('iconv'), m_dep]
data_dep = declare_dependency(
  link_with: static_library(
    'data',
    data_sources,
    include_directories: public_include,
    dependencies: data_deps + [gsl_dep.partial_dependency(compile_args: true, includes: true)],
    kwargs: app_library,
  ),
  include_directories: include_directories('..'),
  dependencies: data_deps,
)
