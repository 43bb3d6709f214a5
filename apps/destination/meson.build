apps_include = include_directories('..')
destination_dep = declare_dependency(
  link_with: static_library(
    'destination',
    'destination.c',
    include_directories: apps_include,
    build_by_default: false,
    kwargs: app_library,
  ),
  include_directories: apps_include,
)
