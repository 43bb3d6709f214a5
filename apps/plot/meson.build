plot_sources = files(
  'axis.c',
  'chart.c',
  'convergence.c',
  'density.c',
  'error.c',
  'figure.c',
  'file.c',
  'generator.c',
  'gnuplot.c',
  'histogram.c',
  'posterior.c',
  'sample.c',
  'sampler.c',
  'spread.c',
  'text.c',
  'ticks.c',
)
plot_dep = declare_dependency(
  link_with: static_library(
    'plot',
    plot_sources,
    dependencies: [variate_dep, destination_dep],
    build_by_default: false,
    kwargs: app_library,
  ),
  dependencies: [variate_dep, destination_dep],
)
